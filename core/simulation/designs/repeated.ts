import { tooLarge } from "../../errors.ts";
import { sum } from "../../numerics/sums.ts";
import { formatCount } from "../../text/wording.ts";
import { type RepeatedModel, type RepeatedScenario, repeatedModel } from "./repeated-model.ts";
import { sampleRepeatedly } from "./repeated-population.ts";
import { repeatedTruth } from "./repeated-truth.ts";
import type { Simulator } from "./simulator.ts";

/** These keep one replicate within a Worker's memory. */
const MAX_HISTORIES = 200_000;
const MAX_STEPS = 3_000_000;

/** Upper estimates. A step is one group of like animals at one sample. */
function sizeOf(
  model: RepeatedModel,
  { population, survivalByAge }: RepeatedScenario,
): Simulator["size"] & { rows: number; steps: number } {
  const { times, classes, ages, recruits, markLoss, trapResponse, individuality, transients, away } = model;
  // Each capture splits a group at most once, and so does each lost mark.
  // Temporary emigration splits it in the same way.
  const splits = (markLoss.some(Boolean) ? 2 : 1) * (away ? 2 : 1);
  let [alive, kinds, marked] = [population + transients, classes.length * ages.length, 0];
  let [steps, largeGroups, captures, seen, strata] = [0, 0, 0, 0, kinds];
  times.forEach((_, i) => {
    const p = Math.min(
      1,
      sum(classes.map(({ share, capture }) => share * capture[i])) * Math.max(1, trapResponse),
    );
    const groups = individuality
      ? alive
      : Math.min(kinds, strata + (splits > 1 ? splits * captures : marked), alive);
    const newcomers = (alive - marked) * p;
    steps += groups;
    largeGroups += Math.min(groups, alive / 20);
    captures += alive * p;
    seen += newcomers + marked * (markLoss[i] ?? 0);
    kinds = Math.min(Number.MAX_SAFE_INTEGER, kinds * (1 + splits));
    if (i === recruits.length) return;
    const survival = survivalByAge
      ? Math.max(...survivalByAge) ** (times[i + 1] - times[i])
      : model.survival(i, 0);
    marked = (marked + newcomers) * survival;
    alive = (alive - transients) * survival + recruits[i] + transients;
    const joining = Math.min(classes.length, recruits[i] + transients);
    [kinds, strata] = [kinds + joining, strata + joining];
  });
  const individuals = individuality ? population + sum(recruits) + transients * times.length : 0;
  const rows = individuality ? Math.max(seen, individuals) : Math.min(seen, 3 * kinds);
  const stored = seen > 0 ? (rows * captures) / seen : 0;
  const agesCrossed =
    ages.length > 1 ? Math.min(ages.length, (times[times.length - 1] - times[0]) / recruits.length) : 0;
  const setUp = 12 + 1.5 * times.length + 0.2 * classes.length * (ages.length + times.length);
  const perStep = agesCrossed > 0 ? 0.15 + 0.05 * agesCrossed : 0.06;
  // A group of many animals takes a slower kind of draw.
  const microseconds =
    setUp + perStep * steps + 0.45 * largeGroups + 0.02 * stored + individuals * (1 + 0.05 * times.length);
  return {
    microseconds,
    captures: stored,
    caught: captures / times.length,
    rows,
    steps: Math.max(steps, individuals * times.length),
  };
}

export function repeatedSimulator(scenario: RepeatedScenario): Simulator {
  const model = repeatedModel(scenario);
  const { rows, steps, ...size } = sizeOf(model, scenario);
  if (rows > MAX_HISTORIES || steps > MAX_STEPS) {
    throw tooLarge(
      `One such study would have up to ${formatCount(Math.ceil(rows))} different capture histories over ${scenario.occasions} samples. ` +
        `The limits are ${formatCount(MAX_HISTORIES)} histories, and ${formatCount(MAX_STEPS)} histories times samples. Take fewer samples or a smaller population.`,
      { field: "scenario.population", value: scenario.population },
    );
  }
  return {
    samples: scenario.occasions,
    histories: true,
    layouts: [],
    size,
    draw(random) {
      const { study, trueValues } = sampleRepeatedly(model, random);
      return { study, truth: (context) => repeatedTruth(model, trueValues, context) };
    },
  };
}
