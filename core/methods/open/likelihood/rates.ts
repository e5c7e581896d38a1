// Survival and capture, as both models have them.

import { parseFormula } from "../../../models/formula.ts";
import { buildFrame, type Frame } from "../../../models/frame.ts";
import { formulaOption, overdispersion, withHistoryTerms } from "../../../models/options.ts";
import { holdAtOne, isFreeBySample, type Rate, rateParameter } from "../../../models/rate.ts";
import { gapsBetween } from "../../../study/schedule.ts";
import type { Values } from "../../definition/method.ts";
import type { SimulationTraits } from "../../definition/simulation-traits.ts";
import { strataFormula } from "../../results/model-output.ts";
import { MIN_RECAPTURES } from "../../results/warnings.ts";
import type { Trellis } from "../trellis.ts";
import { HISTORY_TERMS } from "./recaptures.ts";

export const rateOptions = {
  survivalModel: formulaOption("Survival", "What the survival rate depends on."),
  captureModel: formulaOption("Capture", "What the capture probability depends on."),
  overdispersion,
};

/** For the models that follow each animal from its release, and so allow for transients and a trap response. */
export const historyRateOptions = {
  ...rateOptions,
  survivalModel: withHistoryTerms(rateOptions.survivalModel, "newlyMarked"),
  captureModel: withHistoryTerms(rateOptions.captureModel, "caughtLast"),
};

export type RateChoices = Omit<Values<typeof rateOptions>, "overdispersion">;

export const RATE_MODELS: RateChoices[] = [
  { survivalModel: "constant", captureModel: "constant" },
  { survivalModel: "constant", captureModel: "time" },
  { survivalModel: "time", captureModel: "constant" },
  { survivalModel: "time", captureModel: "time" },
];

/** For a method that gives a trend. AIC often chooses constant capture when the effort changes, and the trend is then false. */
export const TREND_MODELS: RateChoices[] = RATE_MODELS.filter(({ captureModel }) => captureModel === "time");

/** Whether any of the formulas among a method's settings has one of these terms. */
export function usesTerm(settings: object, ...names: string[]): boolean {
  return Object.entries(settings).some(
    ([option, value]) =>
      option.endsWith("Model") && parseFormula(value, option).variables.some((name) => names.includes(name)),
  );
}

export interface Rates {
  frame: Frame;
  survival: Rate;
  capture: Rate;
}

/** `firstCaptured` is the first sample whose capture probability the model has. */
export function ratesOf(
  data: Trellis,
  choices: RateChoices & { strata?: string[] },
  firstCaptured: 0 | 1,
): Rates {
  const { times, study } = data;
  const phi = parseFormula(choices.survivalModel, "survivalModel");
  const p = parseFormula(choices.captureModel, "captureModel");
  const frame = buildFrame(data, [phi, p, strataFormula(choices.strata)], study ? HISTORY_TERMS : []);
  const survival = rateParameter(frame, { name: "survival", formula: phi, gaps: gapsBetween(times) });
  const samples = [...times.keys()].slice(firstCaptured);
  const capture = rateParameter(frame, { name: "capture", formula: p, samples });
  return { frame, survival, capture };
}

/** Where the last survival can absorb the last capture probability, holding that at 1 costs no likelihood. */
export function holdLastCapture({ frame, survival, capture }: Rates): void {
  const absorbed = capture.formula.variables.every((name) => survival.formula.variables.includes(name));
  if (isFreeBySample(survival) && isFreeBySample(capture) && absorbed)
    holdAtOne(capture, frame, frame.times.length - 1);
}

/**
 * Starting values of φ and p. Sparse data can have one local maximum with high survival and low capture
 * probability, and another with the reverse.
 */
const STARTS = [
  [0.7, 0.5],
  [0.95, 0.1],
  [0.15, 0.97],
] as const;

/** The coordinates of survival and capture, for each search. */
export function rateStarts({ recaptured, seenAgain }: Trellis, { survival, capture }: Rates): number[][] {
  const sparse = Math.min(...recaptured.slice(1), ...seenAgain.slice(0, -1)) < MIN_RECAPTURES;
  return STARTS.slice(0, sparse ? STARTS.length : 1).map(([phi, p]) => [
    ...survival.startAt(phi),
    ...capture.startAt(p).map((at, j) => Math.max(at, capture.lower[j])),
  ]);
}

/** `microseconds` is the cost on sparse data, for k samples and about so many parameters in the two rates. */
export function rateModelTraits<Choices extends RateChoices & { heterogeneity?: string }>(
  microseconds: (k: number, parameters: number) => number,
): SimulationTraits<Choices> {
  return {
    variesBySample: (settings) => usesTerm(settings, "time", "trend"),
    microseconds({ samples: k, captures }, { survivalModel, captureModel, heterogeneity = "none" }) {
      const formulas = [survivalModel, captureModel].map((formula) => parseFormula(formula, "formula"));
      const sizes = formulas.map(({ terms }) =>
        terms.reduce((total, term) => total + (term.includes("time") ? k - 1 : 1), 1),
      );
      const parameters = sizes[0] + sizes[1];
      // Any other term, and any mixture, takes some dozens of passes over the histories.
      const byHistory = formulas.some(({ variables }) => variables.some((name) => name !== "time"));
      const passes = heterogeneity === "none" ? (byHistory ? 1 : 0) : 5 * k;
      return microseconds(k, parameters) + 0.3 * passes * captures * k * (parameters + 10);
    },
  };
}
