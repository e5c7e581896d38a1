import {
  ageIndependentSurvival,
  constantSurvival,
  equalCatchability,
  noGains,
  noLosses,
  noTrapResponse,
} from "../methods/definition/assumptions.ts";
import { assumptionsOf, type Method } from "../methods/definition/method.ts";
import { recapturesKilled, recapturesPutBack } from "../methods/single-release/assumptions.ts";
import { PROTOCOLS, type Protocol } from "../protocols.ts";
import type { Result, Warning } from "../result/result.ts";
import type { Answers } from "./answers.ts";
import type { Situation } from "./candidates.ts";
import type { Evidence, MethodOptions } from "./comparison.ts";
import type { EventAdvice } from "./events/advise.ts";
import { evidenceWithin } from "./evidence.ts";
import type { MethodFits } from "./method-fits.ts";
import { type Openness, opennessOf } from "./openness.ts";
import type { StudyLayout } from "./study-layout.ts";

/** All that a recommendation rests on. What we take to be true is an answer where there is one, and otherwise the evidence. */
export interface Diagnosis extends Situation, StudyLayout {
  methodFits: MethodFits;
  evidence: Evidence[];
  /** What the data and their dates say, which an answer overrules. */
  openness: Openness;
  survivalVaries: boolean;
  unequalCatchability: boolean;
  trapResponse: boolean;
  events?: EventAdvice;
}

/** Whether the answers settle that the population is open, or that it is closed. */
export function openByAnswers({ animalsEnter, animalsLeave }: Answers): boolean | undefined {
  if (animalsEnter || animalsLeave) return true;
  return animalsEnter === false && animalsLeave === false ? false : undefined;
}

/** The warning that a release outnumbers the rest, and so may have been reared. */
const MOSTLY_MARKED = "mostly-marked";

/** A result's warnings, less any that only raises a question which the user has answered. */
export function unsettledWarnings({ warnings }: Result, { markedReared }: Answers): Warning[] {
  return warnings.filter(({ code }) => code !== MOSTLY_MARKED || markedReared !== false);
}

function hasWarning({ fits }: MethodFits, code: string): boolean {
  return [...fits.values()].some(({ result }) => result.warnings.some((each) => each.code === code));
}

/** Their samples do not follow one population through time, or the tests would take its home ranges for a fault. */
const UNORDERED: Protocol[] = ["lists", "efficiency-trials", "spatial"];

export function diagnose(layout: StudyLayout, answers: Answers, methodFits: MethodFits): Diagnosis {
  const { questions } = PROTOCOLS[layout.protocol];
  // Where closure has no bearing, the study is of survival or has no order in time.
  const openness: Openness =
    questions.includes("animalsLeave") || layout.protocol === "release"
      ? opennessOf(answers, methodFits, layout.data)
      : { open: !UNORDERED.includes(layout.protocol), basis: "data", grounds: "", evidence: [] };
  const open = openByAnswers(answers) ?? openness.open;
  const tested = UNORDERED.includes(layout.protocol)
    ? []
    : evidenceWithin(open, methodFits, layout.data.study);
  // The tests know nothing of deaths.
  const evidence = layout.fates ? [] : [...openness.evidence, ...tested];
  const shown = (question: Evidence["question"]): boolean =>
    evidence.some((item) => item.question === question && item.found);
  return {
    ...layout,
    methodFits,
    answers,
    evidence,
    openness,
    open,
    // A release that outnumbers the rest was hardly caught from them.
    reared: answers.markedReared ?? hasWarning(methodFits, MOSTLY_MARKED),
    survivalVaries: answers.survivalSteady === undefined ? shown("survivalVaries") : !answers.survivalSteady,
    unequalCatchability: shown("unequalCatchability") || answers.equalCatchability === false,
    // Unequal catchability mimics a trap response, and the test for it is not fooled in return.
    trapResponse: answers.trapResponse ?? (shown("trapResponse") && !shown("unequalCatchability")),
  };
}

/** The assumptions of a method, by name, that we believe to be broken. */
export function violatedAssumptions(method: Method, diagnosis: Diagnosis, options: MethodOptions): string[] {
  const { animalsEnter, animalsLeave, survivalDependsOnAge, recapturesKilled: killed } = diagnosis.answers;
  const ignoresSelection = diagnosis.events?.isSelective && method.id !== diagnosis.events.chosen;
  const broken = new Map([
    [noGains.name, animalsEnter ?? diagnosis.open],
    [noLosses.name, animalsLeave ?? diagnosis.open],
    [constantSurvival.name, diagnosis.survivalVaries],
    [ageIndependentSurvival.name, survivalDependsOnAge],
    [equalCatchability.name, diagnosis.unequalCatchability || ignoresSelection],
    [noTrapResponse.name, diagnosis.trapResponse],
    [recapturesPutBack.name, killed],
    [recapturesKilled.name, killed === false],
  ]);
  return assumptionsOf(method, options)
    .map(({ name }) => name)
    .filter((name) => broken.get(name));
}
