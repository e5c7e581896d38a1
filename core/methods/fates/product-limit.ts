// The survival curve of Kaplan and Meier (1958), with Greenwood's variance.
import { betaQuantile } from "../../numerics/distributions.ts";
import { estimate, logNormalLimits, mapLimits } from "../../numerics/intervals.ts";
import type { Estimate } from "../../result/result.ts";
import type { RiskSet } from "./risk-sets.ts";

/** Survival from its cumulative hazard H = −ln S, whose logarithm is nearer to normal than S is. */
export function fromHazard(H: number, se: number, confidence: number): Estimate {
  const limits = { ...logNormalLimits(H, se / H, confidence), interval: "log-log" };
  return estimate(
    Math.exp(-H),
    Math.exp(-H) * se,
    mapLimits(limits, (limit) => Math.exp(-limit)),
  );
}

/** The estimate of survival from the first start to the end of each stretch. */
export function productLimit(sets: readonly RiskSet[], confidence: number): Estimate[] {
  const tail = (1 - confidence) / 2;
  let [S, greenwood, timeAtRisk] = [1, 0, 0];
  let latest = estimate(1);
  return sets.map(({ from, to, atRisk: n, deaths: d }) => {
    timeAtRisk += n * (to - from);
    if (S === 0 || (d === 0 && S < 1)) return latest;
    if (d > 0) {
      S *= 1 - d / n;
      greenwood += d / (n * (n - d));
    }
    if (S === 1) {
      // Greenwood's variance is 0 until the first death. The limit is the survival that would seldom give no deaths.
      latest = estimate(1, 0, {
        lower: tail ** ((to - sets[0].from) / timeAtRisk),
        upper: 1,
        interval: "poisson",
      });
    } else if (S === 0) {
      // It has no value once all at risk have died. The last step then takes its binomial limit.
      const upper = (latest.upper ?? 1) * betaQuantile(1 - tail, 1, n);
      latest = estimate(0, Number.NaN, { lower: 0, upper, interval: "exact" });
    } else {
      latest = { ...fromHazard(-Math.log(S), Math.sqrt(greenwood), confidence), value: S };
    }
    return latest;
  });
}
