import { questions } from "@recapture/core/advice/answers";
import { compareFields } from "@recapture/core/advice/compare";
import { effectsField } from "@recapture/core/advice/effects";
import { describeFields } from "@recapture/core/input/describe-fields";
import { confidence } from "@recapture/core/input/fields";
import { catalogue } from "@recapture/core/methods/catalogue";
import { cricketFrogs } from "@recapture/core/methods/closed/examples";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { burnetMoths } from "@recapture/core/methods/open/examples";
import { whiteAtD } from "@recapture/core/methods/single-release/examples";
import { simulatedVoles } from "@recapture/core/methods/spatial/example";
import { moonSnails } from "@recapture/core/methods/two-sample/examples";
import { fileOptions } from "@recapture/core/read/options";
import { groupOptions, protocolOption, studyOptions } from "@recapture/core/study/schema";
import { version } from "../../../package.json";
import { takesTimeUnit, timeUnitField } from "../calculator/time-unit-field.ts";
import type { WorkbenchConfig } from "./config.ts";
import { countLayouts } from "./count-layouts.ts";

export function workbenchConfig(): WorkbenchConfig {
  const methods = catalogue.map((definition) => {
    const { id, title, family, fields, options, results, references, priors, measuredCoverage } =
      describeMethod(definition);
    const described = {
      title,
      family,
      fields,
      options,
      results,
      priors,
      measuredCoverage,
      references: references.slice(0, 1),
    };
    return [id, { ...described, takesTimeUnit: takesTimeUnit(definition) }];
  });
  return {
    method: { fields: [], options: describeFields({ confidence }), takesStudy: true },
    layouts: countLayouts(),
    questions: describeFields({ ...questions, sessions: compareFields.sessions }),
    effects: describeFields({ effects: effectsField })[0],
    protocol: describeFields(protocolOption)[0],
    studyOptions: describeFields(studyOptions),
    groupOptions: describeFields(groupOptions),
    timeUnit: timeUnitField({ default: "auto" }),
    fileOptions: describeFields(fileOptions),
    examples: [
      { ...burnetMoths, kind: "Open population" },
      { ...cricketFrogs, kind: "Closed population" },
      { ...whiteAtD, kind: "One release", input: { ...whiteAtD.input, recapturesKilled: true } },
      { ...moonSnails, kind: "Two samples" },
      { ...simulatedVoles, kind: "Density" },
    ],
    methods: Object.fromEntries(methods),
    version,
  };
}
