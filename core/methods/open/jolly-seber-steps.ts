import type { Step } from "../../result/result.ts";
import { rateStep, step, timeStep, workedSampleStep } from "../results/working.ts";
import { type JollySeberSample, populationVariance, recruits, survival } from "./jolly-seber-formulas.ts";

function atSample(sample: JollySeberSample, biasCorrection: boolean, c: number): Step[] {
  const { n, m, R, r, z, M, N, D, g } = sample;
  const population = biasCorrection ? "(n + 1)M / (m + 1)" : "nM / m";
  return [
    step("Caught", "n", n),
    step("Marked among them", "m", m),
    step("Released", "R", R),
    step("Released and seen again", "r", r),
    step("Missed, but seen before and after", "z", z),
    step("Marks at large before it", biasCorrection ? "M = m + (R + 1)z / (r + 1)" : "M = m + Rz / r", M),
    step(
      "Population",
      N > n ? `N = ${population}` : "N = the whole catch, since the formula gives no more",
      N,
    ),
    step("Marks at large after it", "D = M − m + R", D),
    step("A term of the variances", "g = 1/r − 1/R", g),
    step("Variance", "N(N − n)(Dg / M + (N − M) / Nm)", populationVariance(sample)),
    ...(c > 1 ? [step("Overdispersion", "ĉ", c)] : []),
    step(
      "Standard error",
      c > 1 ? "√(ĉ × variance)" : "√variance",
      Math.sqrt(c * populationVariance(sample)),
    ),
  ];
}

function toNextSample(now: JollySeberSample, next: JollySeberSample, gap: number): Step[] {
  const phi = survival(now, next);
  return [
    step("Marks at large before the next sample", "M₊", next.M),
    step("Survival to the next sample", "φ = M₊ / D", phi),
    timeStep("Time to the next sample", "t", gap),
    rateStep("Survival rate", "φ^(1/t)", phi ** (1 / gap)),
    step("Population at the next sample", "N₊", next.N),
    step("Recruits", "B = N₊ − φ(N − n + R)", recruits(now, next)),
  ];
}

/** One sample in full: the first that gives recruits, which need all the rest, or else the first that gives a population. */
export function jollySeberSteps(
  samples: readonly JollySeberSample[],
  times: readonly number[],
  biasCorrection: boolean,
  overdispersion: number,
): Step[] {
  const whole = samples.findIndex(({ N }, i) => N > 0 && samples[i + 1]?.N > 0);
  const i = whole < 0 ? samples.findIndex(({ N }) => N > 0) : whole;
  if (i < 0) return [];
  return [
    workedSampleStep(i),
    ...atSample(samples[i], biasCorrection, overdispersion),
    ...(whole < 0 ? [] : toNextSample(samples[i], samples[i + 1], times[i + 1] - times[i])),
  ];
}
