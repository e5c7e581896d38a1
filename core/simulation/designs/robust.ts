// Sessions of several samples. Animals die, join and move between sessions, and never within one.

import * as z from "zod";
import { tooLarge } from "../../errors.ts";
import { timeList } from "../../input/fields.ts";
import { strictObject } from "../../input/validate.ts";
import { LIMITS } from "../../limits.ts";
import type { Random } from "../../numerics/random.ts";
import { mean, oneTo, sum, zeros } from "../../numerics/sums.ts";
import { mergeSamples } from "../../study/reshape.ts";
import { gapsBetween } from "../../study/schedule.ts";
import { StudyBuilder } from "../../study/study.ts";
import { formatCount } from "../../text/wording.ts";
import { withoutAges } from "./ageless-truth.ts";
import { drawIndividual, individualFields, withOdds } from "./individuals.ts";
import {
  animals,
  broadcast,
  integerField,
  oneOrList,
  probabilities,
  probability,
  timesOf,
} from "./parameters.ts";
import { repeatedSchema } from "./repeated-model.ts";
import type { Replicate, Simulator } from "./simulator.ts";

const SAMPLES = "a whole number from 1 to 100";

export const robustSchema = strictObject({
  design: z.literal("robust"),
  population: animals("Population", "The animals in the first session, none of which is away."),
  sessions: integerField(2, 100, "Sessions", "How many sessions there are."),
  samplesPerSession: oneOrList(
    z.int({ error: SAMPLES }).min(1).max(100),
    SAMPLES,
    "Samples in a session",
    "One number, or one for each session.",
  ),
  times: timeList("When each session is held. The default is 1, 2, 3, ….").optional(),
  captureProbability: probabilities(
    "Capture probability",
    "The chance that an animal which is present is caught in one sample: one value, or one for each session.",
  ),
  captureHeterogeneity: individualFields.captureHeterogeneity,
  trapResponse: repeatedSchema.shape.trapResponse,
  survivalRate: probabilities(
    "Survival rate",
    "The chance of surviving one unit of time: one value, or one for each gap between sessions.",
  ).default(1),
  recruits: repeatedSchema.shape.recruits,
  emigrationProbability: probability(
    "Emigration probability",
    "The chance that a survivor which was present in one session is away in the next.",
  ).default(0),
  stayAwayProbability: probability(
    "Stay-away probability",
    "The chance that a survivor which was away in one session is still away in the next. The default is the emigration probability, which makes emigration random.",
  ).optional(),
});

/** Each animal is drawn by itself. These keep one replicate within a Worker's memory. */
const MAX_ANIMALS = 200_000;
const MAX_STEPS = 3_000_000;

/** The samples of a session are this share of the shortest gap apart, so that the sessions stand out. */
const SAMPLE_SPACING = 1e-3;

export function robustSimulator(scenario: z.output<typeof robustSchema>): Simulator {
  const { sessions: K, emigrationProbability, stayAwayProbability = emigrationProbability } = scenario;
  const times = timesOf(scenario.times, K);
  const gaps = gapsBetween(times);
  const bySession = (name: "samplesPerSession" | "captureProbability"): number[] =>
    broadcast(scenario[name], K, `scenario.${name}`, "session");
  const byGap = (name: "survivalRate" | "recruits"): number[] =>
    broadcast(scenario[name], K - 1, `scenario.${name}`, "gap between sessions");
  const [lengths, p, rates] = [
    bySession("samplesPerSession"),
    bySession("captureProbability"),
    byGap("survivalRate"),
  ];
  const entering = [scenario.population, ...byGap("recruits")];
  const survival = rates.map((rate, i) => rate ** gaps[i]);
  const steps = sum(entering.map((count, i) => count * sum(lengths.slice(i))));
  if (sum(entering) > MAX_ANIMALS || steps > MAX_STEPS || sum(lengths) > LIMITS.samples) {
    throw tooLarge(
      `One such study would have ${formatCount(sum(entering))} animals and ${formatCount(sum(lengths))} samples. The limits are ${formatCount(MAX_ANIMALS)} animals, ${formatCount(LIMITS.samples)} samples, and ${formatCount(MAX_STEPS)} animals times samples. Take fewer samples or a smaller population.`,
      { field: "scenario.population", value: scenario.population },
    );
  }
  const runs = lengths.map((length, i) => oneTo(length).map((j) => sum(lengths.slice(0, i)) + j));
  const spacing = SAMPLE_SPACING * Math.min(...gaps);
  const sampleTimes = runs.flatMap((run, i) =>
    run.map((_, j) => times[i] + spacing * (j - (run.length - 1) / 2)),
  );

  function draw(random: Random): Replicate {
    const builder = new StudyBuilder();
    const [present, chances, responses] = [zeros(K), zeros(K), zeros(K)];
    function follow(entry: number): void {
      const { captureOdds } = drawIndividual(scenario, random);
      for (let i = entry, away = false; ; i++) {
        const chance = withOdds(p[i], captureOdds);
        if (!away) {
          present[i]++;
          chances[i] += chance;
          responses[i] += Math.min(1, chance * scenario.trapResponse);
          // A response to capture lasts for the session.
          let response = 1;
          for (const sample of runs[i]) {
            if (random() >= chance * response) continue;
            builder.capture(sample - 1);
            response = scenario.trapResponse;
          }
        }
        if (i === K - 1 || random() >= survival[i]) break;
        away = random() < (away ? stayAwayProbability : emigrationProbability);
      }
      builder.endRow();
    }
    entering.forEach((count, entry) => {
      for (let animal = 0; animal < count; animal++) follow(entry);
    });
    const sampled = builder.build({ times: sampleTimes });
    const [capture, recapture] = [chances, responses].map((totals) =>
      totals.map((total, i) => total / present[i]),
    );
    const survivalRate = survival.reduce((a, b) => a * b) ** (1 / sum(gaps));
    return {
      study: { ...mergeSamples(sampled, runs), times },
      unpooled: sampled,
      // To a method that takes each session as one sample, a capture probability means something else.
      truth: ({ method: { usesSessions } }) => ({
        study: withoutAges({
          survivalRate,
          emigrationProbability,
          stayAwayProbability,
          growthRate: (present[K - 1] / present[0]) ** (1 / sum(gaps)),
          superpopulation: sum(entering),
          ...(usesSessions && { captureProbability: mean(capture), recaptureProbability: mean(recapture) }),
        }),
        samples: {
          population: present,
          survival,
          survivalRate: rates,
          ...(usesSessions && { captureProbability: capture, recaptureProbability: recapture }),
        },
      }),
    };
  }

  const caught = scenario.population * Math.min(1, mean(p) * mean(lengths));
  return {
    samples: K,
    histories: true,
    sessions: true,
    layouts: [],
    options: { sessions: runs },
    size: { microseconds: 50 + 0.3 * sum(entering) + 0.03 * steps, captures: caught * K, caught },
    draw,
  };
}
