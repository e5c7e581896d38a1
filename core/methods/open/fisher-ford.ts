import * as z from "zod";
import { notEstimable } from "../../errors.ts";
import { field } from "../../input/fields.ts";
import { estimate, logNormalLimits, noEstimate } from "../../numerics/intervals.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Estimate, Step, Table, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { constantSurvival, openPopulation } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import type { PartialWorking } from "../definition/method.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import {
  belowKnownAlive,
  fewRecaptures,
  MAX_SHARE_OF_MARKS_REMOVED,
  noEstimateAt,
  warning,
} from "../results/warnings.ts";
import {
  column,
  fittedAndObserved,
  rateStep,
  sampleTable,
  step,
  timeColumn,
  timeStep,
  workedSampleStep,
} from "../results/working.ts";
import { burnetMoths, scarletTigers } from "./examples.ts";
import { fisherFordErrors } from "./fisher-ford-variance.ts";
import {
  type AtLarge,
  atLarge,
  type CatchMarks,
  fitLogSurvival,
  information,
  informativeCatches,
  releasesOf,
  survivalRateOf,
  withLimits,
} from "./mark-ages.ts";
import { MAX_MARKS_TABULATED, type MarksFound, marksFoundSource } from "./marks-found.ts";

function catchesOf({ times, released, found, totalAge }: MarksFound): CatchMarks[] {
  return times.map((now, i) => {
    const ages = times.slice(0, i).map((then) => now - then);
    return { ...releasesOf(released.slice(0, i), ages), found: found[i], totalAge: totalAge[i] };
  });
}

function whyNoRate(beta: number): string {
  if (Number.isNaN(beta)) return "the marks found could only be of one age";
  return `every mark found came from the ${beta < 0 ? "latest" : "first"} release`;
}

function fittedRate(catches: CatchMarks[]): number {
  const beta = fitLogSurvival(catches);
  if (Number.isFinite(beta)) return beta;
  throw notEstimable(
    msg`No survival rate fits the ages of the marks, because ${whyNoRate(beta)}. [If you know the rate, use <fisher-ford> with "survivalRate" set to it.]`,
    ["chapman", "schnabel"],
  );
}

function logNormal(value: number, varianceOfLog: number, floor: number, confidence: number): Estimate {
  const se = Math.sqrt(varianceOfLog);
  return estimate(value, value * se, floorAtKnownAlive(floor, logNormalLimits(value, se, confidence)));
}

function sampleWarnings(counts: MarksFound, i: number, N: number, ownBeta: number): Warning[] {
  if (counts.caught[i] === 0) return [noEstimateAt(i + 1, "nothing was caught in it")];
  if (counts.found[i] === 0) return [noEstimateAt(i + 1, "it held no marked animals")];
  if (!Number.isFinite(N))
    return [noEstimateAt(i + 1, "the survival rate makes its marks too many to count")];
  const noRate = `Sample ${i + 1} gives no survival rate of its own, because ${whyNoRate(ownBeta)}. Its population uses the rate for the whole study.`;
  return [
    ...fewRecaptures(counts.found[i], i + 1),
    ...belowKnownAlive(N, counts.knownAlive[i], i + 1),
    ...(Math.abs(ownBeta) === Number.POSITIVE_INFINITY ? [warning("no-survival-rate", noRate, i + 1)] : []),
  ];
}

function studyWarnings({ caught, released, found, table }: MarksFound, beta: number): Warning[] {
  const removed = sumOver(caught.length - 1, (i) => found[i] && found[i] * (1 - released[i] / caught[i]));
  const warnings: Warning[] = [];
  if (beta > 1e-9) {
    const message = msg`A survival rate above 1 makes marks multiply, so the populations are too high. [If few animals can have been lost, use <fisher-ford> with "survivalRate" set to 1.]`;
    warnings.push(warning("marks-multiply", message));
  }
  if (removed > MAX_SHARE_OF_MARKS_REMOVED * sum(released)) {
    const message =
      "Many marked animals were caught and not released. Fisher-Ford counts their marks as still in the population. That makes an estimated survival rate too low. If the rate was given, it makes the later populations too high.";
    warnings.push(warning("heavy-removals", message));
  }
  if (!table) {
    const message = msg`The study's histories hold over ${formatCount(MAX_MARKS_TABULATED)} marks found, so the working leaves out "marksFound". The estimates use them all.`;
    warnings.push(warning("table-left-out", message));
  }
  return warnings;
}

/** Sample `i` in full: what is left of each earlier release, and the population that follows. */
function workedSample(
  counts: MarksFound,
  beta: number,
  i: number,
  M: number,
  N: number,
): { table: Table; steps: Step[] } {
  const { caught, released, found, times } = counts;
  const s = released.slice(0, i);
  const ages = s.map((_, j) => times[i] - times[j]);
  return {
    table: sampleTable(`The marks at large at sample ${i + 1}`, [
      column("Released", "s", s),
      { ...column("Age of their marks", "a", ages), isTime: true },
      column(
        "Marks left",
        "sφᵃ",
        s.map((marks, j) => marks && marks * Math.exp(beta * ages[j])),
      ),
    ]),
    steps: [
      workedSampleStep(i),
      step("Marks at large", "M = Σsφᵃ", M),
      step("Caught", "n", caught[i]),
      step("Marks found in it", "m", found[i]),
      step("Population", "N = nM / m", N),
    ],
  };
}

function workingOf(
  counts: MarksFound,
  beta: number,
  marks: AtLarge[],
  M: number[],
  N: number[],
): PartialWorking {
  const { caught, released, found, totalAge, times, table } = counts;
  const expectedAge = marks.map(({ meanAge }, i) => found[i] && found[i] * meanAge);
  const observed = times.map((x, i) => ({ x, y: totalAge[i] / found[i] }));
  const expected = times.map((x, i) => ({ x, y: marks[i].meanAge }));
  const fullest = found.indexOf(Math.max(...found));
  const worked = workedSample(counts, beta, fullest, M[fullest], N[fullest]);
  return {
    counts: { caught, released, ...(table && { marksFound: table() }), times },
    tables: [
      sampleTable("From the marks to the population", [
        timeColumn(times),
        column("Caught", "n", caught),
        column("Released", "s", released),
        column("Marks found", "m", found),
        column("Their total age", "d", totalAge),
        column("Expected total age", "mā", expectedAge),
        column("Marks at large", "M", M),
        column("Population", "nM / m", N),
      ]),
      worked.table,
    ],
    steps: [
      step("Marks found", "Σm", sum(found)),
      timeStep("Their total age", "Σd", sum(totalAge)),
      rateStep("Survival rate", "φ", Math.exp(beta)),
      timeStep("Total age expected at this survival rate", "Σmā", sum(expectedAge)),
      ...worked.steps,
    ],
    figures: [
      {
        title: "Ages of the marks found",
        x: { label: "Time", isTime: true },
        y: { label: "Mean age of the marks" },
        layers: fittedAndObserved(expected.slice(1), observed.slice(1), "Expected with steady survival"),
      },
    ],
  };
}

/**
 * An open population with constant survival, by Fisher and Ford (1947), as in van der Eijk (1980, §B.3).
 * @example
 * const result = fisherFord({ caught: [50, 60, 55], marksFound: [[], [15], [10, 18]] });
 * result.estimates.survivalRate?.value; // about 0.667
 */
export const fisherFord = defineMethod({
  id: "fisher-ford",
  title: "Fisher-Ford",
  family: "open",
  summary: "The population at each sample, from few recaptures, when survival is constant.",
  source: marksFoundSource,
  options: {
    survivalRate: field(
      z.number({ error: "a chance above 0 and at most 1, such as 0.8" }).gt(0).max(1),
      "number",
      "Survival rate",
      "The chance of surviving one unit of time, if you know it. The default is to estimate it from the ages of the marks.",
    ).optional(),
  },
  results: { study: ["survivalRate"], samples: ["population", "marked", "survivalRate"] },
  assumptions: [
    constantSurvival,
    ...openPopulation(
      "An estimated survival rate will be too low. The population will be too high if marks are lost soon after marking, or if you supply the survival rate.",
    ),
  ],
  simulation: { countsEveryMark: true, microseconds: ({ samples: k }) => 50 + 15 * k + 0.7 * k * k },
  references: ["fisherFord1947", "eijk1980"],
  alternatives: {
    "jolly-seber": "survival varies, and each sample takes over 100 animals and a fifth of the population",
    "manly-parr": "survival depends on age",
    popan: "you know each animal's history, and want a constant survival rate fitted by maximum likelihood",
    "jackson-positive": "there was one release and several catches, as in most mosquito studies",
    schnabel: "no animals enter or leave",
  },
  examples: [scarletTigers, burnetMoths],

  estimate(counts, { survivalRate, confidence }) {
    const { times, caught, found, knownAlive } = counts;
    if (sum(found) === 0) {
      throw notEstimable("No marked animal was caught again, so the data set no upper limit.", ["chapman"]);
    }
    const catches = catchesOf(counts);
    const used = informativeCatches(catches);
    const given = survivalRate !== undefined;
    const beta = given ? Math.log(survivalRate) : fittedRate(used);

    const marks = catches.map((catchMarks) => atLarge(catchMarks, beta));
    const M = marks.map(({ logCount }) => Math.exp(logCount));
    const N = M.map((marked, i) => (caught[i] * marked) / found[i]);
    const own = catches.map((catchMarks) => fitLogSurvival(informativeCatches([catchMarks])));
    const informationOnBeta = given ? Number.POSITIVE_INFINITY : information(used, beta);
    const { dispersion, samples } = fisherFordErrors(counts, marks, beta, informationOnBeta);

    return {
      estimates: {
        survivalRate: given
          ? estimate(survivalRate)
          : survivalRateOf(withLimits(used, beta, confidence, dispersion)),
      },
      times,
      occasions: samples.map((errors, i) => ({
        population: logNormal(N[i], errors.ofLogPopulation, knownAlive[i], confidence),
        marked: logNormal(M[i], errors.ofLogMarked, 0, confidence),
        survivalRate: Number.isFinite(own[i])
          ? survivalRateOf(withLimits([catches[i]], own[i], confidence, errors.dispersion))
          : noEstimate(),
      })),
      warnings: [
        ...studyWarnings(counts, beta),
        ...times.flatMap((_, i) => (i > 0 ? sampleWarnings(counts, i, N[i], own[i]) : [])),
      ],
      working: () => workingOf(counts, beta, marks, M, N),
    };
  },
});
