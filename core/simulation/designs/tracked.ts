// Animals or nests enter the study, and are checked until they die, are lost, or the study ends.
import * as z from "zod";
import { strictObject } from "../../input/validate.ts";
import { LIMITS } from "../../limits.ts";
import type { FollowUpTotals } from "../../methods/definition/simulation-traits.ts";
import type { Random } from "../../numerics/random.ts";
import { checkWithin, integerField, probability } from "./parameters.ts";
import type { MethodContext, Simulator, Truth } from "./simulator.ts";

/** Each animal is drawn by itself, so there must be few enough to hold. */
const MAX_ANIMALS = 20_000;

export const trackedSchema = strictObject({
  design: z.literal("tracked"),
  animals: integerField(1, MAX_ANIMALS, "Animals", "The animals or nests that are followed."),
  duration: integerField(
    1,
    LIMITS.samples,
    "Duration",
    "The length of the study, in units of time such as days.",
  ),
  survivalRate: probability("Survival rate", "The chance of surviving one unit of time."),
  lateShare: probability(
    "Share that enters late",
    "The share of the animals that are not followed from the start.",
  ).default(0),
  entryPeriod: integerField(
    1,
    LIMITS.samples,
    "Period of entry",
    "Those animals enter evenly over this many units of time.",
  ).default(1),
  censoringRate: probability(
    "Censoring rate",
    "The chance, in each unit of time, that a signal is lost or a nest hatches.",
  ).default(0),
  checkInterval: integerField(
    1,
    LIMITS.samples,
    "Time between checks",
    "A death is found at the next check.",
  ).default(1),
});

type Scenario = z.output<typeof trackedSchema>;

/** The units of time up to and including the first that does not pass. */
function drawWait(random: Random, passes: number): number {
  return passes === 1 ? Number.POSITIVE_INFINITY : 1 + Math.floor(Math.log1p(-random()) / Math.log(passes));
}

function drawTrack(
  random: Random,
  { duration, survivalRate, entryPeriod, censoringRate, checkInterval }: Scenario,
  isLate: boolean,
): Record<"start" | "lastAlive" | "end", number> & { died: boolean } {
  const start = isLate ? Math.min(duration - 1, 1 + Math.floor(random() * entryPeriod)) : 0;
  const [life, signal] = [drawWait(random, survivalRate), drawWait(random, 1 - censoringRate)];
  const nextCheck = (wait: number): number => start + checkInterval * Math.ceil(wait / checkInterval);
  const lastCheck = Math.min(duration, nextCheck(signal));
  return start + life <= lastCheck
    ? {
        start,
        lastAlive: nextCheck(life) - checkInterval,
        end: Math.min(lastCheck, nextCheck(life)),
        died: true,
      }
    : { start, lastAlive: lastCheck, end: lastCheck, died: false };
}

export function trackedSimulator(scenario: Scenario): Simulator {
  checkWithin(scenario, "entryPeriod", "duration");
  const { animals, survivalRate, lateShare } = scenario;
  const rates = new Array<number>(scenario.duration).fill(survivalRate);
  const samples = { survival: rates, survivalRate: rates, newlyMarkedSurvivalRate: rates };
  const steady = {
    survivalRate,
    newlyMarkedSurvivalRate: survivalRate,
    lifeExpectancy: -1 / Math.log(survivalRate),
  };
  return {
    samples: scenario.duration,
    histories: false,
    layouts: [{ key: "tracks", kinds: { tracks: "json" } }],
    size: { microseconds: 2 + 0.3 * animals, captures: animals, caught: animals },
    draw(random) {
      const tracks = Array.from({ length: animals }, (_, i) =>
        drawTrack(random, scenario, i >= (1 - lateShare) * animals),
      );
      // Survival over the study is from its first start to its last end, unless a method's options choose another period.
      function truth({ settings: { duration, from, timeScale } }: MethodContext): Truth {
        const originOf = (start: number): number => (timeScale === "animal" ? start : 0);
        const first = tracks.reduce(
          (least, { start }) => Math.min(least, start - originOf(start)),
          scenario.duration,
        );
        const last = tracks.reduce((most, { start, end }) => Math.max(most, end - originOf(start)), 0);
        const period = Number(duration ?? last - Math.max(first, Number(from ?? first)));
        return { study: { ...steady, cumulativeSurvival: survivalRate ** period }, samples };
      }
      return { counts: [{ tracks }], truth };
    },
  };
}

/** A study that is not 10 to 1,000 units long is imitated in this many steps. */
const STEPS = 100;

/** A scenario like a user's study, with its crude rates of death and of censoring. */
export function imitateTracks(totals: FollowUpTotals): z.input<typeof trackedSchema> {
  const { animals, deaths, censoredEarly, timeAtRisk, firstStart, lastStart, lastEnd, lateEntries } = totals;
  const period = lastEnd - firstStart;
  const duration = period >= 10 && period <= LIMITS.samples ? Math.round(period) : STEPS;
  const lasting = (events: number): number => Math.exp(((-events / timeAtRisk) * period) / duration);
  return {
    design: "tracked",
    animals,
    duration,
    survivalRate: Number(lasting(deaths).toPrecision(6)),
    lateShare: Number((lateEntries / animals).toPrecision(3)),
    entryPeriod: Math.max(1, Math.round(((lastStart - firstStart) * duration) / period)),
    censoringRate: Number((1 - lasting(censoredEarly)).toPrecision(3)),
  };
}
