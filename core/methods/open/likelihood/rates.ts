// Survival and capture, as the models of live recaptures have them.

import { CAPTURE, SURVIVAL } from "../../../models/common-parameters.ts";
import type { ParameterDeclaration, Setup } from "../../../models/family.ts";
import { parseFormula, usesTerm } from "../../../models/formula.ts";
import { holdAtOne, isFreeBySample, type Rate } from "../../../models/rate.ts";
import type { Layout } from "../../../models/terms.ts";
import { SINCE_RELEASE } from "../../../models/variable.ts";
import type { SimulationTraits } from "../../definition/simulation-traits.ts";
import { MIN_RECAPTURES } from "../../results/warnings.ts";
import type { Trellis } from "../trellis.ts";

export type Rates = Record<"survival" | "capture", Rate>;

/** What the likelihood of the recaptures reads, whichever family it is a part of. */
export type RecaptureSetup = Pick<
  Setup<Trellis, "survival" | "capture", unknown>,
  "data" | "frame" | "rates"
>;

/** For the models that follow each animal from its release, and so allow for transients and a trap response. */
export const RELEASE_RATES: Record<"survival" | "capture", ParameterDeclaration> = {
  survival: { ...SURVIVAL, historyTerms: ["newlyMarked"] },
  capture: { ...CAPTURE, historyTerms: ["caughtLast"] },
};

export const NEWLY_MARKED_RATES = ["newlyMarkedSurvivalRate", "newlyMarkedCaptureProbability"] as const;

export function releaseLayout({ times, study }: Trellis): Layout {
  return { times, study, conditions: study ? [SINCE_RELEASE] : [] };
}

export type RateChoices = Record<"survivalModel" | "captureModel", string>;

export const RATE_MODELS: RateChoices[] = [
  { survivalModel: "constant", captureModel: "constant" },
  { survivalModel: "constant", captureModel: "time" },
  { survivalModel: "time", captureModel: "constant" },
  { survivalModel: "time", captureModel: "time" },
];

/** For a method that gives a trend. AIC often chooses constant capture when the effort changes, and the trend is then false. */
export const TREND_MODELS: RateChoices[] = RATE_MODELS.filter(({ captureModel }) => captureModel === "time");

/** Where the last survival can absorb the last capture probability, holding that at 1 costs no likelihood. */
export function holdLastCapture({ survival, capture }: Rates): void {
  const absorbed = capture.formula.variables.every((name) => survival.formula.variables.includes(name));
  if (isFreeBySample(survival) && isFreeBySample(capture) && absorbed)
    holdAtOne(capture, capture.frame.times.length - 1);
}

/**
 * Starting values of φ and p. Sparse data can have one local maximum with high survival and low capture
 * probability, and another with the reverse.
 */
const STARTS = [
  { survival: 0.7, capture: 0.5 },
  { survival: 0.95, capture: 0.1 },
  { survival: 0.15, capture: 0.97 },
];

export function rateStarts({ recaptured, seenAgain }: Trellis): typeof STARTS {
  const sparse = Math.min(...recaptured.slice(1), ...seenAgain.slice(0, -1)) < MIN_RECAPTURES;
  return STARTS.slice(0, sparse ? STARTS.length : 1);
}

/** `microseconds` is the cost on sparse data, for k samples and about so many parameters in the two rates. */
export function rateModelTraits<Choices extends RateChoices & { heterogeneity?: string }>(
  microseconds: (k: number, parameters: number) => number,
): SimulationTraits<Choices> {
  return {
    variesBySample: ({ survivalModel, captureModel }) =>
      usesTerm({ survivalModel, captureModel }, "time", "trend"),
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
