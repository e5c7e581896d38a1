// A least-squares line carried on to where it crosses zero, which is how Tanaka and Marten reach the population.
// The errors come from the counts behind each point, since a few residuals say little about them.

import { notEstimable } from "../../errors.ts";
import { zCritical } from "../../numerics/distributions.ts";
import type { Limits } from "../../numerics/intervals.ts";
import { fitLine, type LinearFit } from "../../numerics/regression.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { warning } from "../results/warnings.ts";
import { type Census, informativeSamples } from "./census.ts";

/** The samples, by index, that give a point, and a warning for each that lacks only a recapture. */
export function samplesWithRecaptures(census: Census, why: string): { used: number[]; skipped: Warning[] } {
  const samples = informativeSamples(census);
  return {
    used: samples.filter((i) => census.recaptured[i] > 0),
    skipped: samples
      .filter((i) => census.recaptured[i] === 0)
      .map((i) =>
        warning(
          "zero-count-skipped",
          msg`Sample ${i + 1} has no recaptures, ${why}, so the line leaves it out. That biases the estimate. [Pool small samples, or use <closed-likelihood>.]`,
          i + 1,
        ),
      ),
  };
}

/** A rise across the points below this share of the mean of y is rounding error. */
const ZERO_SLOPE_TOLERANCE = 1e-12;

/** Refuses points that give no line, or one whose slope lacks the sign of `direction`. */
export function fitSignedLine(x: number[], y: number[], direction: 1 | -1, wrongWay: string): LinearFit {
  const line = fitLine(x, y);
  if (!line) {
    const cause =
      x.length === 0
        ? "No animal was caught twice, so there are no points to draw a line through."
        : "A line needs recaptures in two samples with different numbers of animals marked before them, and these counts give only one such point.";
    throw notEstimable(cause, ["schnabel"]);
  }
  if (direction * line.slope * Math.sqrt(line.sumOfSquaresX) > ZERO_SLOPE_TOLERANCE * Math.abs(line.meanY))
    return line;
  throw notEstimable(wrongWay, ["schnabel", "jolly-seber"]);
}

export interface XIntercept {
  at: number;
  se: number;
  limits: Limits;
  seOfSlope: number;
}

/** Where the line crosses zero, given each point's variance. A lower limit below `floor` is left open. */
export function xIntercept(
  line: LinearFit,
  x: number[],
  variances: number[],
  floor: number,
  confidence: number,
): XIntercept {
  const { slope, meanX, meanY, sumOfSquaresX } = line;
  const k = x.length;
  const varianceOfMean = sum(variances) / k ** 2;
  const covariance = sumOver(k, (i) => (x[i] - meanX) * variances[i]) / (k * sumOfSquaresX);
  const varianceOfSlope = sumOver(k, (i) => (x[i] - meanX) ** 2 * variances[i]) / sumOfSquaresX ** 2;
  const offset = -meanY / slope;

  // Fieller's limits hold every d = x − x̄ at which the line is within z standard errors of zero: ad² + 2bd + c ≤ 0.
  const z2 = zCritical(confidence) ** 2;
  const [a, b, c] = [
    slope ** 2 - z2 * varianceOfSlope,
    meanY * slope - z2 * covariance,
    meanY ** 2 - z2 * varianceOfMean,
  ];
  const root = Math.sqrt(b ** 2 - a * c);
  const least = floor - meanX;
  const floorHeld = least >= offset || a * least ** 2 + 2 * b * least + c <= 0;
  return {
    at: meanX + offset,
    se: Math.sqrt(varianceOfMean + 2 * offset * covariance + offset ** 2 * varianceOfSlope) / Math.abs(slope),
    limits: {
      lower: floorHeld ? Number.NEGATIVE_INFINITY : meanX + c / (root - b),
      upper: a > 0 ? meanX + (root - b) / a : Number.POSITIVE_INFINITY,
      interval: "fieller",
    },
    seOfSlope: Math.sqrt(varianceOfSlope),
  };
}

/** The share of `trials` that missed, kept off 0 so that no point claims to be exact. */
export function missedShare(hits: number, trials: number): number {
  return (trials - hits + 0.5) / (trials + 1);
}
