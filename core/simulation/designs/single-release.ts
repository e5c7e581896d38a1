// Suzuki and Itô's experiment with sampling noise: one release, then traps that take a share of all present.

import { invalidInput, tooLarge } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { drawBinomial, drawNormal } from "../../numerics/draws.ts";
import { formatCount } from "../../text/wording.ts";
import { broadcast, checkOneOf, checkWithin, timesOf } from "./parameters.ts";
import { PAIR, RELEASE } from "./release-counts.ts";
import type { Simulator } from "./simulator.ts";
import type { SingleRelease } from "./single-release-schema.ts";
import { singleReleaseTruth } from "./single-release-truth.ts";

/** Refuses a population that would outgrow the limit on counts by the last catch. */
export function checkGrowth(size: number, rate: number, span: number, field: string): void {
  if (Math.round(size * rate ** span) <= LIMITS.count) return;
  throw tooLarge(
    `The population would grow past the limit of ${formatCount(LIMITS.count)}. Lower its size or its rate of change.`,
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

export function singleReleaseSimulator(scenario: SingleRelease): Simulator {
  checkOneOf(scenario, ["wildPopulation", "population"], true);
  const { population, marked, occasions, survivalRate: S, captureRateSd, recapturesKilled } = scenario;
  if (population) checkWithin({ marked, population }, "marked", "population");
  const times = timesOf(scenario.times, occasions);
  const trend = trendOf(scenario, times);
  const rates = broadcast(scenario.captureRate, occasions, "scenario.captureRate");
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
        truth: (context) => ({
          study: studyTruth(context, sizes),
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
