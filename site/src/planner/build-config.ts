// For the build only: this reaches zod and the catalogue.
import { repeatedPlanSchema, spatialPlanSchema, twoSamplePlanSchema } from "@recapture/core/advice/plan";
import { describeFields } from "@recapture/core/input/describe-fields";
import { catalogue } from "@recapture/core/methods/catalogue";
import { version } from "../../../package.json";
import type { FormField } from "../form/texts.ts";
import { methodConfigs } from "../simulation/build-method-configs.ts";
import type { PlannerConfig, PlanType } from "./config.ts";

const IN_VIEW = [
  "population",
  "precision",
  "marked",
  "occasions",
  "survival",
  "density",
  "areaUnit",
  "captureProbability",
  "scale",
  "detectorType",
];

/** These have controls of their own. */
const OWN_CONTROLS = ["design", "options"];

export function plannerConfig(): PlannerConfig {
  const methods = catalogue.filter(
    ({ source, simulation, results: { study = [], samples = [] } }) =>
      source.fromStudy && !simulation?.spatial && [...study, ...samples].includes("population"),
  );
  const onForm: Record<string, Partial<FormField>> = {
    marked: {
      label: "Already marked",
      description: "Leave it blank unless the marking is done, or its size is fixed.",
    },
    method: {
      kind: "choice",
      description: "Automatic is Schnabel for a closed population, and Jolly-Seber for an open one.",
      choices: methods.map(({ id, title }) => ({ value: id, label: title })),
    },
  };
  const formOf = (design: PlanType, described: FormField[]): PlannerConfig["designs"][PlanType] => {
    const fields = described
      .filter(({ name }) => !OWN_CONTROLS.includes(name))
      .map((field) => ({ ...field, ...onForm[field.name] }));
    const titles = described.find(({ name }) => name === "design")?.choices;
    return {
      title: titles?.find(({ value }) => value === design)?.label ?? design,
      main: fields.filter(({ name }) => IN_VIEW.includes(name)),
      more: fields.filter(({ name }) => !IN_VIEW.includes(name)),
    };
  };
  return {
    designs: {
      "two-sample": formOf("two-sample", describeFields(twoSamplePlanSchema.shape)),
      repeated: formOf("repeated", describeFields(repeatedPlanSchema.shape)),
      spatial: formOf("spatial", describeFields(spatialPlanSchema.shape)),
    },
    methods: methodConfigs(methods),
    version,
  };
}
