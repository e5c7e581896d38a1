// Burnham's (1993) likelihood for live recaptures and dead recoveries, as a hidden Markov model. Wherever it is, an animal
// survives an interval (S), or dies and is reported (r). A survivor stays in the study area (F) or leaves for good, and
// only one that has stayed can be caught (p).

import { CAPTURE, REPORTING, SURVIVAL } from "../../models/common-parameters.ts";
import { defineFamily, type Setup } from "../../models/family.ts";
import {
  type ChainLikelihood,
  chainLikelihood,
  chance,
  type Entry,
  not,
} from "../../models/release-chain.ts";
import { CAUGHT, NOT_SEEN, pastsOf, releasesByProfile } from "../../models/releases.ts";
import { SINCE_RELEASE } from "../../models/variable.ts";
import { FOUND_DEAD, type JointStudy, lastInterval } from "./joint-study.ts";

/** The states at the end of an interval. A release is in the first. */
const [IN_AREA, AWAY, REPORTED, UNREPORTED] = [0, 1, 2, 3];

type RateName = "survival" | "capture" | "reporting" | "fidelity";

function likelihood({ data, frame, rates }: Setup<JointStudy, RateName, unknown>): ChainLikelihood {
  const [S, p, r, F] = [rates.survival, rates.capture, rates.reporting, rates.fidelity].map((rate) =>
    chance(rate),
  );
  const transitions: Entry[] = [
    [IN_AREA, IN_AREA, S, F],
    [IN_AREA, AWAY, S, not(F)],
    [IN_AREA, REPORTED, not(S), r],
    [IN_AREA, UNREPORTED, not(S), not(r)],
    [AWAY, AWAY, S],
    [AWAY, REPORTED, not(S), r],
    [AWAY, UNREPORTED, not(S), not(r)],
    [UNREPORTED, UNREPORTED],
  ];
  const observations: Entry[] = [
    [IN_AREA, CAUGHT, p],
    [IN_AREA, NOT_SEEN, not(p)],
    [AWAY, NOT_SEEN],
    [REPORTED, FOUND_DEAD],
    [UNREPORTED, NOT_SEEN],
  ];
  const pasts = Math.max(pastsOf(frame), pastsOf(rates.fidelity.frame));
  const releases = releasesByProfile(data, frame, ({ past }) => (pasts > 1 ? past : 0));
  return chainLikelihood(frame, { states: 4, transitions, observations }, releases, undefined, pasts);
}

const menu = { constant: "Constant", time: "Varies with time", newlyMarked: "Differs just after marking" };
const conditions = [SINCE_RELEASE];

export const burnhamFamily = defineFamily({
  // As with recoveries alone, there can be a second maximum where both S and r are high.
  parameters: {
    survival: { ...SURVIVAL, menu, starts: [0.6, 0.9] },
    capture: { ...CAPTURE, over: "later samples", historyTerms: ["caughtLast"] },
    reporting: { ...REPORTING, menu, starts: [0.2, 0.6] },
    fidelity: {
      title: "Fidelity",
      description: "What the chance of staying in the study area depends on.",
      menu,
      over: "intervals",
      perTime: true,
      starts: [0.9, 0.7],
      quantity: "fidelity",
      indicated: { quantity: "newlyMarkedFidelity", terms: ["newlyMarked"], implied: ["caughtLast"] },
      // Nothing depends on where an animal is after the last sample, so fidelity has no interval there.
      layout: ({ times, study }) => ({ times, study, conditions }),
    },
  },
  options: { lastInterval },
  layout: ({ times, gaps, study }: JointStudy) => ({ times, gaps, study, conditions }),
  followsMarked: true,
  likelihood,
});
