// The capture and survival rates behind the line of z, for traps that kill: Suzuki and Itô, §2.
import { clampToProbability, estimate, mapLimits } from "../../numerics/intervals.ts";
import { findRoot } from "../../numerics/roots.ts";
import { sum, sumOver, zeros } from "../../numerics/sums.ts";
import type { Estimate } from "../../result/result.ts";
import { logLimits, plusEstimated, type Uncertainty } from "./dispersion.ts";
import { type LogLine, type LogWithGradient, logLine, productOfPowers, varianceOfLog } from "./log-line.ts";
import type { IndexLine } from "./recapture-index.ts";
import type { Release } from "./release.ts";
import { type TrapSchedule, trapSchedule } from "./trap-schedule.ts";

export interface TrapRates {
  schedule: TrapSchedule;
  /** R/(1 − R). */
  captureOdds: LogWithGradient;
  /** Survival over one period of the schedule. */
  periodSurvival: LogWithGradient;
  survivalRate: LogWithGradient;
  uncertainty(quantity: LogWithGradient): Uncertainty;
}

/** The unmarked catch expected at the release, u₀, and the factor V by which it changes in a unit of time. */
export type UnmarkedCatch = Pick<LogLine, "atRelease" | "rate">;

export function shareFromOdds(odds: number): number {
  return 1 / (1 + 1 / odds);
}

/** Eq. 17. Every catch with unmarked animals counts, whether or not it was checked for marks. */
export function unmarkedTrend({ unmarked, times }: Release): LogLine {
  const used = unmarked.flatMap((u, i) => (u > 0 ? [i] : []));
  const derivatives = (weights: number[]): Omit<LogWithGradient, "log"> => ({
    byRecaptured: zeros(weights.length),
    byUnmarked: weights,
  });
  // The line of z has already found two such catches.
  return logLine(times, unmarked, used, derivatives) as LogLine;
}

/**
 * Variation in the capture rate moves both counts of a catch alike. It leaves z alone, and shows as overdispersion
 * of the unmarked counts about their trend.
 */
function uncertaintyIn(release: Release, z: IndexLine, { fit, used }: LogLine): TrapRates["uncertainty"] {
  const fromCounts = sum(used.map((i) => varianceOfLog(release.unmarked[i]))) / used.length;
  const betweenCatches = fit.degreesOfFreedom > 0 ? Math.max(0, fit.residualVariance - fromCounts) : 0;
  return (quantity) => {
    const { byRecaptured, byUnmarked } = quantity;
    const exposure = sumOver(byUnmarked.length, (i) => (byRecaptured[i] + byUnmarked[i]) ** 2);
    return plusEstimated(z.uncertainty(quantity), betweenCatches * exposure, fit.degreesOfFreedom);
  };
}

/** Log odds beyond this are a capture rate of 0 or 1 to the precision of a double. */
const MAX_LOG_ODDS = 700;

/**
 * The R at which u₀/U₀ = R(1 − R)^α, as its log odds. For even catches α is −1, which is eq. 19:
 * R = u₀/(U₀ + u₀). With α above 0 there are two solutions or none, and the lower is taken.
 */
function logCaptureOdds(logRatio: number, alpha: number): number | null {
  if (alpha === -1) return logRatio;
  const excess = (x: number): number =>
    -Math.log1p(Math.exp(-x)) - alpha * Math.log1p(Math.exp(x)) - logRatio;
  return findRoot(excess, -MAX_LOG_ODDS, alpha > 0 ? -Math.log(alpha) : MAX_LOG_ODDS);
}

/** Null when no capture rate fits, which can happen only at uneven times. */
export function trapRates(
  release: Release,
  z: IndexLine,
  trend: LogLine,
  { atRelease: u0, rate: V }: UnmarkedCatch = trend,
): TrapRates | null {
  const schedule = trapSchedule(release.times, z.used);
  const { period, catchesAtRelease: alpha } = schedule;
  const [U0, b] = [z.size, z.rate];

  const logOdds = logCaptureOdds(u0.log - U0.log, alpha);
  if (logOdds === null) return null;
  const R = shareFromOdds(Math.exp(logOdds));
  const derivative = 1 / (1 - (1 + alpha) * R);
  const captureOdds = productOfPowers(logOdds, [u0, derivative], [U0, -derivative]);
  // Eq. 14, S = bV/(1 − R), over one period.
  const S = productOfPowers(
    period * (b.log + V.log) - Math.log1p(-R),
    [b, period],
    [V, period],
    [captureOdds, R],
  );
  const survivalRate = productOfPowers(S.log / period, [S, 1 / period]);
  return {
    schedule,
    captureOdds,
    periodSurvival: S,
    survivalRate,
    uncertainty: uncertaintyIn(release, z, trend),
  };
}

export function rateEstimates(
  { captureOdds, survivalRate, uncertainty }: TrapRates,
  confidence: number,
): Record<"captureRate" | "survivalRate", Estimate> {
  const [odds, ofOdds] = [Math.exp(captureOdds.log), uncertainty(captureOdds)];
  const [S, ofS] = [Math.exp(survivalRate.log), uncertainty(survivalRate)];
  const R = shareFromOdds(odds);
  return {
    captureRate: estimate(R, R * (1 - R) * Math.sqrt(ofOdds.variance), {
      ...mapLimits(logLimits(odds, ofOdds, confidence), shareFromOdds),
      interval: "logit-t",
    }),
    survivalRate: estimate(
      S,
      S * Math.sqrt(ofS.variance),
      clampToProbability(S, logLimits(S, ofS, confidence)),
    ),
  };
}
