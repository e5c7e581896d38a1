import { countsSentence, fewRecapturesSentence } from "@recapture/core/output/sentences/data-sentences";
import { resultHeadline } from "@recapture/core/output/sentences/headline";
import { fixedSentence, methodPhrase, settingsText } from "@recapture/core/output/sentences/settings";
import { type GroupKey, groupLabel } from "@recapture/core/result/grouped";
import { CREDIBLE, FIXED, intervalsPhrase } from "@recapture/core/result/interval-names";
import type { Result } from "@recapture/core/result/result";
import { estimateRows } from "@recapture/core/result/rows";
import type { Input } from "../api/query.ts";
import type { CalculatorConfig } from "./config.ts";

type MethodsTextConfig = Pick<
  CalculatorConfig,
  "studyOptions" | "groupOptions" | "fileOptions" | "version"
> & {
  method: Pick<
    CalculatorConfig["method"],
    "title" | "fields" | "options" | "results" | "references" | "priors" | "measuredCoverage"
  >;
};

/** What was done and what was found, for a report, with the work to cite. `more` follows the main finding. */
export function methodsText(
  { method, studyOptions, groupOptions, fileOptions, version }: MethodsTextConfig,
  input: Input,
  result: Result & { group?: GroupKey },
  more = "",
): string {
  const [source] = method.references;
  const relevant = [
    ...method.options,
    ...groupOptions,
    ...studyOptions,
    ...fileOptions.filter(({ name }) => name === "group"),
  ];
  const settings = settingsText(relevant, input);
  const kinds = [
    ...new Set(
      [result, ...(result.strata ?? [])].flatMap(estimateRows).flatMap(({ interval }) => interval ?? []),
    ),
  ].filter((kind) => kind !== FIXED);
  const sentences = [
    `We analysed the data by ${methodPhrase(method.title)}, following ${source.short}, in Recapture ${version}` +
      (settings ? ` (${settings}).` : " with its default settings."),
    fixedSentence(input),
    kinds.length > 0 && `We computed ${intervalsPhrase(kinds)}.`,
    method.measuredCoverage,
    ...((kinds.includes(CREDIBLE) && method.priors) || []),
    result.group && `These results are for the group “${groupLabel(result.group)}”.`,
    countsSentence(result, method.fields),
    resultHeadline(result, method.results).join(""),
    more,
    fewRecapturesSentence(result),
  ];
  return `${sentences.filter(Boolean).join(" ")}\n\n${source.full}`;
}
