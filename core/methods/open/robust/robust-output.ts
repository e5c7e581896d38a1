// The robust design's result, from its fit.

import type { ModelFit } from "../../../models/fit.ts";
import { snapToBound } from "../../../models/profile.ts";
import { type RateReport, rateSets, strataOf } from "../../../models/strata.ts";
import { noEstimate } from "../../../numerics/intervals.ts";
import { oneTo, sum, zeros } from "../../../numerics/sums.ts";
import type { Warning } from "../../../result/result.ts";
import { isUntimed } from "../../../study/schedule.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { formatCount } from "../../../text/wording.ts";
import { dominantAnimal } from "../../attributes/influential.ts";
import { captureReports } from "../../closed/huggins-model.ts";
import { hugginsPopulations } from "../../closed/huggins-population.ts";
import type { EstimatorOutput } from "../../definition/method.ts";
import { assumedHeterogeneity, fitWarnings, modelOutput } from "../../results/model-output.ts";
import { fewRecaptures, warning } from "../../results/warnings.ts";
import { column, pluck, step, timeColumn } from "../../results/working.ts";
import type { RobustModel } from "./robust-model.ts";
import type { Sessions } from "./sessions.ts";

function rateReports(
  { survival, capture, emigration, stayAway, mixture }: RobustModel,
  runs: number[][],
): RateReport[] {
  const reports: RateReport[] = [{ rate: survival, quantity: "survivalRate", overGap: "survival" }];
  if (emigration) reports.push({ rate: emigration, quantity: "emigrationProbability" });
  if (stayAway && stayAway !== emigration) reports.push({ rate: stayAway, quantity: "stayAwayProbability" });
  return [...reports, ...captureReports({ rate: capture, mixture, samples: runs.map(([first]) => first) })];
}

/** Whether the samples of a session share one capture probability, which can then be given as the session's. */
function isSteadyWithinSessions({ capture }: RobustModel, runs: number[][]): boolean {
  return capture.design.variables.every(
    ({ along, values }) =>
      along !== "sample" || runs.every((run) => run.every((j) => values[j] === values[run[0]])),
  );
}

function sessionWarnings({ study, captures }: Sessions, caught: number[], blank: boolean[]): Warning[] {
  const warnings = fewRecaptures(sum(captures) - sum(caught));
  caught.forEach((n, i) => {
    if (n > 0 && !(blank[i] && captures[i] === n)) return;
    const cause =
      n === 0
        ? msg`it caught nothing. [If no one sampled then, leave it out with "occasions".]`
        : msg`no animal was caught twice within it. [To borrow from the other sessions, use <robust-design> with "captureModel" set to "constant".]`;
    warnings.push(
      warning(
        "no-estimate",
        msg`Session ${i + 1} gives no estimate of the population, because ${cause}`,
        i + 1,
      ),
    );
  });
  if (isUntimed(study)) {
    const message = msg`The study has no times, so the sessions are taken to be one unit of time apart. [If their gaps differ, give each sample's date as "times".]`;
    warnings.push(warning("sessions-untimed", message));
  }
  return warnings;
}

function belowKnownPresent(population: number | null | undefined, known: number, i: number): Warning[] {
  // The estimate is a fraction where the count is whole, so less than one animal is no disagreement.
  if (!population || population > known - 1) return [];
  const message = msg`Session ${i + 1}'s estimate is below the ${formatCount(known)} animals known to be alive then, so the interval starts at that number. [If some of them may have been away, use <robust-design> with "emigration" set to "random".]`;
  return [warning("below-known-alive", message, i + 1)];
}

/** A lucky catch of marked animals raises both n and the estimate of p*. Under heterogeneity it says little of p*. */
function covariationOf(
  { between, mixture, pStarOf, within }: RobustModel,
  sets: number[][],
): (() => number[][]) | undefined {
  if (mixture.size > 1) return undefined;
  const byProfile = sets[0].map((g) => between.covariation(g, pStarOf(g)));
  return () => {
    const terms = byProfile.map((at, g) => at(pStarOf(g)));
    return within.map((_, i) => sets.map((set) => sum(set.map((g) => terms[g][i]))));
  };
}

/** When no emigrant returns, the data fix only the product S(1 − γ″). */
function noReturns({ emigration, stayAway }: RobustModel, fit: ModelFit): Warning[] {
  if (!stayAway || stayAway === emigration || snapToBound(fit, fit.objective.offsetOf(stayAway)).value < 1)
    return [];
  const message = msg`In the best fit no animal that leaves comes back, so leaving cannot be told apart from dying. This model's survival and emigration should not be reported. [Use <robust-design> with "emigration" set to "none" or "random".]`;
  return [warning("not-identifiable", message)];
}

export function robustOutput(
  sessions: Sessions,
  model: RobustModel,
  fit: ModelFit,
  confidence: number,
): EstimatorOutput {
  const { pooled, runs, captures } = sessions;
  const { frame, mixture, within, between, emigration, capture } = model;
  const counts = sampleCounts(pooled);
  const groups = strataOf(frame);
  const sets = [zeros(frame.profiles).map((_, g) => g), ...groups.map(({ profiles }) => profiles)];
  const missed = sets[0].map(between.missed);
  const populations = hugginsPopulations(fit, within, sets, covariationOf(model, sets));

  // With no emigration, an animal that was caught before and after a session was present in it.
  const knownPresent = (s: number, i: number): number =>
    populations[i][s].seen + (emigration ? 0 : sum(sets[s].map((g) => missed[g][i])));

  const reports = rateReports(model, runs);
  const shown = reports.filter(({ rate }) => rate !== capture || isSteadyWithinSessions(model, runs));
  const found = rateSets(fit, frame, shown, confidence, ({ estimates, occasions }, _, s) => ({
    estimates,
    occasions: occasions.map((rates, i) => {
      const population = populations[i][s].estimate(confidence, knownPresent(s, i));
      // A capture probability that has run to 0 is no estimate either.
      const blank = population.value === null &&
        rates.captureProbability && { captureProbability: noEstimate() };
      return { population, ...rates, ...blank };
    }),
  }));
  const [whole] = found;
  const blank = whole.occasions.map(({ population }) => population?.value === null);
  const ofSessions = sessionWarnings(sessions, counts.caught, blank);
  const explained = (i?: number): boolean => ofSessions.some(({ occasion }) => occasion === (i ?? -1) + 1);
  const { curves, ...output } = modelOutput(fit, frame, reports, found, confidence);
  return {
    ...output,
    labels: pooled.labels,
    warnings: [
      ...ofSessions,
      ...dominantAnimal(
        frame,
        populations.map(([all]) => all),
      ),
      ...whole.occasions.flatMap(({ population }, i) =>
        belowKnownPresent(population?.value, knownPresent(0, i), i),
      ),
      ...fitWarnings(
        fit,
        found,
        (name, i) => (name === "survival" ? i === runs.length - 1 : explained(i)),
        "session",
      ),
      ...noReturns(model, fit),
      ...assumedHeterogeneity(mixture),
    ],
    working: () => ({
      counts: { ...counts, times: pooled.times, samples: pluck(runs, "length"), captures },
      tables: [
        {
          title: "The captures in each session",
          columns: [
            column("Session", "i", oneTo(runs.length)),
            timeColumn(pooled.times),
            column("Samples", "k", pluck(runs, "length")),
            column("Captures", "", captures),
            column("Animals caught", "n", counts.caught),
            column("Marked in an earlier session", "m", counts.recaptured),
            column(
              "Missed, but caught later",
              "z",
              runs.map((_, i) => sum(missed.map((each) => each[i]))),
            ),
            column(
              "Chance of any capture",
              "p*",
              whole.occasions.map(
                ({ population }, i) => counts.caught[i] / (population?.value ?? Number.NaN),
              ),
            ),
          ],
        },
      ],
      steps: [
        step("Log-likelihood at its maximum", "ℓ", fit.statistics.logLikelihood),
        step("Parameters that can be told apart", "K", fit.statistics.parameters),
      ],
      figures: curves(),
    }),
  };
}
