// Schwarz and Arnason's (1996) likelihood, in the Poisson form that unseen.ts explains. For each stratum it is
// Σ log(the expected number with an animal's history) − (the expected number seen) + (the term in W).

import type { EventHistories } from "../../../models/events.ts";
import type { FamilyLikelihood } from "../../../models/family.ts";
import { type Mixture, mixtureOf } from "../../../models/mixture.ts";
import { countParameter, plainParameter, quasiRandom } from "../../../models/parameter.ts";
import { holdAtOne, isFreeBySample } from "../../../models/rate.ts";
import { sum, sumOver, zeros } from "../../../numerics/sums.ts";
import { firstCaptures } from "../../../study/tallies.ts";
import { type PopanSetup, popanStarts } from "./popan-starts.ts";
import { holdLastCapture } from "./rates.ts";
import {
  addBinomialChances,
  addSeenAgain,
  chainChances,
  type Events,
  eventsOf,
  type RateValues,
  recaptureHistories,
  releasesBeforeLast,
  setChances,
} from "./recaptures.ts";
import { unseenDerivative, unseenTerm } from "./unseen.ts";

/** One stratum under the present parameters. What goes by class is as if all its animals were in that class. */
export interface Flow {
  phi: RateValues;
  p: RateValues[];
  /** The stratum's entries, as a multiple of the first stratum's. */
  ratio: number;
  /** By sample: those present that were not there at the one before. */
  B: Float64Array;
  /** By class and sample: those present that have not been caught before. */
  U: Float64Array;
  /** By class, and then over all classes: the numbers expected to be seen, and never to be caught. */
  seenIn: Float64Array;
  unseenIn: Float64Array;
  seen: number;
  W: number;
}

export interface PopanLikelihood extends FamilyLikelihood {
  events: Events;
  histories: EventHistories;
  mixture: Mixture;
  /** The animals caught in each stratum. */
  animals: number[];
  /** Works out one stratum's flow, and the chances in `histories`. It overwrites the one before. */
  flowOf(profile: number): Flow;
  fitted(): { seenAgain: number[]; firstCaught: number[] };
  /** More animals than any finite estimate could be: one recapture among n animals gives about n². */
  maxAbundance: number;
}

/** The logarithm of a ratio between strata that no counts could reach. */
const MAX_LOG_RATIO = 50;

export function popanLikelihood(setup: PopanSetup): PopanLikelihood {
  const { data, frame, rates } = setup;
  const { survival, capture, entry } = rates;
  const mixture = mixtureOf(setup.choices.heterogeneity);
  const { profiles } = frame;
  const events = eventsOf(frame);
  const { k, V, first, neverAgain, size } = events;
  const histories = recaptureHistories(data, frame, mixture, true);
  const { chance, byChance } = histories;
  const { weights, byWeight, size: classes } = mixture;
  const u = firstCaptures(data);
  const animals = profiles > 1 ? Array.from(frame.animals) : [sum(u)];
  const maxAbundance = 10 * k * sum(u) ** 2;

  const plain = profiles === 1 && classes === 1 && isFreeBySample(entry);
  if (plain) holdLastCapture(rates);
  // The first capture probability is confounded with the first entries.
  if (plain && isFreeBySample(capture)) holdAtOne(capture, 0);
  // Before the first capture the data put the entries at 0, so the survival that follows them confounds nothing.
  const firstWithAnimals = isFreeBySample(capture) ? 0 : u.findIndex(Boolean);
  const typical = u.map((_, i) => (i < firstWithAnimals ? 0 : Math.expm1(1 + quasiRandom(k + i))));
  /** Those of the first stratum that are there at the start. */
  const initial = countParameter(typical.slice(0, 1), 100 * maxAbundance);
  if (entry.scales) entry.upper.fill(initial.upper[0]);
  if (isFreeBySample(entry) && entry.stride === 0) entry.typical = typical.slice(1).map(Math.log1p);
  const logRatios = plainParameter(
    animals.slice(1).map((_, g) => quasiRandom(g)),
    -MAX_LOG_RATIO,
    MAX_LOG_RATIO,
  );

  const own = (): RateValues => ({ real: new Float64Array(k * V), byReal: new Float64Array(k * V), at: 0 });
  const flow: Flow = {
    phi: { real: survival.real, byReal: survival.byReal, at: 0 },
    p: classes > 1 ? zeros(classes).map(own) : [{ real: capture.real, byReal: capture.byReal, at: 0 }],
    ratio: 1,
    B: new Float64Array(k),
    U: new Float64Array(classes * k),
    seenIn: new Float64Array(classes),
    unseenIn: new Float64Array(classes),
    seen: 0,
    W: 0,
  };
  const { phi, B, U, seenIn, unseenIn } = flow;

  function flowOf(profile: number): Flow {
    const from = capture.cell(profile, 0);
    const ratio = profile === 0 ? 1 : Math.exp(logRatios.real[profile - 1]);
    phi.at = survival.cell(profile, 0);
    for (let i = 0; i < k; i++)
      B[i] = ratio * (i === 0 ? initial.real[0] : entry.real[entry.cell(profile, i - 1)]);
    flow.ratio = ratio;
    flow.seen = 0;
    flow.W = 0;
    for (let c = 0; c < classes; c++) {
      const p = flow.p[c];
      if (classes === 1) p.at = from;
      else for (let j = 0; j < k * V; j++) p.real[j] = mixture.chance(capture.real[from + j], c);
      setChances(events, phi, p, chance, c * size);
      let seen = 0;
      let unseen = 0;
      for (let i = 0, staying = 0; i < k; i++) {
        const pi = p.real[p.at + i * V];
        const entering = B[i];
        const present = staying + entering;
        U[c * k + i] = present;
        chance[c * size + first + i] = present * pi;
        seen += present * pi;
        unseen += entering * (1 - pi) * chance[c * size + neverAgain + i * V];
        staying = present * (1 - pi) * phi.real[phi.at + i * V];
      }
      seenIn[c] = seen;
      unseenIn[c] = unseen;
      flow.seen += weights[c] * seen;
      flow.W += weights[c] * unseen;
    }
    return flow;
  }

  function addStratumGradient(profile: number): void {
    const { ratio, W } = flowOf(profile);
    const byW = unseenDerivative(animals[profile], W);
    histories.gradient(profile);
    for (let c = 0; c < classes; c++) {
      const p = flow.p[c];
      const byUnseen = weights[c] * byW;
      byWeight[c] += byW * unseenIn[c] - seenIn[c];
      let byRatio = 0;
      // `byU` is the derivative with respect to the next sample's U, directly and through every later U.
      for (let i = k - 1, byU = 0; i >= 0; i--) {
        const chi = c * size + neverAgain + i * V;
        const pi = p.real[p.at + i * V];
        const present = U[c * k + i];
        const byFirst = byChance[c * size + first + i] - weights[c];
        const byMissed = byU * phi.real[phi.at + i * V];
        const byNeverCaught = byUnseen * B[i];
        phi.byReal[phi.at + i * V] += byU * present * (1 - pi);
        p.byReal[p.at + i * V] += (byFirst - byMissed) * present - byNeverCaught * chance[chi];
        byChance[chi] += byNeverCaught * (1 - pi);
        byU = byFirst * pi + byMissed * (1 - pi);
        const byEntry = byU + byUnseen * (1 - pi) * chance[chi];
        if (i === 0) initial.byReal[0] += ratio * byEntry;
        else entry.byReal[entry.cell(profile, i - 1)] += ratio * byEntry;
        byRatio += byEntry * B[i];
      }
      if (profile > 0) logRatios.byReal[profile - 1] += byRatio;
      chainChances(events, phi, p, histories, c * size);
      for (let j = 0, cell = capture.cell(profile, 0); classes > 1 && j < k * V; j++, cell++) {
        capture.byReal[cell] += mixture.chainChance(capture.real[cell], c, p.byReal[j]);
        p.byReal[j] = 0;
      }
    }
  }

  const firstCaught = (i: number): number =>
    sumOver(classes, (c) => weights[c] * chance[c * size + first + i]);
  return {
    events,
    histories,
    mixture,
    animals,
    flowOf,
    maxAbundance,
    others: [initial, logRatios, ...mixture.parameters],
    starts: () => popanStarts(setup, animals, mixture),
    work: profiles * k * V * classes + histories.work,
    sampleSize: releasesBeforeLast(data),
    logLikelihood: () =>
      sumOver(profiles, (profile) => {
        const { seen, W } = flowOf(profile);
        return histories.logLikelihood(profile) - seen + unseenTerm(animals[profile], W);
      }),
    addGradient() {
      for (let profile = 0; profile < profiles; profile++) addStratumGradient(profile);
    },
    statistics() {
      const expected: number[] = [];
      for (let profile = 0; profile < profiles; profile++) {
        flowOf(profile);
        if (classes > 1) for (const each of histories.logChances(profile)) expected.push(each);
        else addBinomialChances(events, histories.totals(profile), chance, expected);
        for (let i = 0; i < k; i++) expected.push(firstCaught(i));
      }
      return expected;
    },
    fitted() {
      const fitted = { seenAgain: zeros(k), firstCaught: zeros(k) };
      for (let profile = 0; profile < profiles; profile++) {
        flowOf(profile);
        histories.gradient(profile);
        const expectedTotals = chance.map((each, e) => each * byChance[e]);
        for (let at = 0; at < chance.length; at += size)
          addSeenAgain(events, expectedTotals.subarray(at), chance.subarray(at), fitted.seenAgain);
        for (let i = 0; i < k; i++) fitted.firstCaught[i] += firstCaught(i);
      }
      return fitted;
    },
  };
}
