// The Cormack-Jolly-Seber likelihood: the chance of every history, given its first capture.

import { mixtureOf } from "../../../models/mixture.ts";
import type { Model } from "../../../models/model.ts";
import { sumOver } from "../../../numerics/sums.ts";
import type { Trellis } from "../trellis.ts";
import { type Rates, rateStarts } from "./rates.ts";
import {
  addBinomialChances,
  addSeenAgain,
  chainChances,
  eventsOf,
  recaptureHistories,
  releasesBeforeLast,
  setChances,
} from "./recaptures.ts";

export interface CjsModel extends Model {
  rates: Rates;
  /** How many of each sample's release the model expects to be seen again. */
  fittedSeenAgain(): number[];
}

export function cjsModel(data: Trellis, rates: Rates): CjsModel {
  const { frame, survival, capture } = rates;
  const events = eventsOf(frame);
  const histories = recaptureHistories(data, frame, mixtureOf("none"), false);
  const [phi, p] = [survival, capture].map(({ real, byReal }) => ({ real, byReal, at: 0 }));

  function select(profile: number): void {
    phi.at = profile * survival.design.stride;
    p.at = profile * capture.design.stride;
    setChances(events, phi, p, histories.chance, 0);
  }
  return {
    rates,
    parameters: [survival, capture],
    starts: () => rateStarts(data, rates),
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
