import { estimate } from "../../numerics/intervals.ts";
import { findRoot } from "../../numerics/roots.ts";
import { cumulativeBefore, sum } from "../../numerics/sums.ts";
import { closedPopulation, noLosses } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { fewRecaptures, outsideLimits } from "../results/warnings.ts";
import { column, fittedAndObserved, sampleTable, step } from "../results/working.ts";
import { censusColumns, censusCounts, censusSource, informativeSamples } from "./census.ts";
import { scoreLimits } from "./score-limits.ts";

/** A sample that could have held a recapture: its catch, the marks at large, and the earlier removals. */
interface Sample {
  n: number;
  M: number;
  Z: number;
}

/** The N at which ΣnM/(N − Z) equals `expected`. */
function populationExpecting(samples: readonly Sample[], expected: number): number {
  if (expected === 0) return Number.POSITIVE_INFINITY;
  // The root is sought as the animals left at the last sample. That sample's term alone gives too few of them,
  // and all the terms together, with no removals between them, give too many.
  const last = samples[samples.length - 1];
  const excess = (left: number): number =>
    sum(samples.map(({ n, M, Z }) => (n * M) / (left + (last.Z - Z)))) - expected;
  const [least, most] = [last.n * last.M, sum(samples.map(({ n, M }) => n * M))];
  return last.Z + (findRoot(excess, least / expected / 2, (2 * most) / expected) ?? Number.NaN);
}

/** Var Σm. Each m is hypergeometric, given the samples before it. */
function varianceAt(samples: readonly Sample[], N: number): number {
  return sum(
    samples.map(({ n, M, Z }) => {
      const L = N - Z;
      return n * (M / L) * Math.max(0, 1 - M / L) * Math.max(0, 1 - n / L);
    }),
  );
}

/**
 * The starting size of a closed population from which known numbers are removed: Overton's (1965) form of
 * Schnabel's estimate.
 * @example
 * const result = overton({ caught: [100, 100, 100], recaptured: [0, 9, 15], released: [80, 80, 80] });
 * result.estimates.population?.value; // about 957
 */
export const overton = defineMethod({
  id: "overton",
  title: "Overton",
  family: "closed",
  summary:
    "The starting size of a closed population, from a run of samples in which some animals are not put back.",
  source: censusSource,
  options: {},
  results: { study: ["population"] },
  assumptions: closedPopulation.map((assumption) =>
    assumption === noLosses
      ? { ...noLosses, statement: "No animals die or move out, apart from those that you remove and count." }
      : assumption,
  ),
  references: ["overton1965", "schnabel1938", "eijk1980"],
  alternatives: {
    schnabel: "every animal was put back",
    "closed-likelihood": "you have each animal's history",
    "jolly-seber": "animals also enter, or leave without being counted",
  },
  examples: [
    {
      title: "Six samples, with a third of each catch kept",
      credit:
        "Simulated: 1,000 animals, a capture probability of 0.12, and a one in three chance of being kept.",
      input: {
        caught: [119, 101, 113, 115, 120, 99],
        recaptured: [0, 11, 12, 24, 42, 39],
        released: [82, 69, 72, 88, 76, 70],
      },
    },
  ],

  estimate(census, { confidence }) {
    const { caught: n, recaptured: m, released: R, marked: M, seen, times } = census;
    const Z = cumulativeBefore(n.map((_, i) => n[i] - R[i]));
    const used = informativeSamples(census);
    const samples = used.map((i) => ({ n: n[i], M: M[i], Z: Z[i] }));
    const sumM = sum(m);

    const population = (expected: number): number => populationExpecting(samples, expected);
    const N = population(sumM + 1);
    // The delta method: the standard deviation of Σm, over the rate at which its expectation falls with N.
    const V = varianceAt(samples, N);
    const se = V > 0 ? Math.sqrt(V) / sum(samples.map(({ n, M, Z }) => (n * M) / (N - Z) ** 2)) : Number.NaN;
    const variance = (expected: number): number => varianceAt(samples, population(expected));
    const limits = scoreLimits({ population, variance }, sumM, confidence);
    const atStart = estimate(N, se, floorAtKnownAlive(seen, limits));

    return {
      estimates: { population: atStart },
      times,
      warnings: [...fewRecaptures(sumM), ...outsideLimits(atStart, seen)],
      working: () => {
        const expected = n.map((_, i) => n[i] * M[i] && (n[i] * M[i]) / (N - Z[i]));
        const points = (y: readonly number[]): { x: number; y: number }[] =>
          used.map((i) => ({ x: i + 1, y: y[i] }));
        return {
          counts: censusCounts(census),
          tables: [
            sampleTable("The recaptures, and those that the estimate predicts", [
              ...censusColumns(census),
              column("Removed before", "Z", Z),
              column("Expected recaptures", "nM / (N − Z)", expected),
            ]),
          ],
          steps: [
            step("All recaptures", "Σm", sumM),
            step("Population, at which Σ nM / (N − Z) = Σm + 1", "N", N),
            step("Animals removed", "Σ(n − R)", sum(n) - sum(R)),
            step("Animals left after the last sample", "N − Σ(n − R)", N - sum(n) + sum(R)),
          ],
          figures: [
            {
              title: "The recaptures should lie near those expected",
              x: { label: "Sample" },
              y: { label: "Recaptures" },
              layers: fittedAndObserved(points(expected), points(m), "Expected"),
            },
          ],
        };
      },
    };
  },
});
