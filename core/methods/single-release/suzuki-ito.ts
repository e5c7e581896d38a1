import { estimate } from "../../numerics/intervals.ts";
import type { Estimate, Estimates, Warning } from "../../result/result.ts";
import { gapsBetween } from "../../study/schedule.ts";
import { msg } from "../../text/message.ts";
import { defineMethod } from "../definition/define.ts";
import type { PartialWorking } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";
import { rateStep, step } from "../results/working.ts";
import { constantChange, noReleaseMortality, recapturesKilled } from "./assumptions.ts";
import { blueAtC, blueAtD, redAtC, whiteAtD } from "./examples.ts";
import { type LogWithGradient, positiveEstimate } from "./log-line.ts";
import { type Release, releaseSource, sampleTimes } from "./release.ts";
import {
  catchTable,
  countColumns,
  indexColumns,
  indexFigure,
  lineSteps,
  logLineFigure,
  releaseCounts,
  trapRateSteps,
} from "./release-working.ts";
import { clearlyPositive } from "./slope.ts";
import { type Correction, correction } from "./suzuki-ito-formulas.ts";
import { MODEL_SIZE } from "./suzuki-ito-model.ts";
import { rateEstimates } from "./trap-rates.ts";
import { indexWarnings, zeroSkipped } from "./warnings.ts";

function estimatesOf(found: Correction, confidence: number): Estimates {
  const positive = (quantity: LogWithGradient): Estimate =>
    positiveEstimate(quantity, found.uncertainty, confidence);
  const B = Math.exp(found.bias.ratio.log);
  return {
    wildPopulation: positive(found.corrected),
    uncorrectedWildPopulation: positive(found.zPrime.size),
    biasRatio: estimate(
      B,
      B * Math.sqrt(found.uncertainty(found.bias.ratio).variance),
      found.bias.limits(confidence),
    ),
    ...rateEstimates(found, confidence),
    populationChangeRate: positive(found.trend.rate),
  };
}

/** A judgement: gaps within this share of the usual one count as even, so a weekly catch may be a day late. */
const GAP_TOLERANCE = 0.25;

function trendWarnings({ unmarked, recaptured, times, firstSample }: Release, period: number): Warning[] {
  const skipped = unmarked.flatMap((u, i) =>
    u === 0 && recaptured[i] === null
      ? [zeroSkipped(i + firstSample, "unmarked animals", "their trend")]
      : [],
  );
  const gaps = gapsBetween(times);
  if (gaps.every((gap) => Math.abs(gap - period) <= GAP_TOLERANCE * period)) return skipped;
  const message =
    "The catches are unevenly spaced. The correction allows for that, but assumes that each catch takes the same share of the " +
    "population, however long the gap before it. If the traps were open all the time, a longer gap takes more, and the rates and the correction are rough.";
  return [...skipped, warning("uneven-catches", message)];
}

function slowFall({ survivalRate, uncertainty }: Correction): Warning[] {
  if (!clearlyPositive(survivalRate.log, uncertainty(survivalRate).variance)) return [];
  const message = msg`The recaptures fall too slowly for traps that kill: survival comes out above 1 by more than chance explains, so the correction cannot be trusted. [If recaptures were put back, or the trapping grew more intense, use <hamada>.]`;
  return [warning("poor-fit", message)];
}

function workingOf(release: Release, found: Correction, confidence: number): PartialWorking {
  const { z, zPrime, trend, bias } = found;
  const value = ({ log }: LogWithGradient): number => Math.exp(log);
  const unmarked = trend.used.map((i) => ({ x: release.times[i], y: release.unmarked[i] }));
  return {
    counts: releaseCounts(release),
    tables: [
      catchTable("The indices of each catch", release, [
        ...countColumns(release),
        ...indexColumns(z),
        ...indexColumns(zPrime),
      ]),
      catchTable("The model population, of 10,000 marked and 10,000 wild", bias.model, [
        ...countColumns(bias.model),
        ...indexColumns(bias.line),
      ]),
    ],
    steps: [
      ...lineSteps(z),
      step("Wild population by z", "U₀ = 10⁴ / z₀", value(z.size)),
      step("The line of z′ at the release, fitted in the same way", "z′₀", value(zPrime.atRelease)),
      step("Wild population by z′", "U′₀ = 10⁴ / z′₀", value(zPrime.size)),
      step("Unmarked catch expected at the release", "u₀", value(trend.atRelease)),
      rateStep("Population change rate", "V", value(trend.rate)),
      ...trapRateSteps(found, "u₀", "bV"),
      step("The model's wild population by z′", "U′₀(model)", value(bias.ratio) * MODEL_SIZE),
      step("Bias ratio", "B = U′₀(model) / 10⁴", value(bias.ratio)),
      step("Corrected wild population", "U′₀ / B", value(found.corrected)),
    ],
    figures: [
      indexFigure(release, zPrime, confidence),
      logLineFigure("The unmarked catch should change steadily", "Unmarked animals caught", trend, unmarked),
    ],
  };
}

/**
 * The wild population at a single release: Hamada's z′, divided by its bias in a model with the study's rates.
 * @example
 * const result = suzukiIto({ marked: 1000, recaptured: [60, 35, 20], unmarked: [400, 410, 390] });
 * result.estimates.wildPopulation?.value; // about 4340
 */
export const suzukiIto = defineMethod({
  id: "suzuki-ito",
  title: "Suzuki-Itô",
  family: "single-release",
  summary:
    "The wild population at a release, corrected for traps that kill, with its survival and capture rates.",
  source: releaseSource,
  options: {},
  results: {
    study: [
      "wildPopulation",
      "uncorrectedWildPopulation",
      "biasRatio",
      "captureRate",
      "survivalRate",
      "populationChangeRate",
    ],
  },
  assumptions: [
    constantChange,
    recapturesKilled,
    {
      name: "Constant trapping",
      statement: "Each catch takes about the same share of the population, with no trend over time.",
      ifBroken:
        "The estimate will be too high if the traps take less as time goes on, and too low if they take more.",
    },
    ...noReleaseMortality,
  ],
  ifEffortVaries: msg`[Use <hamada>, whose estimate of the population does not need equal effort.]`,
  references: ["suzukiIto", "hamada1976", "ito1974"],
  alternatives: {
    hamada: "recaptures are put back, or the trapping effort changed",
    "jackson-positive": "the marked animals came from the population itself, and are put back",
  },
  examples: [whiteAtD, redAtC, blueAtC, blueAtD],

  estimate(release, { confidence }) {
    const found = correction(release);
    const { overdispersion, uncertainty } = found.z;
    return {
      estimates: estimatesOf(found, confidence),
      times: sampleTimes(release),
      statistics: { ...overdispersion },
      warnings: [
        ...indexWarnings(release, { ...found.zPrime, overdispersion, uncertainty }),
        ...trendWarnings(release, found.schedule.period),
        ...slowFall(found),
      ],
      working: () => workingOf(release, found, confidence),
    };
  },
});
