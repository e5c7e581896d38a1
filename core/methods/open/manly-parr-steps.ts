import type { Step } from "../../result/result.ts";
import { step, workedSampleStep } from "../results/working.ts";
import type { ManlyParrSample } from "./manly-parr-formulas.ts";

function atSample({ n, C, c, p, N, varianceOfN }: ManlyParrSample): Step[] {
  return [
    step("Caught", "n", n),
    step("Known to be alive", "C", C),
    step("Caught among those", "c", c),
    step("Capture probability", "p = c / C", p),
    step("Population", "N = n / p", N),
    step("Variance", "N(N − C)(N − n) / Cn", varianceOfN),
    step("Standard error", "√variance", Math.sqrt(varianceOfN)),
  ];
}

function toNextSample({ R, r, nextC, nextc, s, b, differenceTerms }: ManlyParrSample): Step[] {
  return [
    step("Released", "R", R),
    step("Caught next time too", "r", r),
    step("Capture probability at the next sample", "p₊", nextc / nextC),
    step("Survival to the next sample", "s = r / Rp₊", s),
    step("Population at the next sample", "N₊", differenceTerms.following),
    step("Recruits", "b = N₊ − s(N − n + R)", b),
  ];
}

/** One sample in full: the first that gives recruits, which need all the rest, or else the first that gives a population. */
export function manlyParrSteps(samples: readonly ManlyParrSample[]): Step[] {
  const whole = samples.findIndex(({ b }) => Number.isFinite(b));
  const i = whole < 0 ? samples.findIndex(({ c }) => c > 0) : whole;
  return [workedSampleStep(i), ...atSample(samples[i]), ...(whole < 0 ? [] : toNextSample(samples[i]))];
}
