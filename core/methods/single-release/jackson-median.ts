// Nangsue's (2006) modifications of Jackson's method: lines through Chapman's estimates, read at a median.
import { flag } from "../../input/fields.ts";
import { atLeast, estimate, mapLimits, noEstimate } from "../../numerics/intervals.ts";
import type { Estimate, Estimates, Figure, Warning } from "../../result.ts";
import { noGains } from "../assumptions.ts";
import { defineMethod } from "../define.ts";
import type { Findings } from "../method.ts";
import { exactLimits } from "../two-sample/limits.ts";
import { belowKnown, noEstimateAt, warning } from "../warnings.ts";
import { column, step } from "../working.ts";
import { recapturesPutBack, soundRelease } from "./assumptions.ts";
import { releaseCautions } from "./cautions.ts";
import { tenCatches } from "./examples.ts";
import {
  chapmanEstimate,
  chapmanVariance,
  type Height,
  type MedianLines,
  medianLines,
} from "./jackson-median-formulas.ts";
import {
  checkedCatches,
  checkTwoCatches,
  type Release,
  sampleTimes,
  totalRecaptures,
  wholeCatches,
  wholeCatchSource,
} from "./release.ts";
import { catchTable, onlyAt, TIME_AXIS } from "./release-working.ts";
import { reach } from "./scatter.ts";

function populationAt(height: Height, marked: number, confidence: number): Estimate {
  const { value, variance } = height;
  if (!(value > 0)) return noEstimate();
  const spread = reach(height, confidence);
  return estimate(
    value,
    Math.sqrt(variance),
    atLeast(marked, { lower: value - spread, upper: value + spread, interval: "t" }),
  );
}

/** Chapman's estimate with exact limits, and those limits carried over to the expected recaptures, nM/N. */
function sampleEstimates(
  M: number,
  m: number | null,
  u: number,
  rounded: boolean,
  confidence: number,
): Estimates {
  if (m === null || m + u === 0) return { population: noEstimate(), recaptured: noEstimate() };
  const n = m + u;
  const limits = exactLimits({ marked: M, caught: n, recaptured: m }, confidence);
  const expected = mapLimits(limits, (N) => (n * M) / N);
  return {
    population: estimate(chapmanEstimate(M, m, u, rounded), Math.sqrt(chapmanVariance(M, m, u)), limits),
    // N is whole, so in a tiny population its limits can just miss the count that was seen.
    recaptured: estimate(m, Math.sqrt(m * (1 - m / n) * (1 - m / M)), {
      ...expected,
      lower: Math.min(m, expected.lower),
      upper: Math.max(m, expected.upper),
    }),
  };
}

/** Chapman's estimate runs low by about e^(−m), which averaging does not shrink as it does the interval. */
const ENOUGH_IN_EACH = 5;

function cautions(release: Release, used: number[], lines: MedianLines, asPublished: boolean): Warning[] {
  const { marked, recaptured, unmarked, firstSample } = release;
  const found = releaseCautions(release, used, lines.scatter);
  for (const [i, m] of recaptured.entries()) {
    if (m === null) found.push(noEstimateAt(i + firstSample, "it has no count of recaptures"));
    else if (m + unmarked[i] === 0) found.push(noEstimateAt(i + firstSample, "nothing was caught"));
  }
  if (totalRecaptures(release) < ENOUGH_IN_EACH * used.length) {
    const message = `The catches average fewer than ${ENOUGH_IN_EACH} recaptures, so each one's estimate runs low, and so do the lines. jackson-positive pools the catches instead.`;
    found.push(warning("sparse-catches", message));
  }
  for (const [where, { value }] of Object.entries({
    "the median time": lines.atMedianTime,
    "the median recaptures": lines.atMedianRecaptures,
    "time zero": lines.atTimeZero,
  })) {
    if (value > 0) {
      found.push(
        ...belowKnown(value, marked).map((low) => ({ ...low, message: `Read at ${where}: ${low.message}` })),
      );
    } else {
      const message = `The line is below zero at ${where}, so it gives no estimate there. jackson-positive fits a curve that stays positive.`;
      found.push(warning("no-estimate", message));
    }
  }
  if (asPublished) {
    const message =
      "The estimates were sorted before they were set against time, as in Nangsue's program. That alone drags the " +
      "estimate at time zero down, and its interval does not allow for it.";
    found.push(warning("biased-estimator", message));
  }
  return found;
}

function lineFigure(
  title: string,
  x: Figure["x"],
  xs: number[],
  ys: readonly number[],
  line: MedianLines["onRecaptures"],
  from: number,
): Figure {
  const ends = [from, Math.max(...xs)];
  return {
    title,
    x,
    y: { label: "Population" },
    layers: [
      {
        mark: "line",
        label: "Fitted",
        points: ends.map((at) => ({ x: at, y: line.intercept + line.slope * at })),
      },
      { mark: "dots", label: "Chapman's estimates", points: xs.map((at, i) => ({ x: at, y: ys[i] })) },
    ],
  };
}

function workingOf(
  release: Release,
  used: number[],
  lines: MedianLines,
  asPublished: boolean,
): ReturnType<Findings["working"]> {
  const { marked, recaptured, unmarked, times } = release;
  const { t, m, N, ordered, onTime, onRecaptures, atMedianTime, atMedianRecaptures } = lines;
  const caught = wholeCatches(release);
  const estimates = unmarked.map((u, i) => chapmanEstimate(marked, recaptured[i] ?? 0, u, asPublished));
  return {
    counts: { marked, caught, recaptured, times },
    tables: [
      catchTable("Chapman's estimate from each catch", release, [
        column("Caught", "n", caught),
        column("Recaptured", "m", recaptured),
        column("Estimate", "N", onlyAt(used, estimates)),
      ]),
    ],
    steps: [
      step("The line on time, at time zero", "a", onTime.intercept),
      step("Its slope", "b", onTime.slope),
      step("Median time", "med t", atMedianTime.at),
      step("Population at the median time", "a + b × med t", atMedianTime.value),
      step("The line on recaptures, at none", "c", onRecaptures.intercept),
      step("Its slope", "d", onRecaptures.slope),
      step("Median recaptures", "med m", atMedianRecaptures.at),
      step("Population at median recaptures", "c + d × med m", atMedianRecaptures.value),
    ],
    figures: [
      lineFigure(
        `The estimates${asPublished ? ", sorted," : ""} against time`,
        TIME_AXIS,
        t,
        ordered,
        onTime,
        0,
      ),
      lineFigure(
        "The estimates against the recaptures",
        { label: "Recaptures" },
        m,
        N,
        onRecaptures,
        Math.min(...m),
      ),
    ],
  };
}

export const jacksonMedian = defineMethod({
  id: "jackson-median",
  title: "Jackson's method at the median",
  family: "single-release",
  summary: "The population midway through a run of catches, from a line through each catch's own estimate.",
  source: wholeCatchSource,
  options: {
    asPublished: flag(
      "As published",
      "Round the estimates, and sort them before the regression on time, as Nangsue's program does. For reproducing it only.",
    ).default(false),
  },
  results: {
    study: ["population", "populationAtMedianRecaptures", "populationAtTimeZero"],
    samples: ["population", "recaptured"],
  },
  assumptions: [
    {
      ...noGains,
      name: "Gains or losses, not both",
      statement: "No marked animals die or leave while newcomers arrive.",
      ifBroken: "Too high for the median time, because marks that have gone are still counted.",
    },
    recapturesPutBack,
    ...soundRelease,
  ],
  references: ["nangsue2006", "chapman1951", "jackson1939"],
  alternatives: {
    "jackson-positive": "you want the population at the release, or the catches have few recaptures",
    schnabel: "the population is closed, and you marked in every sample",
  },
  examples: [tenCatches],

  estimate(release, { asPublished, confidence }) {
    const { marked, recaptured, unmarked } = release;
    const used = checkedCatches(release);
    checkTwoCatches(release, used);
    const lines = medianLines(release, used, asPublished);
    return {
      estimates: {
        population: populationAt(lines.atMedianTime, marked, confidence),
        populationAtMedianRecaptures: populationAt(lines.atMedianRecaptures, marked, confidence),
        populationAtTimeZero: populationAt(lines.atTimeZero, marked, confidence),
      },
      times: sampleTimes(release),
      statistics: { ...lines.scatter },
      // Getters, so that a simulation that reads only the estimates above does not pay for these.
      get occasions(): Estimates[] {
        const catches = unmarked.map((u, i) =>
          sampleEstimates(marked, recaptured[i], u, asPublished, confidence),
        );
        return release.firstSample === 1
          ? catches
          : [{ population: noEstimate(), recaptured: noEstimate() }, ...catches];
      },
      get warnings(): Warning[] {
        return cautions(release, used, lines, asPublished);
      },
      working: () => workingOf(release, used, lines, asPublished),
    };
  },
});
