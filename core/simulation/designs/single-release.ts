// Suzuki and Itô's experiment with sampling noise: one release, then traps that take a share of all present.
import * as z from "zod";
import { invalidInput, tooLarge } from "../../errors.ts";
import { field, flag, timeList } from "../../input/fields.ts";
import { objectOf } from "../../input/validate.ts";
import { LIMITS } from "../../limits.ts";
import { drawBinomial, drawNormal } from "../../numerics/draws.ts";
import { written } from "../../wording.ts";
import type { Design } from "./design.ts";
import {
  animals,
  chance,
  chances,
  checkOneOf,
  checkWithin,
  occasions,
  spread,
  timesOf,
} from "./parameters.ts";
import { PAIR, RELEASE } from "./release-counts.ts";
import { singleReleaseTruth } from "./single-release-truth.ts";

export const singleReleaseSchema = objectOf({
  design: z.literal("single-release"),
  wildPopulation: animals(
    "Wild population",
    "The unmarked animals at the release, to which the marked ones are added.",
  ).optional(),
  population: animals(
    "Population",
    "In place of the wild population: all the animals at the release, the marked among them.",
  ).optional(),
  marked: animals("Marked", "The animals released with a mark."),
  occasions: occasions("How many catches follow the release."),
  times: timeList(
    "When each catch is taken, counted from the release. The default is 1, 2, 3, ….",
  ).optional(),
  survivalRate: chance("Survival rate", "The chance that a marked animal lasts one unit of time.").default(1),
  captureRate: chances(
    "Capture rate",
    "The share of the animals that a catch takes: one value, or one for each.",
  ),
  captureRateSd: chance(
    "SD of the capture rate",
    "Makes each catch's rate vary at random, as a normal value kept between 0 and 1.",
  ).default(0),
  populationChangeRate: field(
    z.number({ error: "a factor above 0, and at most 1,000" }).gt(0).max(1000),
    "number",
    "Population change rate",
    "The factor by which the population given changes in one unit of time, trapping included.",
  ).default(1),
  recapturesKilled: flag(
    "Recaptures killed",
    "Whether the traps keep the marked animals that they catch.",
  ).default(false),
});

export type SingleRelease = z.output<typeof singleReleaseSchema>;

/** Refuses a population that would outgrow the limit on counts by the last catch. */
export function checkGrowth(size: number, rate: number, span: number, field: string): void {
  if (Math.round(size * rate ** span) <= LIMITS.count) return;
  throw tooLarge(
    `The population would grow past the limit of ${written(LIMITS.count)}. Lower its size or its rate of change.`,
    { field, value: rate },
  );
}

/** The population given, at each catch. It follows its trend exactly. */
function trendOf(scenario: SingleRelease, times: readonly number[]): number[] {
  const { wildPopulation = 0, population = wildPopulation, populationChangeRate: V } = scenario;
  if (times[0] <= 0) {
    throw invalidInput(
      `The first catch is at time ${times[0]}, but it must come after the release, at time 0.`,
      { field: "scenario.times", sample: 1, value: times[0] },
    );
  }
  checkGrowth(population, V, times[times.length - 1], "scenario.populationChangeRate");
  return times.map((time) => Math.round(population * V ** time));
}

export function singleReleaseDesign(scenario: SingleRelease): Design {
  checkOneOf(scenario, ["wildPopulation", "population"], true);
  const { population, marked, occasions, survivalRate: S, captureRateSd, recapturesKilled } = scenario;
  if (population) checkWithin({ marked, population }, "marked", "population");
  const times = timesOf(scenario.times, occasions);
  const trend = trendOf(scenario, times);
  const rates = spread(scenario.captureRate, occasions, "scenario.captureRate");
  const studyTruth = singleReleaseTruth(scenario, times, rates);

  return {
    samples: occasions,
    histories: false,
    layouts: [RELEASE, PAIR],
    options: { recapturesKilled },
    size: { microseconds: 4 + 3 * occasions, captures: 0, caught: marked * Math.max(...rates) },
    draw(random) {
      const [atLarge, sizes, shares, recaptured, unmarked]: number[][] = [[], [], [], [], []];
      let [alive, killed] = [marked, 0];
      times.forEach((time, i) => {
        alive = drawBinomial(random, alive, S ** (time - (times[i - 1] ?? 0)));
        const wild = population ? Math.max(0, trend[i] - alive) : trend[i];
        const rate = rates[i] + (captureRateSd && captureRateSd * drawNormal(random));
        atLarge.push(marked - killed);
        sizes.push(alive + wild);
        shares.push(alive / sizes[i]);
        recaptured.push(drawBinomial(random, alive, rate));
        unmarked.push(drawBinomial(random, wild, rate));
        if (recapturesKilled) [alive, killed] = [alive - recaptured[i], killed + recaptured[i]];
      });
      const caught = recaptured.map((m, i) => m + unmarked[i]);
      return {
        counts: [
          { marked, caught, recaptured, unmarked, times },
          { marked: atLarge, caught, recaptured },
        ],
        truth: (viewpoint) => ({
          study: studyTruth(viewpoint, sizes),
          samples: {
            population: sizes,
            reciprocal: sizes.map((size) => 1 / size),
            recaptured: caught.map((n, i) => n * shares[i]),
          },
        }),
      };
    },
  };
}
