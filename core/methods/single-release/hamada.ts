import { invalidInput } from "../../errors.ts";
import { flag } from "../../input/fields.ts";
import { mean, sum } from "../../numerics/sums.ts";
import type { Step, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { defineMethod } from "../definition/define.ts";
import type { Example } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";
import { rateStep, step } from "../results/working.ts";
import { constantChange, noReleaseMortality, recapturesKilled, recapturesPutBack } from "./assumptions.ts";
import { blueAtC, blueAtD, redAtC, whiteAtD } from "./examples.ts";
import { positiveEstimate, productOfPowers } from "./log-line.ts";
import { fitIndex, type IndexLine, lineOfIndex, Z, Z_PRIME } from "./recapture-index.ts";
import { type Release, releaseSource, sampleTimes } from "./release.ts";
import { indexFigure, indexTable, lineSteps, releaseCounts, trapRateSteps } from "./release-working.ts";
import { rateEstimates, type TrapRates, trapRates, unmarkedTrend } from "./trap-rates.ts";
import { indexWarnings } from "./warnings.ts";

/** Suzuki and Itô, eq. 10 and §3. Where no recapture was killed, z has no such bias. */
function bias(killed: boolean): Warning[] {
  const cause = killed
    ? "The estimate from the index z′ is too low, by up to the share of the population that one catch takes, and most when survival is poor."
    : "If recaptures were killed, the estimate from the index z is too low by the share of the population that one catch takes.";
  const ofRates = killed
    ? "The capture and survival rates assume that the wild population is steady."
    : "The capture and survival rates assume that the traps kill and that the wild population is steady. They mean nothing if recaptures were put back.";
  return [
    warning(
      "biased-estimator",
      msg`${cause} The interval does not allow for that; <suzuki-ito> corrects it. ${ofRates}`,
    ),
  ];
}

/**
 * Hamada's own rates, which table 4 of Suzuki and Itô gives in brackets. They take the wild population as steady,
 * so that u₀ is the mean unmarked catch and V is 1. They undo the effect of traps that kill.
 */
function ownRates(release: Release, z: IndexLine | null): TrapRates | null {
  const { unmarked: u } = release;
  if (!z) return null;
  const total = sum(u);
  const meanCatch = {
    log: Math.log(total / u.length),
    byRecaptured: u.map(() => 0),
    byUnmarked: u.map((count) => count / total),
  };
  const steady = { atRelease: meanCatch, rate: productOfPowers(0, [meanCatch, 0]) };
  return trapRates(release, z, unmarkedTrend(release), steady);
}

function ownRateSteps({ unmarked }: Release, z: IndexLine, rates: TrapRates): Step[] {
  return [
    step("For the rates: the wild population by z", "U₀", Math.exp(z.size.log)),
    rateStep("For the rates: the factor of change in z", "b", Math.exp(z.rate.log)),
    step("Mean unmarked catch", "ū", mean(unmarked)),
    ...trapRateSteps(rates, "ū", "b"),
  ];
}

function killed(example: Example): Example {
  return { ...example, input: { ...example.input, recapturesKilled: true } };
}

/**
 * The wild population at a single release, by Hamada's (1976) z or z′, as in Suzuki and Itô, eq. 1 to 5.
 * @example
 * const result = hamada({ marked: 1000, recaptured: [60, 35, 20], unmarked: [400, 410, 390] });
 * result.estimates.wildPopulation?.value; // about 3930
 */
export const hamada = defineMethod({
  id: "hamada",
  title: "Hamada",
  family: "single-release",
  summary:
    "The wild population at a release of any size, from the ratio of marked to unmarked in later catches.",
  source: releaseSource,
  options: {
    recapturesKilled: flag(
      "Recaptures killed",
      "Subtract each catch's recaptures from the number released. This uses Hamada's index z′ in place of z.",
    ).default(false),
    recapturesPutBack: flag(
      "Recaptures put back",
      "State that recaptures were released alive. The rates and the warning that apply to traps that kill are then left out.",
    ).default(false),
  },
  results: { study: ["wildPopulation", "apparentSurvivalRate", "captureRate", "survivalRate"] },
  assumptions: [constantChange, ...noReleaseMortality],
  adjustAssumptions: (listed, options) => [
    ...listed,
    options.recapturesKilled ? recapturesKilled : recapturesPutBack,
  ],
  references: ["hamada1976", "suzukiIto", "ito1974"],
  alternatives: {
    "suzuki-ito": "the traps kill, and you want to correct the bias that this causes",
    "jackson-positive":
      "the marked animals came from the population itself, or some catches have no recaptures",
  },
  examples: [killed(blueAtC), killed(redAtC), killed(whiteAtD), killed(blueAtD)],

  estimate(release, { recapturesKilled, recapturesPutBack, confidence }) {
    if (recapturesKilled && recapturesPutBack) {
      throw invalidInput(
        msg`"recapturesKilled" and "recapturesPutBack" are both true. Set only the one that holds.`,
        {
          field: "recapturesPutBack",
        },
      );
    }
    const noneKilled = recapturesPutBack || release.fates?.killed === 0;
    const line = fitIndex(release, recapturesKilled ? Z_PRIME : Z);
    const [wildPopulation, apparentSurvivalRate] = [line.size, line.rate].map((quantity) =>
      positiveEstimate(quantity, line.uncertainty, confidence),
    );
    const z = recapturesKilled ? lineOfIndex(release, Z) : line;
    const rates = noneKilled ? null : ownRates(release, z);
    return {
      estimates: { wildPopulation, apparentSurvivalRate, ...(rates && rateEstimates(rates, confidence)) },
      times: sampleTimes(release),
      statistics: { ...line.overdispersion },
      warnings: [...indexWarnings(release, line), ...(noneKilled ? [] : bias(recapturesKilled))],
      working: () => ({
        counts: releaseCounts(release),
        tables: [indexTable(release, line)],
        steps: [
          ...lineSteps(line),
          step("Wild population", `10⁴ / ${line.index.symbol}₀`, Math.exp(line.size.log)),
          ...(z && rates ? ownRateSteps(release, z, rates) : []),
        ],
        figures: [indexFigure(release, line, confidence)],
      }),
    };
  },
});
