// The models that were ranked beside the comparison, and the estimates of the one that the user chose.

import type { Effects } from "../../advice/comparison.ts";
import { commonFields, effectWarnings, type ModelView, viewOf } from "../../advice/effect-choices.ts";
import { findingOf } from "../../advice/finding.ts";
import type { Ranking } from "../../advice/ranking/ranking.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { mergeWarnings } from "../../result/merge-warnings.ts";
import { detailOf } from "../../text/message.ts";
import { formatList, pluralize } from "../../text/wording.ts";
import { figure, list, paragraph, table } from "../blocks.ts";
import type { Block } from "../document.ts";
import { fixedSentence, methodPhrase, settingsText } from "../sentences/settings.ts";
import { withMethodTitle } from "../views/chart.ts";
import { COEFFICIENTS_MEANING, coefficientsTable, strataCharts } from "../views/effects.ts";
import { workingWithUnits } from "../views/estimates.ts";
import { findingsOf } from "../views/findings.ts";
import { evidenceSentence, modelSentence, rankingTable } from "../views/ranking.ts";
import type { Citations } from "./citations.ts";
import type { ReportPart } from "./parts.ts";

const CRITERIA: Record<Ranking["criterion"], string> = {
  AICc: "Akaike's information criterion for small samples (AICc)",
  QAICc: "Akaike's information criterion for small samples and overdispersed data (QAICc)",
};

const VIEWS: Record<ModelView, string> = {
  fullest: "the model with the most terms",
  best: "the best model",
  averaged: "the average of the models, by their Akaike weights",
};

function effectsIn({ comparison: { effects } }: ReportPart): Effects | undefined {
  return effects?.problem ? undefined : effects;
}

/** What the ranking says of each term. */
export function effectFindings(part: ReportPart): string[] {
  const { evidence, criterion } = effectsIn(part)?.ranking ?? {};
  return criterion && evidence ? evidence.map((term) => evidenceSentence(term, criterion).join("")) : [];
}

/** The sentences for the methods paragraph. They name no group, so that what holds for several is said once. */
export function effectMethods(part: ReportPart, citations: Citations): string | undefined {
  const effects = effectsIn(part);
  if (!effects) return undefined;
  const { ranking, options, view } = effects;
  const method = methodOf(ranking.method);
  const settings = settingsText(commonFields(method), options);
  return [
    `To find what the rates depend on, we fitted a set of ${pluralize(ranking.models.length, "model")} with ${methodPhrase(method.title)}`,
    settings && ` (${settings})`,
    `, following ${citations.cite(method)}. We ranked them by ${CRITERIA[ranking.criterion]}, and give the estimates of ${VIEWS[view]}. `,
    fixedSentence(options),
  ]
    .join("")
    .trim();
}

export function effectBlocks(part: ReportPart): Block[] {
  const { comparison, label } = part;
  const effects = effectsIn(part);
  if (!effects)
    return paragraph(comparison.effects?.problem && findingOf(detailOf(comparison.effects.problem)));
  const { ranking, view } = effects;
  const { result, options } = viewOf(effects, view);
  const method = methodOf(ranking.method);
  const title = [method.title, label].filter(Boolean).join(", ");
  const coefficients = coefficientsTable(result);
  const charts = [...strataCharts(result, method.results), ...workingWithUnits(result).figures];
  const doubts = comparison.results.find((compared) => compared.method === method.id)?.doubts ?? [];
  return [
    ...table(
      withMethodTitle(rankingTable(ranking, method, findingOf), title),
      `A lower ${ranking.criterion} is better. Little evidence for a term does not prove that it has no effect.`,
    ),
    ...paragraph(`These estimates are from ${VIEWS[view]}.`, options && modelSentence(options, method)),
    ...findingsOf(result, { ...method, title }).flatMap((finding) =>
      finding.main ? table(finding.table, finding.meaning) : [],
    ),
    ...charts.flatMap((chart) => figure(withMethodTitle(chart, title))),
    ...table(coefficients && withMethodTitle(coefficients, title), COEFFICIENTS_MEANING),
    ...list("These points call for care:", [
      ...(doubts.length > 0
        ? [
            `These assumptions of the method are in doubt, unless the terms allow for them: ${formatList(doubts, "and").toLowerCase()}.`,
          ]
        : []),
      ...mergeWarnings(effectWarnings(effects)).map(findingOf),
    ]),
  ];
}
