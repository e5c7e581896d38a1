// What became of the animals that each sample released, beside what the joint model expects.

import type { Frame } from "../../models/frame.ts";
import type { ChainLikelihood } from "../../models/release-chain.ts";
import { CAUGHT, releasesByProfile } from "../../models/releases.ts";
import { oneTo, sum, zeros } from "../../numerics/sums.ts";
import type { Warning, Working } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { warning } from "../results/warnings.ts";
import { column } from "../results/working.ts";
import { FOUND_DEAD, type JointStudy } from "./joint-study.ts";

type Model = ChainLikelihood & { data: JointStudy; frame: Frame };
type Counted = Record<"observed" | "expected", number[]>;

/** By the sample of release. `lateDeaths` are those after the last sample. The real values must be at the maximum. */
export function releaseFates({
  data,
  frame,
  expectedFates,
  fateOf,
}: Model): { released: number[] } & Record<"recaptures" | "deaths" | "lateDeaths", Counted> {
  const k = data.times.length;
  const counted = (): Counted => ({ observed: zeros(k), expected: zeros(k) });
  const [released, recaptures, deaths, lateDeaths] = [zeros(k), counted(), counted(), counted()];
  releasesByProfile(data, frame, ({ past }) => past).forEach((releases, profile) => {
    expectedFates(profile, releases).forEach((chances, at) => {
      const release = releases[at];
      const { sample, count } = release;
      const fateAt = (next: number, outcome: number): number => fateOf({ ...release, next, outcome });
      const ever = (outcome: number): number[] =>
        oneTo(data.gaps.length - sample).map((lag) => fateAt(sample + lag, outcome));
      function add({ observed, expected }: Counted, fates: number[]): void {
        for (const fate of new Set(fates)) expected[sample] += count * chances[fate];
        if (fates.includes(fateOf(release))) observed[sample] += count;
      }
      released[sample] += count;
      add(recaptures, ever(CAUGHT));
      add(deaths, ever(FOUND_DEAD));
      // Long after a release, several intervals share one fate.
      const late = fateAt(k, FOUND_DEAD);
      if (data.gaps.length === k && late !== fateAt(k + 1, FOUND_DEAD)) add(lateDeaths, [late]);
    });
  });
  return { released, recaptures, deaths, lateDeaths };
}

export function releaseTable({
  released,
  recaptures,
  deaths,
}: ReturnType<typeof releaseFates>): Working["tables"][number] {
  return {
    title: "How each release was next met",
    columns: [
      column("Sample", "i", oneTo(released.length)),
      column("Released", "R", released),
      column("Caught alive", "", recaptures.observed),
      column("Expected alive", "", recaptures.expected),
      column("Found dead", "", deaths.observed),
      column("Expected dead", "", deaths.expected),
    ],
  };
}

/** The 1% point of χ² with one degree of freedom. */
const MAX_DEVIANCE = 6.63;

/** The length of the last interval is often assumed, and an error in it biases every rate. */
export function lastIntervalWarnings(model: Model): Warning[] {
  const { lateDeaths } = releaseFates(model);
  const [o, e] = [sum(lateDeaths.observed), sum(lateDeaths.expected)];
  if (!(2 * ((o && o * Math.log(o / e)) - (o - e)) > MAX_DEVIANCE)) return [];
  const message = msg`${pluralize(o, "animal was", "animals were")} found dead after the last sample, where the model expects about ${Math.round(e)}. If the reports went on for a ${o < e ? "shorter" : "longer"} time than it assumes, survival is too ${o < e ? "low" : "high"}. [Give that time in "lastInterval", or 0 if they stopped at the last sample. If it is right already, let survival or reporting vary with time.]`;
  return [warning("last-interval", message, model.data.times.length)];
}
