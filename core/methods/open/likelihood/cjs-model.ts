// The Cormack-Jolly-Seber likelihood: the chance of every history, given its first capture.

import { defineFamily, type FamilyLikelihood } from "../../../models/family.ts";
import { mixtureOf } from "../../../models/mixture.ts";
import { sumOver } from "../../../numerics/sums.ts";
import { withConfoundedProducts } from "./confounded-products.ts";
import { holdLastCapture, RELEASE_RATES, type RecaptureSetup, rateStarts, releaseLayout } from "./rates.ts";
import {
  addBinomialChances,
  addSeenAgain,
  chainChances,
  eventsOf,
  recaptureHistories,
  releasesBeforeLast,
  setChances,
} from "./recaptures.ts";

export interface RecaptureLikelihood extends FamilyLikelihood {
  /** How many of each sample's release the model expects to be seen again. */
  fittedSeenAgain(): number[];
}

export function recaptureLikelihood({ data, frame, rates }: RecaptureSetup): RecaptureLikelihood {
  const { survival, capture } = rates;
  const events = eventsOf(frame);
  const histories = recaptureHistories(data, frame, mixtureOf("none"), false);
  const [phi, p] = [survival, capture].map(({ real, byReal }) => ({ real, byReal, at: 0 }));

  function select(profile: number): void {
    phi.at = survival.cell(profile, 0);
    p.at = capture.cell(profile, 0);
    setChances(events, phi, p, histories.chance, 0);
  }
  return {
    work: frame.profiles * events.k * events.V,
    sampleSize: releasesBeforeLast(data),
    logLikelihood: () =>
      sumOver(frame.profiles, (profile) => {
        select(profile);
        return histories.logLikelihood(profile);
      }),
    addGradient() {
      for (let profile = 0; profile < frame.profiles; profile++) {
        select(profile);
        histories.gradient(profile);
        chainChances(events, phi, p, histories, 0);
      }
    },
    statistics() {
      const chances: number[] = [];
      for (let profile = 0; profile < frame.profiles; profile++) {
        select(profile);
        addBinomialChances(events, histories.totals(profile), histories.chance, chances);
      }
      return chances;
    },
    fittedSeenAgain() {
      const fitted = frame.times.map(() => 0);
      for (let profile = 0; profile < frame.profiles; profile++) {
        select(profile);
        addSeenAgain(events, histories.totals(profile), histories.chance, fitted);
      }
      return fitted;
    },
  };
}

export const cjsFamily = defineFamily({
  parameters: {
    survival: RELEASE_RATES.survival,
    capture: { ...RELEASE_RATES.capture, over: "later samples" },
  },
  layout: releaseLayout,
  followsMarked: true,
  likelihood(setup) {
    holdLastCapture(setup.rates);
    return {
      ...recaptureLikelihood(setup),
      starts: () => rateStarts(setup.data).map((start) => setup.startAt(start)),
    };
  },
  derived: (fit, model, confidence) => ({ amend: withConfoundedProducts(fit, model, confidence) }),
});
