// What speaks against a recommended figure, and what its user must check in the field.

import { findMethod } from "../methods/catalogue.ts";
import { equalCatchability } from "../methods/definition/assumptions.ts";
import { assumptionsOf, type Method } from "../methods/definition/method.ts";
import { MIN_RECAPTURES } from "../methods/results/warnings.ts";
import { sum } from "../numerics/sums.ts";
import { PROTOCOLS } from "../protocols.ts";
import { pluralize } from "../text/wording.ts";
import type { Situation } from "./candidates.ts";
import type { Recommendation, StudyType } from "./comparison.ts";
import { type Diagnosis, openByAnswers, violatedAssumptions } from "./diagnosis.ts";
import { messagesOf } from "./evidence.ts";
import { findingOf } from "./finding.ts";
import type { MethodFits } from "./method-fits.ts";
import type { MethodFit } from "./models.ts";

/** `cautions` are about these data. `assumptions` stand in every study of the kind, since no data can check them. */
export type Cautions = Pick<Recommendation, "cautions" | "assumptions">;

function present(sentences: (string | false | undefined)[]): string[] {
  return sentences.filter((sentence) => typeof sentence === "string");
}

function closureCaution({ answers, openness }: Diagnosis): string | false {
  const contradicted = openByAnswers(answers) === false && openness.open && openness.basis === "data";
  const signs = messagesOf(openness.evidence, "open", true).join(" ");
  return contradicted && `The population was stated to be closed, but the data disagree. ${signs}`;
}

function closureAssumption({ answers, openness }: Diagnosis): string | false {
  if (openByAnswers(answers) !== undefined || (openness.open && openness.basis === "data")) return false;
  if (openness.open)
    return "The estimate assumes that animals entered or left, which these data do not prove.";
  return openness.basis === "data"
    ? "The estimate assumes that no animals entered or left. Tests of closure miss small changes."
    : "These data cannot show whether animals entered or left. The estimate assumes that none did.";
}

function releaseAssumptions({ answers, reared }: Diagnosis): string[] {
  return present([
    answers.recapturesKilled === undefined &&
      "The estimate assumes that the recaptured animals were released alive. If the traps killed them, another method is the right one.",
    answers.markedReared === undefined &&
      !reared &&
      !answers.recapturesKilled &&
      "The population includes the marked animals. If they were reared and added to it, the wild animals should be estimated alone.",
    reared && "If reared animals are harder to catch than wild ones, the estimate is too high.",
  ]);
}

/** The faults that leave no trace in the captures, so that no interval can allow for them. */
function undetectable(design: StudyType, { answers, open }: Situation): string[] {
  if (design === "recoveries") return [];
  if (design === "known-fate")
    return [
      "An animal whose signal was lost is taken to be no more likely to have died than the rest. If some lost signals were deaths, survival is too high.",
    ];
  if (design === "marked-only") return ["Marks that are lost or overlooked make survival too low."];
  if (design === "efficiency-trials")
    return [
      "Marked animals that die, lose their marks or stop migrating before they reach the trap make the estimate too high.",
      "Animals that passed while the trap was not fishing are left out of the estimate.",
    ];
  if (design === "spatial")
    return [
      "The estimate assumes that no animals entered or left, and that each kept one home range throughout.",
      "Marks that are lost or overlooked make the estimate too high.",
      "Animals that can never be caught are left out of the estimate.",
    ];
  if (design === "lists")
    return [
      "Records of one person that were not matched make the estimate too high.",
      "Those who could never be on any list are left out of the estimate.",
    ];
  const openSeries = design === "repeated" && open;
  return present([
    design !== "removal" && "Marks that are lost or overlooked make the estimate too high.",
    "Animals that can never be caught are left out of the estimate.",
    openSeries &&
      answers.longAbsences === undefined &&
      "If many animals stay away for several samples and then return, the estimate is too low.",
    openSeries &&
      answers.trapResponse !== false &&
      "If animals learn to seek the traps, the estimate is too low. If they learn to avoid them, it is too high.",
  ]);
}

/** A method that allows for animals that differ is not hurt by most of what the fit test finds. */
function fitTestCautions(method: Method, fit: MethodFit, { fits }: MethodFits): string[] {
  const assumesAlike = assumptionsOf(method, fit.options).some(({ name }) => name === equalCatchability.name);
  const hasOwnTest = "chiSquare" in fit.result.statistics;
  return (fits.get("open-fit-test")?.result.warnings ?? [])
    .filter(({ code }) => !(hasOwnTest && code === "poor-fit"))
    .filter(({ code }) => (assumesAlike ? code !== "not-testable" : code === "trap-shy"))
    .map(findingOf);
}

/** With uneven samples and a trap response, simulated intervals covered 77 to 86% unless told, and over 93% if told. */
function hiddenResponseCautions({ answers }: Diagnosis, { result }: MethodFit): string[] {
  const { timeWeight, trapResponseWeight } = result.statistics;
  if (answers.trapResponse !== undefined || !((timeWeight ?? 0) > 0.5 && (trapResponseWeight ?? 1) < 0.5))
    return [];
  return [
    "The catches are uneven, which can hide a trap response, and the interval then allows too little for one. If the animals may learn to seek or avoid the traps, the analysis should be told that capture changes behaviour.",
  ];
}

export function robustCautions(diagnosis: Diagnosis): Cautions {
  return {
    cautions: present([
      diagnosis.answers.survivalDependsOnAge &&
        "Survival here is a blend of the ages. If age was recorded, the robust design can take that column as a term of its survival model.",
    ]),
    assumptions: [
      "The estimate assumes that no animals arrived, left or died within a session. Each population is of the animals present then, without any that were away.",
      ...undetectable("robust", diagnosis),
    ],
  };
}

export function cautionsFor(diagnosis: Diagnosis, fit: MethodFit): Cautions {
  const { design, tallies, methodFits } = diagnosis;
  const method = findMethod(fit.result.method);
  const assumed = assumptionsOf(method, fit.options);
  const doubts = violatedAssumptions(method, diagnosis, fit.options);
  const recaptures = sum((tallies.recaptured ?? []).map((count) => count ?? 0));
  const untested =
    design === "repeated" &&
    diagnosis.answers.equalCatchability === undefined &&
    assumed.some(({ name }) => name === equalCatchability.name && !doubts.includes(name));
  const hasClosure = PROTOCOLS[diagnosis.protocol].questions.includes("animalsLeave");
  return {
    cautions: present([
      ...(diagnosis.events?.cautions ?? []),
      tallies.recaptured &&
        design !== "removal" &&
        method.family !== "spatial" &&
        recaptures < MIN_RECAPTURES &&
        `The whole study has ${pluralize(recaptures, "recapture")}, so no method can say much. The interval says more than the estimate.`,
      ...assumed
        .filter(({ name }) => doubts.includes(name))
        .map(
          ({ name, ifBroken }) =>
            `The assumption "${name}" is in doubt. If it is not true: ${ifBroken[0].toLowerCase()}${ifBroken.slice(1)}`,
        ),
      ...hiddenResponseCautions(diagnosis, fit),
      ...(diagnosis.open ? fitTestCautions(method, fit, methodFits) : []),
      hasClosure && closureCaution(diagnosis),
    ]),
    assumptions: present([
      hasClosure && closureAssumption(diagnosis),
      untested &&
        "The interval assumes that all animals are equally easy to catch. They seldom are, and even a small difference makes the estimate too low.",
      ...(design === "single-release" ? releaseAssumptions(diagnosis) : []),
      ...undetectable(design, diagnosis),
    ]),
  };
}
