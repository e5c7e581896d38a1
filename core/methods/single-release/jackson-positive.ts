import { estimate, type Limits } from "../../numerics/intervals.ts";
import { wilsonLimits } from "../../numerics/proportions.ts";
import { zeros } from "../../numerics/sums.ts";
import type { Estimate, Figure, Table, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { belowKnownAlive, forAdjustedEstimate, outsideLimits, warning } from "../results/warnings.ts";
import { column, fittedAndObserved, rateStep, step } from "../results/working.ts";
import { constantDilution, noReleaseMortality, recapturesPutBack } from "./assumptions.ts";
import { logLimits, tLimits, withDispersion } from "./dispersion.ts";
import { blueRecapturesAtC, twoCatches } from "./examples.ts";
import { type Catches, type Dilution, fitDilution } from "./jackson-positive-likelihood.ts";
import {
  checkedCatches,
  checkTwoCatches,
  type Release,
  releaseSource,
  sampleTimes,
  wholeCatches,
} from "./release.ts";
import { catchTable, onlyAt, releaseCounts, TIME_AXIS } from "./release-working.ts";
import { checkSizeAtRelease, checkSlope, risingLine } from "./slope.ts";
import { releaseWarnings } from "./warnings.ts";

/** Bailey (1952), eq. 22 and 23. Null unless the catches are two, at times p and 2p. */
function adjusted(a: number, { t, r, u }: Catches, limits: Limits): Estimate | null {
  if (t.length !== 2 || Math.abs(t[1] / t[0] - 2) > 1e-9) return null;
  const [rp, r2p, np, n2p] = [r[0], r[1], r[0] + u[0], r[1] + u[1]];
  const x = (a * (np + 1) * (np + 2) * r2p) / (n2p * (rp + 1) * (rp + 2));
  const V =
    x ** 2 -
    (a ** 2 * (np + 1) * (np + 2) * (np + 3) * (np + 4) * r2p * (r2p - 1)) /
      (n2p * (n2p - 1) * (rp + 1) * (rp + 2) * (rp + 3) * (rp + 4));
  return estimate(x, Math.sqrt(V), limits);
}

function mostlyMarked(a: number, x: number): Warning[] {
  if (a <= x / 2) return [];
  const message = msg`Over half the population was marked. If these animals were reared and added to it, their share does not fall by a constant factor, and the estimate is too low. [Use <hamada> or <suzuki-ito>.]`;
  return [warning("mostly-marked", message)];
}

function fitTable(release: Release, used: number[], { shares }: Dilution): Table {
  const caught = wholeCatches(release);
  const expected = zeros(caught.length);
  for (const [j, i] of used.entries()) expected[i] = caught[i] * shares[j];
  return catchTable("Recaptures, seen and expected", release, [
    column("Caught", "n", caught),
    column("Recaptured", "r", release.recaptured),
    column("Expected", "na / (xρᵗ)", onlyAt(used, expected)),
  ]);
}

const CURVE_POINTS = 40;

/** On a plain scale, so that a catch without recaptures is seen. */
function shareFigure({ t, r, u }: Catches, { logShare, beta }: Dilution, confidence: number): Figure {
  const curve = zeros(CURVE_POINTS + 1).map((_, i) => (t[t.length - 1] * i) / CURVE_POINTS);
  const observed = t.map((x, j) => {
    const { lower, upper } = wilsonLimits(r[j], r[j] + u[j], confidence);
    return { x, y: r[j] / (r[j] + u[j]), lower, upper };
  });
  return {
    title: "The marked share of each catch should follow the curve",
    x: TIME_AXIS,
    y: { label: "Marked share of the catch" },
    layers: fittedAndObserved(
      curve.map((x) => ({ x, y: Math.exp(logShare - beta * x) })),
      observed,
    ),
  };
}

/**
 * The population at a single release: Jackson's (1937) positive method, by Bailey's maximum likelihood.
 * @example
 * const result = jacksonPositive({ marked: 1000, recaptured: [60, 35, 20], unmarked: [400, 410, 390] });
 * result.estimates.population?.value; // about 4690
 */
export const jacksonPositive = defineMethod({
  id: "jackson-positive",
  title: "Jackson's positive method",
  family: "single-release",
  summary:
    "The population at a release and its birth rate, from how fast new animals lower the marked share of the catch.",
  source: releaseSource,
  options: {},
  results: { study: ["population", "adjustedPopulation", "birthFactor", "instantaneousBirthRate"] },
  assumptions: [constantDilution, recapturesPutBack, ...noReleaseMortality],
  references: ["bailey1952", "bailey1951", "jackson1937"],
  alternatives: {
    hamada: "you added reared animals to a wild population",
    "suzuki-ito": "the traps kill what they catch",
    "jolly-seber": "you marked in every sample",
  },
  examples: [twoCatches, blueRecapturesAtC],

  estimate(release, { confidence }) {
    const { marked: a, recaptured, unmarked, times } = release;
    const used = checkedCatches(release);
    checkTwoCatches(release, used);
    const catches = {
      t: used.map((i) => times[i]),
      r: used.map((i) => recaptured[i] ?? 0),
      u: used.map((i) => unmarked[i]),
    };
    const fit = fitDilution(catches);
    const { beta, overdispersion } = fit;
    const [x, rho] = [a / Math.exp(fit.logShare), Math.exp(beta)];
    const ofBeta = withDispersion(fit.varianceOfBeta, overdispersion);
    checkSlope(release, -beta, ofBeta, overdispersion);
    checkSizeAtRelease(x);

    // The standard errors are Bailey's, from the counts alone. Only the limits allow for scatter.
    const limits = floorAtKnownAlive(
      a,
      logLimits(x, withDispersion(fit.varianceOfLogShare, overdispersion), confidence),
    );
    const seOfBeta = Math.sqrt(fit.varianceOfBeta);
    const adjustedPopulation = adjusted(a, catches, limits);
    return {
      estimates: {
        population: estimate(x, x * Math.sqrt(fit.varianceOfLogShare), limits),
        ...(adjustedPopulation && { adjustedPopulation }),
        birthFactor: estimate(rho, rho * seOfBeta, logLimits(rho, ofBeta, confidence)),
        instantaneousBirthRate: estimate(beta, seOfBeta, tLimits(beta, ofBeta, confidence)),
      },
      times: sampleTimes(release),
      statistics: { ...overdispersion },
      warnings: [
        ...releaseWarnings(release, used, overdispersion),
        ...risingLine(-beta, ofBeta),
        ...belowKnownAlive(x, a),
        ...(adjustedPopulation ? forAdjustedEstimate(outsideLimits(adjustedPopulation, a)) : []),
        ...mostlyMarked(a, x),
      ],
      working: () => ({
        counts: releaseCounts(release),
        tables: [fitTable(release, used, fit)],
        steps: [
          step("Released", "a", a),
          step("Marked share at the release, from the fitted curve", "share", a / x),
          step("Population", "x = a / share", x),
          rateStep("Birth factor", "ρ", rho),
          rateStep("Instantaneous birth rate", "β = ln ρ", beta),
          ...(adjustedPopulation
            ? [
                step(
                  "Adjusted population",
                  "a(n₁ + 1)(n₁ + 2)r₂ / (n₂(r₁ + 1)(r₁ + 2))",
                  adjustedPopulation.value ?? Number.NaN,
                ),
              ]
            : []),
        ],
        figures: [shareFigure(catches, fit, confidence)],
      }),
    };
  },
});
