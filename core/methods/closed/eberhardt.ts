import { estimate } from "../../numerics/intervals.ts";
import { includeEstimate } from "../../numerics/product-limits.ts";
import { logExcess } from "../../numerics/remainders.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { closedPopulation, equalCatchability } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { goodnessOfFit } from "../recoveries/deaths.ts";
import { fewRecaptures, POOR_FIT_LEVEL, warning } from "../results/warnings.ts";
import { column, step } from "../results/working.ts";
import { groundBeetles } from "./examples.ts";
import {
  checkRecaptures,
  type Frequencies,
  frequencyCounts,
  frequencyFigure,
  frequencySource,
  frequencyTable,
  lossesOnCapture,
  observedFrequencies,
  poissonFrequencies,
} from "./frequencies.ts";
import { estimateUnseen, type ProfileLikelihood, profileLikelihood, profileLimits } from "./profile.ts";

/**
 * With the geometric parameter maximised out, the log-likelihood is ln N!/(N − r)! + N ln N − (N + s) ln(N + s),
 * apart from a constant. That is Craig's Poisson log-likelihood plus s − (N + s) ln(1 + s/N).
 */
function geometricProfile({ seen: r, captures: s }: Frequencies): ProfileLikelihood {
  const poisson = profileLikelihood(r, [], s);
  return {
    ...poisson,
    kernel: (unseen) => {
      const N = r + unseen;
      return poisson.kernel(unseen) - (N + s) * logExcess(s, N);
    },
    score: (unseen) => {
      const N = r + unseen;
      return poisson.score(unseen) + s ** 2 / (N * (N + s)) - logExcess(s, N);
    },
  };
}

/** Pearson's test of the animals expected to be caught once, twice, …. The rest of those seen form a last class. */
function testOfFit(counts: Frequencies, expected: number[]): Record<string, number> {
  const beyond = Math.max(0, counts.seen - sum(expected));
  return goodnessOfFit({ observed: [...observedFrequencies(counts), 0], expected: [...expected, beyond] });
}

/** The conventional 5%: unless the data rule equal catchability out at this level, the user is told what it would mean. */
const EQUAL_CATCHABILITY_LEVEL = 0.05;

/** One warning or none. The estimate is far too high for equal catchability, which a small study cannot rule out. */
function fitWarnings(counts: Frequencies, pValue: number | undefined): Warning[] {
  const { seen: r, captures: s } = counts;
  const N = r + estimateUnseen(profileLikelihood(r, [], s));
  const ifEqual = msg`If all animals are equally easy to catch, this estimate is far too high, and the population is about ${formatCount(Math.round(N))} or less (see <craig>).`;
  if (pValue !== undefined && pValue < POOR_FIT_LEVEL) {
    const message = msg`The frequencies differ from a geometric series by more than chance allows, so this estimate should not be reported. ${ifEqual} [Otherwise use <chao>.]`;
    return [warning("poor-fit", message)];
  }
  const equal = testOfFit(counts, poissonFrequencies(counts, N).slice(1));
  if (equal.pValue < EQUAL_CATCHABILITY_LEVEL) return [];
  const message = msg`This method assumes that animals differ greatly in how easily they are caught, and these data do not show that they do. ${ifEqual}`;
  return [warning("biased-estimator", message)];
}

/**
 * A closed population whose capture frequencies form a geometric series, after Eberhardt et al. (1963).
 * @example
 * eberhardt({ frequencies: [60, 25, 8, 2] }).estimates.population?.value; // about 285
 */
export const eberhardt = defineMethod({
  id: "eberhardt",
  title: "Eberhardt",
  family: "closed",
  summary:
    "The size of a closed population whose animals differ greatly in catchability, from how often each was caught.",
  source: {
    ...frequencySource,
    // Exponential catchability, whose coefficient of variation is 1, gives geometric frequencies.
    fieldwork: ({ frequencies }) => ({ design: "capture-frequencies", frequencies, catchabilityCv: 1 }),
  },
  options: {},
  results: { study: ["population"] },
  assumptions: [
    {
      name: "Geometric frequencies",
      statement:
        "The numbers of animals caught never, once, twice, and so on each fall by the same factor from the one before.",
      ifBroken:
        "The estimate will be far too high if all animals are equally easy to catch, and too low if they differ more than this series allows.",
    },
    ...closedPopulation.filter((assumption) => assumption !== equalCatchability),
  ],
  references: ["eberhardt1963", "eijk1980"],
  alternatives: {
    chao: "the animals differ in catchability, but you do not know by how much",
    craig: "all animals are equally easy to catch",
  },
  examples: [groundBeetles],

  estimate(counts, { confidence }) {
    checkRecaptures(counts);
    const { seen: r, captures: s } = counts;
    const N = (r * (s - 1)) / (s - r);
    const se = (r * s) / (s - r) ** 1.5;
    const profile = geometricProfile(counts);
    const limits = includeEstimate(N, profileLimits(profile, estimateUnseen(profile), confidence));

    // The maximum-likelihood ratio of each frequency to the one before. The series is fitted to those seen.
    const q = (s - r) / s;
    const series = zeros(observedFrequencies(counts).length + 1).map((_, x) => r * (1 - q) * q ** (x - 1));
    const statistics = testOfFit(counts, series.slice(1));

    return {
      estimates: { population: estimate(N, se, limits) },
      times: counts.census?.times,
      statistics,
      warnings: [
        ...fewRecaptures(s - r),
        ...fitWarnings(counts, statistics.pValue),
        ...lossesOnCapture(counts),
      ],
      working: () => ({
        counts: frequencyCounts(counts),
        tables: [frequencyTable(counts, [column("Geometric expectation", "", series.slice(1))])],
        steps: [
          step("Animals seen", "r = Σf", r),
          step("All captures", "s = Σxf", s),
          step("Ratio of each frequency to the one before", "q = (s − r) / s", q),
          step("Population", "r(s − 1) / (s − r)", N),
        ],
        figures: [
          frequencyFigure(
            counts,
            "The frequencies should follow the geometric series, whose first term is the animals never caught",
            { mark: "dots", label: "Geometric", points: series.map((y, x) => ({ x, y })) },
          ),
        ],
      }),
    };
  },
});
