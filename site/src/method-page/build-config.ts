import { describeFields } from "@recapture/core/input/describe-fields";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import type { Method } from "@recapture/core/methods/definition/method";
import { fileOptions } from "@recapture/core/read/options";
import { groupOptions, protocolOption, studyOptions } from "@recapture/core/study/schema";
import { version } from "../../../package.json";
import type { CalculatorConfig } from "../calculator/config.ts";
import { takesTimeUnit, timeUnitField } from "../calculator/time-unit-field.ts";
import type { FormField } from "../form/texts.ts";
import { documentedFamilies } from "../navigation/pages.ts";

const YES_OR_NO = [
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
];

/** A flag with no default has three states, which a tick box cannot show. */
function withUnsetState(field: FormField): FormField {
  const hasThreeStates = field.kind === "flag" && !field.required && field.default === undefined;
  return hasThreeStates ? { ...field, choices: YES_OR_NO, unset: "Not sure" } : field;
}

export function calculatorConfig(definition: Method): CalculatorConfig {
  const { assumptions: _assumptions, alternatives: _alternatives, ...method } = describeMethod(definition);
  const documented = documentedFamilies().flatMap(({ methods }) => methods);
  // A test has no intervals, so its `confidence` would be a control that does nothing.
  const estimates = method.results.study.length + method.results.samples.length > 0;
  return {
    method: {
      ...method,
      // Tracks are typed into the table of a study.
      fields: method.fields.filter(({ name }) => name !== "tracks"),
      options: method.options.filter(({ name }) => estimates || name !== "confidence").map(withUnsetState),
    },
    protocol: describeFields(protocolOption)[0],
    studyOptions: describeFields(studyOptions),
    groupOptions: describeFields(groupOptions),
    ...(takesTimeUnit(definition) && { timeUnit: timeUnitField({ unset: "Days, if there are dates" }) }),
    fileOptions: describeFields(fileOptions),
    titles: Object.fromEntries(documented.map(({ id, title }) => [id, title])),
    version,
  };
}
