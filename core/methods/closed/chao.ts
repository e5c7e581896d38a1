import { estimate } from "../../numerics/intervals.ts";
import type { Warning } from "../../result/result.ts";
import { formatCount } from "../../text/wording.ts";
import { fullMixing, noGains, noLosses, noMarkLoss, noTrapResponse } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { fewRecaptures, warning } from "../results/warnings.ts";
import { step } from "../results/working.ts";
import { groundBeetles } from "./examples.ts";
import {
  frequencyCounts,
  frequencySource,
  frequencyTable,
  lossesOnCapture,
  NOTABLE_BIAS,
  unseenFigure,
  unseenLimits,
} from "./frequencies.ts";

interface Unseen {
  unseen: number;
  variance: number;
  formula: string;
}

function classic(f1: number, f2: number): Unseen {
  const ratio = f1 / f2;
  return {
    unseen: f1 ** 2 / (2 * f2),
    variance: f2 * (ratio ** 4 / 4 + ratio ** 3 + ratio ** 2 / 2),
    formula: "f₁² / 2f₂",
  };
}

function corrected(f1: number, seen: number): Unseen {
  const unseen = (f1 * (f1 - 1)) / 2;
  const variance = unseen + (f1 * (2 * f1 - 1) ** 2) / 4 - f1 ** 4 / (4 * (seen + unseen));
  return { unseen, variance, formula: "f₁(f₁ − 1) / 2" };
}

const LOWER_BOUND =
  "This estimates a lower bound. The more the animals differ in catchability, the further the population lies above it, and even the upper limit may be too low.";

/** One warning or none. */
function fewSamples(population: number, excess: number, se: number): Warning[] {
  if (!(excess > NOTABLE_BIAS * se)) return [];
  const message = `Chao's formula assumes many samples, and with so few it is too high if all animals are equally easy to catch. The lower bound that allows for the number of samples is ${formatCount(Math.round(population - excess))}, and the lower limit is taken from that.`;
  return [warning("few-samples", message)];
}

/**
 * Chao's (1987) lower bound for a closed population. It takes its corrected form if no animal was caught twice.
 * @example
 * chao({ frequencies: [60, 25, 8, 2], samples: 6 }).estimates.population?.value; // about 167
 */
export const chao = defineMethod({
  id: "chao",
  title: "Chao",
  family: "closed",
  summary:
    "A lower bound for a closed population whose animals differ in catchability, from the numbers caught once and twice.",
  source: frequencySource,
  options: {},
  results: { study: ["population"] },
  assumptions: [noGains, noLosses, noTrapResponse, noMarkLoss, fullMixing],
  references: ["chao1987"],
  alternatives: {
    jackknife: "the animals differ in catchability, and most were caught several times",
    "closed-likelihood": "the animals are alike in catchability",
  },
  examples: [groundBeetles],

  estimate(counts, { confidence }) {
    const { frequencies, seen, captures, samples: k = Number.POSITIVE_INFINITY } = counts;
    const [f1, f2 = 0] = frequencies;
    const { unseen, variance, formula } = f2 > 0 ? classic(f1, f2) : corrected(f1, seen);
    const N = seen + unseen;
    const se = unseen > 0 ? Math.sqrt(variance) : Number.NaN;
    const limits = unseenLimits(counts, unseen, variance, confidence);
    // With k samples the bound that really holds is (k − 1)/k of the classic one.
    const share = 1 - 1 / k;
    limits.lower = unseenLimits(counts, share * unseen, share ** 2 * variance, confidence).lower;
    if (captures === seen) limits.upper = Number.POSITIVE_INFINITY;

    return {
      estimates: { population: estimate(N, se, limits) },
      times: counts.census?.times,
      warnings: [
        ...fewRecaptures(captures - seen),
        warning("lower-bound", LOWER_BOUND),
        ...fewSamples(N, unseen / k, se),
        ...lossesOnCapture(counts),
      ],
      working: () => ({
        counts: frequencyCounts(counts),
        tables: [frequencyTable(counts)],
        steps: [
          step("Animals seen", "r = Σf", seen),
          step("Animals never caught", `f₀ = ${formula}`, unseen),
          step("Population", "r + f₀", N),
        ],
        figures: [unseenFigure(counts, N, limits)],
      }),
    };
  },
});
