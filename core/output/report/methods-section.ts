// The methods as a paper gives them, from what each method declares and what its result holds.

import { findMethod, methodOf } from "../../methods/catalogue.ts";
import { FIXED, intervalName, intervalsPhrase } from "../../result/interval-names.ts";
import { estimateRows } from "../../result/rows.ts";
import { formatPercent } from "../../text/numbers.ts";
import { formatList, pluralize } from "../../text/wording.ts";
import { list, paragraph } from "../blocks.ts";
import type { Block } from "../document.ts";
import { withUnits } from "../sentences/headline.ts";
import { protocolInMethods, protocolSentences } from "../sentences/protocol-sentences.ts";
import { methodPhrase, settingsText } from "../sentences/settings.ts";
import type { Citations } from "./citations.ts";
import { effectMethods } from "./effects-section.ts";
import { eventCheckMethods } from "./event-checks-section.ts";
import type { ReportPart } from "./parts.ts";

type Answered = ReportPart & Required<Pick<ReportPart, "recommended">>;

function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Set(values)];
}

/** Every estimate's quantity and kind of interval. Numbers of animals come first, in the method's own order. */
function estimatedIn(parts: readonly Answered[]): { name: string; interval: string | null }[] {
  return parts.flatMap(({ recommended: { result, method } }) => {
    const rows = estimateRows(result).filter(({ value, interval }) => value !== null && interval !== FIXED);
    const { study, samples } = withUnits(method.results, result);
    return [...study, ...samples]
      .filter(({ name }) => name !== "meanPopulation")
      .sort((a, b) => Number(b.kind === "animals") - Number(a.kind === "animals"))
      .flatMap(({ name, label }) =>
        rows
          .filter(({ quantity }) => quantity === name)
          .map(({ interval }) => ({ name: label.toLowerCase(), interval })),
      );
  });
}

/** What one method did, for the parts that used it with the same options. */
function estimation(alike: readonly Answered[], everyGroup: boolean, citations: Citations): string {
  const [{ recommended, comparison }] = alike;
  const { result, method } = recommended;
  const quantities = formatList(distinct(estimatedIn(alike).map(({ name }) => name)), "and");
  const groups = alike.map(({ label }) => `“${label}”`);
  const subject = everyGroup ? "We" : `For ${formatList(groups, "and")}, we`;
  const settings = settingsText(method.options, result.options);
  const models = comparison.aicTables.find((table) => table.method === method.id)?.models.length ?? 0;
  return [
    `${subject} ${quantities ? `estimated ${quantities}` : "analysed the data"} with ${methodPhrase(method.title)}`,
    settings && ` (${settings})`,
    method.ownContribution
      ? `, which builds on the models of ${citations.cite(method)}.`
      : `, following ${citations.cite(method)}.`,
    models > 1
      ? ` We compared ${pluralize(models, "model")} of this kind by Akaike's information criterion (AIC).`
      : "",
  ].join("");
}

function fitSentence({ recommended: { result }, label }: Answered): string | undefined {
  const sentence = findMethod(result.method).describeFit?.(result.working.counts, result.options);
  return sentence && (label === undefined ? sentence : `For “${label}”: ${sentence}`);
}

function intervals(parts: readonly Answered[]): string | false {
  const estimated = estimatedIn(parts);
  const kinds = distinct(estimated.flatMap(({ interval }) => interval ?? []));
  if (kinds.length === 0) return false;
  const level = formatPercent(parts[0].comparison.confidence);
  const describe = (kind: string): string => {
    const names = distinct(estimated.filter(({ interval }) => interval === kind).map(({ name }) => name));
    return kinds.length > 1 ? `${intervalName(kind)} for ${formatList(names, "and")}` : intervalName(kind);
  };
  return `We computed ${level} ${intervalsPhrase(kinds, describe)}.`;
}

/** The methods on which the evidence about the assumptions rests. */
function checks(parts: readonly ReportPart[], citations: Citations): string | false {
  const ids = parts.flatMap(({ comparison }) => comparison.evidence.flatMap(({ method }) => method ?? []));
  const named = distinct(ids)
    .map(methodOf)
    .map((method) => `${methodPhrase(method.title)} (${citations.cite(method).replace(/[()]/g, "")})`);
  return named.length > 0 && `We examined the assumptions with ${formatList(named, "and")}.`;
}

/** `by` is the columns by which the study was split. */
export function methodsSection(
  parts: readonly ReportPart[],
  by: readonly string[],
  version: string,
  citations: Citations,
): Block[] {
  const answered = parts.filter((part): part is Answered => part.recommended !== undefined);
  const keyOf = ({ recommended: { result } }: Answered): string =>
    JSON.stringify([result.method, result.options]);
  const uses = distinct(answered.map(keyOf)).map((key) => answered.filter((one) => keyOf(one) === key));
  const priors = answered.flatMap(({ recommended }) => recommended.method.priors ?? []);
  return [
    ...paragraph(
      protocolSentences(
        parts.map(({ comparison }) => comparison),
        protocolInMethods,
      ),
      by.length > 0 && `We divided the data by ${formatList(by, "and")}, and analysed each group separately.`,
      ...uses.map((alike) => estimation(alike, alike.length === parts.length, citations)),
      ...answered.map(fitSentence),
      ...distinct(
        answered.flatMap(({ recommended: { method } }) => [method.ownContribution, method.measuredCoverage]),
      ),
      intervals(answered),
      checks(parts, citations),
      eventCheckMethods(parts.map(({ comparison }) => comparison)),
      answered.length > 0 &&
        "The method was chosen after the data were collected, from the protocol and the evidence about its assumptions.",
      ...distinct(parts.map((part) => effectMethods(part, citations))),
      `All calculations were made in Recapture ${version}.`,
    ),
    ...list("The priors were as follows:", priors),
  ];
}
