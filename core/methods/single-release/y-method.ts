// The y- and y′-methods, which estimate the whole population and subtract the release from it.

import { notEstimable } from "../../errors.ts";
import { atLeast, estimate, mapLimits } from "../../numerics/intervals.ts";
import { ROUNDING_ALLOWANCE } from "../../numerics/sums.ts";
import type { MessageText } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import type { EstimatorOutput } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";
import { step } from "../results/working.ts";
import { logLimits } from "./dispersion.ts";
import { positiveEstimate } from "./log-line.ts";
import { fitIndex, type RecaptureIndex } from "./recapture-index.ts";
import { type Release, sampleTimes } from "./release.ts";
import { indexFigure, indexTable, lineSteps, releaseCounts } from "./release-working.ts";
import { indexWarnings } from "./warnings.ts";

/** `bias` tells the user how this index errs. */
export function yMethodOutput(
  release: Release,
  index: RecaptureIndex,
  bias: MessageText,
  confidence: number,
): EstimatorOutput {
  const line = fitIndex(release, index);
  const M0 = release.marked;
  const N = Math.exp(line.size.log);
  if (N <= M0 * ROUNDING_ALLOWANCE) {
    throw notEstimable(
      `The line gives a population of ${formatCount(Math.round(N))} at the release, no more than the ${formatCount(M0)} released, ` +
        "which leaves no wild animals. This happens when there are more marked animals than wild ones, as in a release of sterile insects.",
      ["hamada", "suzuki-ito"],
    );
  }
  const ofLog = line.uncertainty(line.size);
  const se = N * Math.sqrt(ofLog.variance);
  const limits = atLeast(M0, logLimits(N, ofLog, confidence));

  return {
    estimates: {
      population: estimate(N, se, limits),
      wildPopulation: estimate(
        N - M0,
        se,
        mapLimits(limits, (limit) => limit - M0),
      ),
      apparentSurvivalRate: positiveEstimate(line.rate, line.uncertainty, confidence),
    },
    times: sampleTimes(release),
    statistics: { ...line.overdispersion },
    warnings: [...indexWarnings(release, line), warning("biased-estimator", bias)],
    working: () => ({
      counts: releaseCounts(release),
      tables: [indexTable(release, line)],
      steps: [
        ...lineSteps(line),
        step("Population", `N = 10⁴ / ${index.symbol}₀`, N),
        step("Released", "M₀", M0),
        step("Wild population", "N − M₀", N - M0),
      ],
      figures: [indexFigure(release, line, confidence)],
    }),
  };
}
