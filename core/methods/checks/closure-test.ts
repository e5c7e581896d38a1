// Otis et al.'s (1978) test. In a closed population an animal's f captures fall at random among the t
// samples. If animals arrive or leave, its first and last captures lie closer together than that.

import { notEstimable } from "../../errors.ts";
import { chiSquareTail, normalCdf } from "../../numerics/distributions.ts";
import { normalLimits } from "../../numerics/intervals.ts";
import { sum } from "../../numerics/sums.ts";
import type { Figure, Warning } from "../../result/result.ts";
import type { Study } from "../../study/study.ts";
import { captureFrequencies, sampleCounts } from "../../study/tallies.ts";
import { pluralize } from "../../text/wording.ts";
import { noMarkLoss, noTrapResponse } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { burnetMoths } from "../open/examples.ts";
import { MIN_RECAPTURES, warning } from "../results/warnings.ts";
import { column, fittedAndObserved, pluck, step } from "../results/working.ts";
import { formatPValue } from "./format-p-value.ts";
import { type CaptureSpans, captureSpans } from "./spans.ts";

function spanFigure(classes: CaptureSpans[], confidence: number): Figure {
  const expected = classes.map(({ f, expected, variance }) => {
    const { lower, upper } = normalLimits(expected, Math.sqrt(variance), confidence);
    return { x: f, y: expected, lower, upper };
  });
  return {
    title: "The span from first to last capture",
    x: { label: "Times caught" },
    y: { label: "Mean span, in samples" },
    layers: fittedAndObserved(
      expected,
      classes.map(({ f, observed }) => ({ x: f, y: observed })),
      "Expected if closed",
    ),
  };
}

/** One warning or none, from Cochran's Q: do the samples' catches differ by more than chance? */
function unevenCatches(study: Study, caught: readonly number[], confidence: number): Warning[] {
  const catches = caught.filter((count) => count > 0);
  const t = catches.length;
  const mean = sum(catches) / t;
  const withinAnimals = sum(captureFrequencies(study).map((animals, i) => animals * (i + 1) * (t - i - 1)));
  const Q = (t * (t - 1) * sum(catches.map((count) => (count - mean) ** 2))) / withinAnimals;
  const pValue = chiSquareTail(Q, t - 1);
  if (!(pValue < 1 - confidence)) return [];
  const message = `The catches differ between samples by more than chance (${formatPValue(pValue)}). If effort or weather is the cause, and not a change in numbers, this test cannot be trusted either way.`;
  return [warning("uneven-catches", message)];
}

function testWarnings(
  pValue: number,
  animals: number,
  caught: readonly number[],
  confidence: number,
): Warning[] {
  const warnings = caught.flatMap((count, i) =>
    count > 0
      ? []
      : [warning("empty-sample", `Sample ${i + 1} caught nothing, and is left out of the test.`, i + 1)],
  );
  if (pValue < 1 - confidence) {
    const message = `Each animal's captures lie closer together than chance allows (${formatPValue(pValue)}). That suggests an open population, with animals arriving or leaving. A trap response, or poor catches at the start or the end, can look the same.`;
    warnings.push(warning("not-closed", message));
  }
  if (animals < MIN_RECAPTURES) {
    const message = `The test rests on ${pluralize(animals, "animal")}. With fewer than ${MIN_RECAPTURES} its p-value is rough, and a large one is no evidence of closure.`;
    warnings.push(warning("few-recaptures", message));
  }
  return warnings;
}

/**
 * The closure test of Otis et al. (1978). A small p-value suggests that animals arrived or left.
 * @example
 * const input = { study: { histories: ["1110", "1101", "0111", "1010", "0110", "1100", "0011"] } };
 * closureTest(input).statistics.pValue; // about 0.108
 */
export const closureTest = defineMethod({
  id: "closure-test",
  title: "Closure test",
  family: "checks",
  summary: "Whether animals arrived or left during the study, from the time between first and last captures.",
  source: { fields: {}, fromStudy: (study: Study) => study },
  options: {},
  results: {},
  assumptions: [
    {
      name: "Constant capture",
      statement:
        "An animal's chance of being caught is the same in every sample. Animals may differ from each other.",
      ifBroken:
        "A closed population looks open if the catches are small at the start or the end. An open population looks closed if they are small in the middle.",
    },
    {
      ...noTrapResponse,
      ifBroken: "A closed population can look open, most of all if animals come straight back to the traps.",
    },
    {
      ...noMarkLoss,
      ifBroken: "A closed population looks open, because a lost mark looks like a death and an arrival.",
    },
  ],
  references: ["otis1978"],
  alternatives: {
    "closed-likelihood": "you trust closure, and want to know whether capture varies",
    "open-fit-test": "the population is known to be open, and you want to check its model",
  },
  examples: [burnetMoths],

  estimate(study, { confidence }) {
    const { caught } = sampleCounts(study);
    const classes = captureSpans(study, caught);
    if (classes.length === 0) {
      throw notEstimable(
        "There is nothing to test. The closure test needs three samples or more, and animals that were caught at least twice but not every time.",
        [],
      );
    }
    const of = (name: keyof CaptureSpans): number[] => pluck(classes, name);
    const excess = sum(of("observed")) - sum(of("expected"));
    const variance = sum(of("variance"));
    const z = excess / Math.sqrt(variance);
    const pValue = normalCdf(z);

    return {
      times: study.times,
      statistics: { z, pValue },
      warnings: [
        ...testWarnings(pValue, sum(of("animals")), caught, confidence),
        ...unevenCatches(study, caught, confidence),
      ],
      working: () => ({
        counts: { caught },
        tables: [
          {
            title: "Samples from first to last capture",
            columns: [
              column("Times caught", "f", of("f")),
              column("Animals", "n", of("animals")),
              column("Mean span", "Q", of("observed")),
              column("Expected if closed", "E", of("expected")),
              column("Variance of the mean", "V/n", of("variance")),
            ],
          },
        ],
        steps: [
          step("Observed less expected", "Σ(Q − E)", excess),
          step("Its variance", "ΣV/n", variance),
          step("Test statistic", "z = Σ(Q − E) / √(ΣV/n)", z),
          step("Chance of a z this low, if closed", "Φ(z)", pValue),
        ],
        figures: [spanFigure(classes, confidence)],
      }),
    };
  },
});
