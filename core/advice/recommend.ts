import { findMethod } from "../methods/catalogue.ts";
import { PROTOCOLS } from "../protocols.ts";
import { type MessageText, messageOf, msg, partsOf } from "../text/message.ts";
import { candidatesFor } from "./candidates.ts";
import { cautionsFor } from "./cautions.ts";
import type { Clusters } from "./clusters.ts";
import type { Recommendation } from "./comparison.ts";
import { type Diagnosis, openByAnswers } from "./diagnosis.ts";
import { firstChoices, type RankedChoice } from "./first-choices.ts";
import { otherOutcomes } from "./outcomes.ts";
import { failureOf } from "./reportable.ts";
import { detectorFault } from "./spatial.ts";

/** Why we take a repeatedly sampled population to be open or closed, and what else the user has settled. */
function repeatedReasons({ answers, open, openness }: Diagnosis): string[] {
  const movement = [answers.animalsEnter && "enter", answers.animalsLeave && "leave"]
    .filter(Boolean)
    .join(" and ");
  const said = open
    ? `It was stated that animals ${movement}.`
    : "It was stated that no animals enter or leave.";
  const unanswered = openByAnswers(answers) === undefined;
  const grounds = unanswered ? openness.grounds : said;
  const meanwhile = unanswered && openness.basis === "undecided" ? ", until that question is answered" : "";
  return [
    ...(grounds ? [`${grounds} So the population is taken as ${open ? "open" : "closed"}${meanwhile}.`] : []),
    ...(answers.equalCatchability
      ? [
          "It was stated that all animals are equally easy to catch, so the interval does not allow for any that differ.",
        ]
      : []),
  ];
}

function releaseReasons({ answers, reared }: Diagnosis): string[] {
  if (reared) {
    const grounds = answers.markedReared
      ? "It was stated that the marked animals were reared."
      : "The marked animals outnumber the rest, so they are taken to have been reared and added.";
    return [`${grounds} The figure to report is then the wild population, which leaves them out.`];
  }
  if (!answers.recapturesKilled) return [];
  const grounds =
    answers.markedReared === false
      ? "It was stated that they were caught from it, so"
      : "If they were caught from it,";
  return [
    `The wild population leaves out the marked animals. ${grounds} add their number to get the whole population.`,
  ];
}

const IF_MISREAD = msg`[If some animals were recaptured, check the tags. In a file, the tag column may be the wrong one: if so, set "animalColumn".]`;

/** Why no method can follow from the protocol, if none can. */
function obstacles({ protocol, objection }: Diagnosis): MessageText[] | undefined {
  const { sentence, roles } = PROTOCOLS[protocol];
  if (!objection) return undefined;
  const advice = roles.includes("animal") || protocol === "two-event" ? msg` ${IF_MISREAD}` : "";
  return [
    msg`${objection} So these data give no estimate for a study in which ${sentence}.${advice} [If the study was of another kind, set "protocol".]`,
  ];
}

function pooledReason({ study, pooled }: Clusters, areEvents: boolean): string {
  if (!areEvents) return "The samples fall in sessions, and each session was taken as one sample.";
  const [marking, recapture] = pooled.study.pooledFrom?.runs ?? [];
  const span = (run: readonly number[], i: number): string =>
    pooled.study.labels?.[i] ?? `samples ${run[0]} to ${run.at(-1)} of ${study.times.length}`;
  return `The marking event was taken to be ${span(marking, 0)}, and the recapture event ${span(recapture, 1)}. An animal counts once in each.`;
}

/** The methods that the protocol calls for, best first, and the grounds for that order. */
function ordinaryChoices(diagnosis: Diagnosis): { choices: RankedChoice[]; grounds: MessageText[] } {
  const { protocol, design, tallies, clusters, data, events } = diagnosis;
  const candidates = [...(events?.candidates ?? []), ...candidatesFor(design, diagnosis, tallies)];
  return {
    grounds: [
      ...(data.study?.stateNames?.[1] === undefined || events ? [] : ["The states were not used."]),
      ...(clusters ? [pooledReason(clusters, protocol === "two-event")] : []),
      ...(events?.grounds ?? []),
      ...(design === "repeated" ? repeatedReasons(diagnosis) : []),
      ...(design === "single-release" ? releaseReasons(diagnosis) : []),
    ],
    choices: candidates.map(([method, reason]) => ({
      method,
      advise: (fit) => ({
        reasons: [reason, ...(events?.beside ?? [])],
        ...cautionsFor(diagnosis, fit),
        runnersUp: [...new Set([...candidates.map(([id]) => id), ...(events?.runnersUp ?? [])])],
        ...otherOutcomes(diagnosis, fit),
      }),
    })),
  };
}

function reasonFields(reasons: readonly MessageText[]): Pick<Recommendation, "reasons" | "reasonParts"> {
  const messages = reasons.map(messageOf);
  const reasonParts = messages.some(({ parts }) => parts) ? messages.map(partsOf) : undefined;
  return { reasons: messages.map(({ message }) => message), ...(reasonParts && { reasonParts }) };
}

/** Takes the first choice whose fit can be reported, and says why any first choice before it could not. */
export function recommend(diagnosis: Diagnosis): Recommendation {
  const { fits, skipped } = diagnosis.methodFits;
  const isUsable = (id: string): boolean => {
    const fit = fits.get(id);
    return fit !== undefined && !failureOf(fit);
  };
  const only = obstacles(diagnosis) ?? detectorFault(diagnosis);
  const first: { choices: RankedChoice[]; only?: MessageText[] } = only
    ? { choices: [], only }
    : firstChoices(diagnosis);
  const ordinary = first.only ? { choices: [], grounds: first.only } : ordinaryChoices(diagnosis);

  const reasons: MessageText[] = [];
  const groups = [{ choices: first.choices, grounds: [] }, ordinary];
  let rank = "first";
  for (const group of groups) {
    reasons.push(...group.grounds);
    for (const [place, { method, objection, advise }] of group.choices.entries()) {
      const fit = fits.get(method);
      if (fit && !objection && isUsable(method)) {
        const advice = advise(fit);
        return {
          method,
          options: fit.options,
          ...advice,
          ...reasonFields([...reasons, ...advice.reasons]),
          cautions: [...(fit.cautions ?? []), ...advice.cautions],
          runnersUp: advice.runnersUp.filter((id) => id !== method && isUsable(id)),
        };
      }
      if (group === ordinary && place > 0) continue;
      const refusal = skipped.find((each) => each.method === method);
      const cause = fit
        ? (failureOf(fit) ?? objection)
        : refusal && { message: refusal.reason, parts: refusal.parts };
      reasons.push(
        msg`${findMethod(method).title} would be the ${rank} choice, but not for these data. ${cause}`,
      );
      rank = "next";
    }
  }
  return {
    method: null,
    options: {},
    ...reasonFields(reasons),
    cautions: [],
    assumptions: [],
    runnersUp: [],
  };
}
