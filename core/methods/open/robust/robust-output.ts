// The robust design's result, from its fit.

import { coefficientEstimates } from "../../../models/effects.ts";
import type { DeclaredModel } from "../../../models/family.ts";
import { combinationOf, predict } from "../../../models/predict.ts";
import type { RateReport } from "../../../models/rate-sets.ts";
import { oneTo, sum } from "../../../numerics/sums.ts";
import type { Figure, Warning } from "../../../result/result.ts";
import { isUntimed } from "../../../study/schedule.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { formatCount } from "../../../text/wording.ts";
import { dominantAnimal } from "../../attributes/influential.ts";
import type { EstimatorOutput, PartialWorking } from "../../definition/method.ts";
import { assumedHeterogeneity, fitWarnings } from "../../results/fit-warnings.ts";
import type { Fitted } from "../../results/model-output.ts";
import { fewRecaptures, warning } from "../../results/warnings.ts";
import { column, pluck, step, timeColumn } from "../../results/working.ts";
import type { SessionPopulations } from "./populations.ts";
import type { RobustLikelihood, RobustSetup } from "./robust-model.ts";
import type { Sessions } from "./sessions.ts";

type RobustModel = DeclaredModel & RobustSetup & RobustLikelihood;
type RobustFit = Fitted<RobustModel, SessionPopulations>;

/** A session has a capture probability only if its samples share one. */
export function sessionReports({ reports, rates: { capture }, data: { runs } }: RobustModel): RateReport[] {
  const steady = capture.variables.every(
    ({ along, values }) =>
      along !== "sample" || runs.every((run) => run.every((j) => values[j] === values[run[0]])),
  );
  const samples = runs.map(([first]) => first);
  const ofCapture = reports
    .filter(({ rate }) => rate === capture && steady)
    .map((report) => ({ ...report, samples }));
  return [...reports.filter(({ rate }) => rate !== capture), ...ofCapture];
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

/** When no emigrant returns, the data fix only the product S(1 − γ″). */
function noReturns({ model: { rates }, fit }: RobustFit): Warning[] {
  const { emigration } = rates;
  const away = new Map([["wasAway", 1]]);
  if (!emigration.formula.variables.includes("wasAway") || emigration.fixed) return [];
  if (emigration.samples.some((i) => predict(fit, emigration, away, i).estimator()().value !== 1)) return [];
  const message = msg`In the best fit no animal that leaves comes back, so leaving cannot be told apart from dying. This model's survival and emigration should not be reported. [Use <robust-design> with "emigration" set to "none" or "random".]`;
  return [warning("not-identifiable", message)];
}

export function robustWarnings(fitted: RobustFit): Warning[] {
  const { model, derived, sets } = fitted;
  const { occasions } = sets[0];
  const blank = occasions.map(({ population }) => population?.value === null);
  const ofSessions = sessionWarnings(model.data, sampleCounts(model.data.pooled).caught, blank);
  const explained = (i?: number): boolean => ofSessions.some(({ occasion }) => occasion === (i ?? -1) + 1);
  return [
    ...ofSessions,
    ...dominantAnimal(model.frame, derived.populations),
    ...occasions.flatMap(({ population }, i) =>
      belowKnownPresent(population?.value, derived.knownPresent[i], i),
    ),
    ...fitWarnings(fitted, (name, i) => name !== "survival" && explained(i), "session"),
    ...noReturns(fitted),
    ...assumedHeterogeneity(model.mixture),
  ];
}

/** Under Markov emigration, γ′ has its intercept listed too. It is that of γ″ plus the coefficient of `wasAway`. */
export function withStayAway(
  { model, fit, confidence }: RobustFit,
  { coefficients }: Partial<EstimatorOutput>,
): Partial<EstimatorOutput> {
  const { emigration } = model.rates;
  const { columns } = emigration.design;
  if (!coefficients || !columns.includes("wasAway")) return {};
  return {
    coefficients() {
      const found = coefficients();
      const both = combinationOf(
        fit,
        emigration,
        columns.map((name, j) => Number(j === 0 || name === "wasAway")),
      );
      const stayAway = coefficientEstimates(
        [{ parameter: "stayAway", term: "intercept", ...both }],
        confidence,
      );
      return { ...found, coefficients: { ...found.coefficients, ...stayAway } };
    },
  };
}

export function robustWorking({ model, fit, derived, sets }: RobustFit, figures: Figure[]): PartialWorking {
  const { pooled, runs, captures } = model.data;
  const counts = sampleCounts(pooled);
  return {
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
          column("Missed, but caught later", "z", derived.missed),
          column(
            "Chance of any capture",
            "p*",
            sets[0].occasions.map(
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
    figures,
  };
}
