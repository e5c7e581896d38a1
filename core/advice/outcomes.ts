// What the recommendation would be with other answers: for a question that must come first, or to set beside it.

import { findMethod } from "../methods/catalogue.ts";
import { equalCatchability } from "../methods/definition/assumptions.ts";
import { assumptionsOf } from "../methods/definition/method.ts";
import type { Answers } from "./answers.ts";
import { candidatesFor } from "./candidates.ts";
import type { MethodOptions, Outcome, Recommendation } from "./comparison.ts";
import { type Diagnosis, openByAnswers } from "./diagnosis.ts";
import type { MethodFit } from "./models.ts";
import { failureOf, headlineOf } from "./reportable.ts";

type Case = [condition: string, answers: Answers];

const CLOSED: Case = ["If no animals entered or left", { animalsEnter: false, animalsLeave: false }];
const OPEN: Case = ["If animals entered or left", { animalsEnter: true, animalsLeave: true }];
const EQUAL: Case = ["If all animals were equally easy to catch", { equalCatchability: true }];

const ORIGINS: Case[] = [
  ["the marked animals were caught in the wild", { markedReared: false }],
  ["the marked animals were reared", { markedReared: true }],
];
const FATES: Case[] = [
  ["recaptures went back alive", { recapturesKilled: false }],
  ["the traps killed", { recapturesKilled: true }],
];

/** Traps that kill get one method wherever the marked animals came from, so that case is listed once. */
function releaseQuestion({ markedReared, recapturesKilled }: Answers): { text: string; cases: Case[] } {
  const origins = markedReared === undefined && !recapturesKilled ? ORIGINS : [];
  const fates = recapturesKilled === undefined ? FATES : [];
  const both = origins.length > 0 && fates.length > 0;
  const cases: Case[] = both
    ? [
        ...origins.map(([from, said]): Case => [`${from}, and ${FATES[0][0]}`, { ...said, ...FATES[0][1] }]),
        FATES[1],
      ]
    : [...origins, ...fates];
  const text = both
    ? "Were the marked animals reared, and did the traps kill?"
    : origins.length > 0
      ? "Were the marked animals reared?"
      : "Did the traps kill?";
  return { text, cases: cases.map(([condition, said]) => [`If ${condition}`, said]) };
}

function outcomeBy(method: string, [condition, said]: Case, { answers, methodFits }: Diagnosis): Outcome[] {
  const fit = methodFits.under(method, { ...answers, ...said });
  const headline = fit && !failureOf(fit) && headlineOf(fit.result);
  return headline ? [{ condition, answers: said, method, ...headline }] : [];
}

/** The interval of equal catchability, if the chosen fit does without that assumption but can make it. */
export function ifEquallyCatchable(diagnosis: Diagnosis, chosen: MethodFit): Outcome[] {
  const method = findMethod(chosen.result.method);
  const assumes = (options: MethodOptions): boolean =>
    assumptionsOf(method, options).some(({ name }) => name === equalCatchability.name);
  const canAssume = assumes({ equalCatchability: true });
  if (diagnosis.answers.equalCatchability !== undefined || assumes(chosen.options) || !canAssume) return [];
  return outcomeBy(method.id, EQUAL, diagnosis);
}

export function otherOutcomes(
  diagnosis: Diagnosis,
  chosen: MethodFit,
): Pick<Recommendation, "question" | "whatIf"> {
  function outcomeOf([condition, said]: Case): Outcome[] {
    const answers = { ...diagnosis.answers, ...said };
    const open = openByAnswers(answers) ?? diagnosis.open;
    const situation = { answers, open, reared: answers.markedReared ?? diagnosis.reared };
    for (const [method] of candidatesFor(diagnosis.design, situation, diagnosis.tallies)) {
      const found = outcomeBy(method, [condition, said], diagnosis);
      if (found.length > 0) return found;
    }
    return [];
  }
  const asking = (text: string, cases: Case[]): Pick<Recommendation, "question"> => {
    const outcomes = cases.flatMap(outcomeOf);
    return outcomes.length > 1 ? { question: { text, outcomes } } : {};
  };

  const { design, answers, openness, open } = diagnosis;
  if (design === "single-release") {
    const { text, cases } = releaseQuestion(answers);
    return asking(text, cases);
  }
  if (design !== "repeated") return {};
  const basis = openByAnswers(answers) === undefined ? openness.basis : "answers";
  // An answer already given stands: someone who said that none enter is asked only whether any leave.
  const given = Object.entries(answers).filter(([name, value]) => name in OPEN[1] && value !== undefined);
  const ifOpen: Case = [OPEN[0], { ...OPEN[1], ...Object.fromEntries(given) }];
  const whatIf = [
    ...ifEquallyCatchable(diagnosis, chosen),
    // Neither the dates nor a lack of signs can prove the case, so the other answer is shown too.
    ...(basis === "dates" || (basis === "data" && !open) ? outcomeOf(open ? CLOSED : ifOpen) : []),
  ];
  return {
    ...(basis === "undecided" && asking("Could animals enter or leave during the study?", [CLOSED, ifOpen])),
    ...(whatIf.length > 0 && { whatIf }),
  };
}
