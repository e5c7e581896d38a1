import type { MethodDescription, NamedQuantity } from "../../methods/definition/describe.ts";
import { SERIES_SUMMARY, summariseSeries } from "../../numerics/series.ts";
import { FIXED, intervalLabel } from "../../result/interval-names.ts";
import type { Estimate, Occasion, Result } from "../../result/result.ts";
import { occasionNoun } from "../../result/rows.ts";
import type { TimeUnit } from "../../result/time-unit.ts";
import { formatTime, quantityWords, rateUnit, type Units, withUnit } from "../../result/units.ts";
import { formatForTable, formatInterval, formatPercent, formatRounded } from "../../text/numbers.ts";
import { formatList } from "../../text/wording.ts";
import { distinctStrata } from "./strata.ts";

export type ResultQuantities = MethodDescription["results"];

/** A sentence in parts. The second, and the fourth if there is one, are the figures to stress. */
export type Headline = string[];

/** The conventional 5% level, used to put a test's result into words. */
const SIGNIFICANCE = 0.05;

/** A method's quantities, with a result's units in their labels. */
export function withUnits({ study, samples }: ResultQuantities, units: Units): ResultQuantities {
  return {
    study: study.map((quantity) => withUnit(quantity, units)),
    samples: samples.map((quantity) => withUnit(quantity, units)),
  };
}

function withArticle(level: string): string {
  return `${/^(8|11|18)/.test(level) ? "an" : "a"} ${level}`;
}

function figureOf({ kind }: NamedQuantity, estimate: Estimate): { figure: string; range: string | null } {
  const animals = kind === "animals";
  return { figure: formatRounded(estimate.value ?? 0, animals), range: formatInterval(estimate, animals) };
}

function estimateHeadline(quantity: NamedQuantity, estimate: Estimate, result: Result, where = ""): Headline {
  const { noun, suffix } = quantityWords(quantity, result);
  const { figure, range } = figureOf(quantity, estimate);
  if (estimate.interval === FIXED)
    return [`The ${noun}${where} was fixed at `, figure + suffix, ", so it has no interval."];
  return [
    `The estimated ${noun}${where} is `,
    figure + suffix,
    range
      ? `, with ${withArticle(intervalLabel(result.confidence, [estimate]))} of ${range}.`
      : ", with no interval.",
  ];
}

export function sampleName(
  { occasion, time, label }: Occasion,
  timeUnit?: TimeUnit,
  noun = "sample",
): string {
  const when = label ?? (time === occasion ? undefined : `${timeUnit ?? "time"} ${formatTime(time)}`);
  return `${noun} ${occasion}${when ? ` (${when})` : ""}`;
}

/** A longer series is left to its table and its plot. */
const MAX_LISTED = 10;

/** A factor as a change, such as "+2.5%". */
function formatChange(factor: number): string {
  const percent = Number((100 * (factor - 1)).toPrecision(2));
  return `${percent > 0 ? "+" : ""}${formatRounded(percent, false)}%`;
}

function trendSentence(trend: Estimate | undefined, { confidence, timeUnit }: Result): string {
  const { value = null, lower = null, upper = null } = trend ?? {};
  if (value === null || lower === null || upper === null) return "";
  const range = `${intervalLabel(confidence, [trend])} ${formatChange(lower)} to ${formatChange(upper)}`;
  const reading = lower > 1 || upper < 1 ? "" : ", so it may be steady";
  return ` Its trend is ${formatChange(value)} ${rateUnit({ perTime: true }, timeUnit)} (${range})${reading}.`;
}

/** What a rate of growth means. It is empty for any other quantity. */
function growthSentence(
  { name }: NamedQuantity,
  { value, lower, upper, interval }: Estimate,
  { timeUnit }: Result,
): string {
  if (name !== "growthRate" || value === null || interval === FIXED) return "";
  const direction = (lower ?? 1) > 1 ? "growing" : (upper ?? 1) < 1 ? "falling" : undefined;
  const reading = direction
    ? `so by this model the population is ${direction}`
    : "but these data do not show whether the population is growing or falling";
  return ` That is a change of ${formatChange(value)} ${rateUnit({ perTime: true }, timeUnit)}, ${reading}.`;
}

function seriesHeadline(quantity: NamedQuantity, result: Result): Headline | undefined {
  const { occasions, confidence, timeUnit } = result;
  const series = summariseSeries(result, quantity.name);
  if (!series || series.points.every(({ value }) => value === series.points[0].value)) {
    const sample = occasions.find((each) => hasValue(each[quantity.name]));
    const estimate = sample?.[quantity.name];
    const others = series ? ", as at the others," : "";
    return (
      estimate &&
      estimateHeadline(
        quantity,
        estimate,
        result,
        ` at ${sampleName(sample, timeUnit, occasionNoun(result))}${others}`,
      )
    );
  }
  const { points, mean, trend } = series;
  const { figure, range } = figureOf(quantity, mean);
  const samples = `${points.length}${points.length < occasions.length ? ` of the ${occasions.length}` : ""} ${occasionNoun(result)}s`;
  const figures = points.map(
    (point) => figureOf(quantity, point).figure + (point.interval === FIXED ? " (fixed)" : ""),
  );
  return [
    `The estimated ${quantity.label.toLowerCase()} averages `,
    figure,
    ` over ${samples}${range ? ` (${intervalLabel(confidence, [mean])} ${range})` : ""}.` +
      trendSentence(trend, result) +
      growthSentence(quantity, mean, result) +
      (points.length <= MAX_LISTED ? ` In order, the estimates are ${formatList(figures, "and")}.` : ""),
  ];
}

/** The lowest and the highest, for a quantity that differs between strata and so has no estimate for the whole study. */
function strataHeadline(quantity: NamedQuantity, result: Result): Headline | undefined {
  const { strata = [], occasions, confidence, bySession } = result;
  if (occasions.some((sample) => quantity.name in sample)) return undefined;
  const found = distinctStrata(strata, (stratum) =>
    [stratum.estimates, ...stratum.occasions].map((set) => set[quantity.name]),
  )
    .flatMap((stratum) =>
      [stratum.estimates, ...stratum.occasions].flatMap(({ [quantity.name]: estimate }, i) =>
        hasValue(estimate)
          ? [
              {
                where: `for ${stratum.label}${i > 0 ? ` at ${occasionNoun({ bySession })} ${i}` : ""}`,
                estimate,
              },
            ]
          : [],
      ),
    )
    .sort((a, b) => Number(a.estimate.value) - Number(b.estimate.value));
  if (found.length === 0) return undefined;
  const [least, most] = [found[0], found[found.length - 1]];
  if (least.estimate.value === most.estimate.value)
    return estimateHeadline(quantity, least.estimate, result, ` ${least.where}`);
  const [low, high] = [figureOf(quantity, least.estimate), figureOf(quantity, most.estimate)];
  const within = ({ interval }: Estimate, range: string | null): string =>
    interval === FIXED ? " (fixed)" : range ? ` (${formatPercent(confidence)} interval ${range})` : "";
  const { noun, suffix } = quantityWords(quantity, result);
  return [
    `The estimated ${noun} is lowest ${least.where}, at `,
    low.figure + suffix,
    `${within(least.estimate, low.range)}, and highest ${most.where}, at `,
    high.figure + suffix,
    `${within(most.estimate, high.range)}.`,
  ];
}

function formatP(pValue: number): string {
  return pValue < 0.001 ? "p < 0.001" : `p = ${formatForTable(Number(pValue.toPrecision(3)))}`;
}

/** Empty for a result that has no such test. */
function logRankSentence({ statistics: { logRankPValue: p } }: Result): string {
  if (typeof p !== "number") return "";
  const reading =
    p < SIGNIFICANCE ? "the groups differ in survival" : "it shows no difference between the groups";
  return ` The log-rank test gives ${formatP(p)}, so at the ${formatPercent(SIGNIFICANCE)} level ${reading}.`;
}

function testHeadline(pValue: number): Headline {
  const figure = formatP(pValue);
  const level = formatPercent(SIGNIFICANCE);
  const reading =
    pValue < SIGNIFICANCE
      ? `, so at the ${level} level the test rejects the assumption.`
      : `, so at the ${level} level the test does not reject the assumption. That does not prove that the assumption is true.`;
  return ["The test gives ", figure, reading];
}

export function hasValue(estimate: Estimate | undefined): estimate is Estimate {
  return estimate !== undefined && estimate.value !== null;
}

/** The main estimate of a result: a number of animals where there is one, or else the method's first quantity. */
export function leadingEstimate(
  result: Result,
  results: ResultQuantities,
): { quantity: NamedQuantity; headline: Headline } | undefined {
  const { study, samples } = withUnits(results, result);
  const whole = study.flatMap((quantity) => {
    const estimate = result.estimates[quantity.name];
    // The sentence on the series gives these, with more besides.
    if (SERIES_SUMMARY.includes(quantity.name)) return [];
    if (!hasValue(estimate)) {
      const headline = strataHeadline(quantity, result);
      return headline ? [{ quantity, headline }] : [];
    }
    const [opening, figure, rest] = estimateHeadline(quantity, estimate, result);
    return [
      {
        quantity,
        headline: [
          opening,
          figure,
          rest + growthSentence(quantity, estimate, result) + logRankSentence(result),
        ],
      },
    ];
  });
  const series = samples.flatMap((quantity) => {
    const headline = seriesHeadline(quantity, result);
    return headline ? [{ quantity, headline }] : [];
  });
  // A method whose first quantity is the mean of a series leads with that series.
  const leads = (
    SERIES_SUMMARY.includes(study[0]?.name) ? [series[0], whole[0]] : [whole[0], series[0]]
  ).filter((lead) => lead !== undefined);
  return leads.find(({ quantity }) => quantity.kind === "animals") ?? leads[0];
}

export function resultHeadline(result: Result, results: ResultQuantities): Headline {
  const lead = leadingEstimate(result, results);
  if (lead) return lead.headline;
  const { pValue } = result.statistics;
  return typeof pValue === "number" ? testHeadline(pValue) : ["These data give no estimate."];
}
