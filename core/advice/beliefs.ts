import {
  ageFreeSurvival,
  equalCatchability,
  noGains,
  noLosses,
  noTrapResponse,
  steadySurvival,
} from "../methods/assumptions.ts";
import type { Method } from "../methods/method.ts";
import { recapturesKilled, recapturesPutBack } from "../methods/single-release/assumptions.ts";
import type { Answers } from "./answers.ts";
import type { Evidence, Options } from "./comparison.ts";
import { evidenceOfOpenness, furtherEvidence } from "./evidence.ts";
import type { Trials } from "./trials.ts";

/** What we take to be true of the population: an answer where there is one, and otherwise the evidence. */
export interface Beliefs {
  answers: Answers;
  evidence: Evidence[];
  open: boolean;
  survivalVaries: boolean;
  unequalCatchability: boolean;
  trapResponse: boolean;
}

/** Whether the answers settle that the population is open, or that it is closed. */
export function saidOpen({ animalsEnter, animalsLeave }: Answers): boolean | undefined {
  if (animalsEnter || animalsLeave) return true;
  return animalsEnter === false && animalsLeave === false ? false : undefined;
}

export function beliefsFrom(answers: Answers, trials: Trials): Beliefs {
  const openness = evidenceOfOpenness(trials);
  const open = saidOpen(answers) ?? openness.some(({ found }) => found);
  const evidence = [...openness, ...furtherEvidence(trials, open)];
  const shown = (question: Evidence["question"]): boolean =>
    evidence.some((item) => item.question === question && item.found);
  return {
    answers,
    evidence,
    open,
    survivalVaries: answers.survivalSteady === undefined ? shown("survivalVaries") : !answers.survivalSteady,
    unequalCatchability: shown("unequalCatchability"),
    trapResponse: shown("trapResponse"),
  };
}

/** The assumptions of a method, by name, that we believe to be broken. */
export function doubtsAbout({ assumptions }: Method, beliefs: Beliefs, options: Options): string[] {
  const { animalsEnter, animalsLeave, survivalDependsOnAge, recapturesKilled: killed } = beliefs.answers;
  const broken = new Map([
    [noGains.name, animalsEnter ?? beliefs.open],
    [noLosses.name, animalsLeave ?? beliefs.open],
    [steadySurvival.name, beliefs.survivalVaries],
    [ageFreeSurvival.name, survivalDependsOnAge],
    [equalCatchability.name, beliefs.unequalCatchability],
    [noTrapResponse.name, beliefs.trapResponse && options.model !== "behaviour"],
    [recapturesPutBack.name, killed],
    [recapturesKilled.name, killed === false],
  ]);
  return assumptions.map(({ name }) => name).filter((name) => broken.get(name));
}
