// A study that records deaths or states, or has sessions, has a method made for it. That method comes before those
// which its protocol otherwise calls for.

import { findMethod } from "../methods/catalogue.ts";
import { jointLiveDead } from "../methods/runner/found-dead.ts";
import { leadsTo } from "../protocols.ts";
import { varyingAttributes } from "../study/attribute-summary.ts";
import type { Fates } from "../study/fates.ts";
import type { Study } from "../study/study.ts";
import { formatFew, quote } from "../text/wording.ts";
import { candidatesFor } from "./candidates.ts";
import { robustCautions } from "./cautions.ts";
import type { Clusters } from "./clusters.ts";
import type { Comparison, Recommendation } from "./comparison.ts";
import { type Diagnosis, openByAnswers } from "./diagnosis.ts";
import type { MethodFit } from "./models.ts";
import { ifEquallyCatchable } from "./outcomes.ts";
import { ROBUST, robustReasons } from "./robust.ts";

/** A method that may be recommended, and what to say if it is. Runners-up that cannot be reported are dropped later. */
export interface RankedChoice {
  method: string;
  /** Why it gives way to the next, though its fit is sound. */
  objection?: string;
  advise(fit: MethodFit): Omit<Recommendation, "method" | "options">;
}

const MULTI_STATE = "multi-state";

function unusedAttributes(study: Study): string[] {
  const attributes = varyingAttributes(study).filter(({ of }) => of === "animals");
  const unused = `The models that were compared do not use ${formatFew(attributes.map(({ name }) => quote(name)))}. A ranking of models can take such a column as a term.`;
  return attributes.length > 0 ? [unused] : [];
}

function forRecoveries(study: Study): RankedChoice {
  const ages = `If some animals were ringed as young and others as adults, the estimates are an average over both ages. With a column for the young, a survival model such as young:newlyMarked tells them apart.`;
  return {
    method: "dead-recovery",
    advise: () => ({
      reasons: [
        "Animals were marked, and later found dead. The dead-recovery model uses the numbers marked to estimate both survival and the chance that a death is reported.",
      ],
      cautions: unusedAttributes(study),
      assumptions: [ages],
      runnersUp: [],
    }),
  };
}

function forLiveAndDead(study: Study, fates: Fates): RankedChoice {
  return {
    method: "live-dead",
    advise: () => ({
      reasons: [
        `${jointLiveDead(fates)} Burnham's joint model uses both kinds of record, so it can tell an animal that died from one that left the study area.`,
      ],
      cautions: unusedAttributes(study),
      assumptions: [
        "It takes a death to be as likely to be reported outside the study area as inside it. If deaths are found only inside, its survival is apparent survival, which counts an animal that left as dead.",
        "It gives no number of animals. For that, state that the field work was repeated samples.",
      ],
      runnersUp: ["cormack-jolly-seber"],
    }),
  };
}

function forStates(states: readonly string[], withoutStates: string): RankedChoice {
  return {
    method: MULTI_STATE,
    advise: () => ({
      reasons: [
        `Animals were caught in the states ${formatFew(states.map(quote))}, and some changed state. The multi-state model estimates survival and the chances of moving. The other methods take a capture in any state as a capture.`,
      ],
      cautions: [],
      assumptions: [
        "It gives no number of animals. The methods that do give one will be too low if animals are easier to catch in some states than in others.",
      ],
      runnersUp: ["cormack-jolly-seber", withoutStates],
    }),
  };
}

function forSessions(clusters: Clusters, diagnosis: Diagnosis): RankedChoice {
  const { fits } = diagnosis.methodFits;
  // The open average can allow for heterogeneity in any study, since its priors limit it.
  const givesWay = fits.get(ROBUST)?.ignoresHeterogeneity && diagnosis.open && fits.has("open-average");
  return {
    method: ROBUST,
    objection: givesWay
      ? "The animals differ in catchability, and it could not measure by how much."
      : undefined,
    advise(fit) {
      const whatIf = ifEquallyCatchable(diagnosis, fit);
      return {
        reasons: robustReasons(clusters, fit.options),
        ...robustCautions(diagnosis),
        runnersUp: candidatesFor("robust", { ...diagnosis, open: true }, diagnosis.tallies).map(([id]) => id),
        ...(whatIf.length > 0 && { whatIf }),
      };
    },
  };
}

/** `only` is present if no other method may follow these, and holds anything that is to be said of that. */
export function firstChoices(diagnosis: Diagnosis): { choices: RankedChoice[]; only?: string[] } {
  const { protocol, design, tallies, clusters, fates } = diagnosis;
  const { study } = diagnosis.data;
  if (study && fates && protocol === "ringing") {
    if (fates.kind === "dead-recovery") return { choices: [forRecoveries(study)], only: [] };
    return { choices: [forLiveAndDead(study, fates)], only: [] };
  }
  const choices: RankedChoice[] = [];
  if (study?.stateNames?.[1] !== undefined && leadsTo(protocol, findMethod(MULTI_STATE)))
    choices.push(forStates(study.stateNames, candidatesFor(design, diagnosis, tallies)[0][0]));
  if (clusters && protocol === "repeated" && openByAnswers(diagnosis.answers) !== false)
    choices.push(forSessions(clusters, diagnosis));
  return { choices };
}

export function designName(
  { protocol, design, clusters, fates }: Diagnosis,
  { method }: Recommendation,
): Comparison["design"] {
  return (
    fates?.kind ?? (method === MULTI_STATE ? method : clusters && protocol === "repeated" ? "robust" : design)
  );
}
