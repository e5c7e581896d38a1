import type { Family } from "@recapture/core/methods/definition/families";
import type { Method } from "@recapture/core/methods/definition/method";
import { leadsTo, PROTOCOLS, type Protocol } from "@recapture/core/protocols";
import { FAMILY_DESCRIPTIONS } from "./family-descriptions.ts";

interface Question {
  /** The anchor of its section. Each family's id is one, so a new method appears under its family's question. */
  id: string;
  protocol: Protocol;
  question: string;
  study: string;
  /** The ids of the methods that most people with this question need. */
  usual: string[];
  /** Further methods that belong here, and not under the question of their family. */
  also?: string[];
}

function ofFamily(family: Family, protocol: Protocol, question: string, usual: string[]): Question {
  return { id: family, protocol, question, study: FAMILY_DESCRIPTIONS[family], usual };
}

const QUESTIONS: Question[] = [
  ofFamily("two-sample", "two-event", "How many animals are there, from two samples?", ["chapman"]),
  {
    id: "strata",
    protocol: "two-event",
    question: "How many are there, when the chance of capture differs by week or by place?",
    study: "You marked and recaptured over several weeks or places.",
    usual: ["stratified-petersen"],
  },
  {
    id: "trap",
    protocol: "efficiency-trials",
    question: "How many passed a trap?",
    study: "You tested a smolt trap with releases of marked fish.",
    usual: ["trap-efficiency"],
  },
  ofFamily("closed", "repeated", "How many are there, from several samples in a short time?", [
    "closed-average",
  ]),
  ofFamily("spatial", "spatial", "How many are there for each hectare?", ["spatial-capture"]),
  {
    id: "removal",
    protocol: "removal",
    question: "How many were there, from the numbers that I removed?",
    study: "You took animals out in several passes, and the catch fell. You need not have marked any.",
    usual: ["removal"],
    also: ["leslie"],
  },
  {
    id: "lists",
    protocol: "lists",
    question: "How many people or things are there, from several lists?",
    study:
      "You matched the records of two or more lists, such as registers of patients, which have no order in time.",
    usual: ["log-linear"],
  },
  ofFamily("open", "repeated", "How many are there, while animals come and go?", ["open-average"]),
  {
    id: "sessions",
    protocol: "repeated",
    question: "How many are there, from several samples on each trip?",
    study: "You took several samples on each trip, such as three nights of trapping in each month.",
    usual: ["robust-design"],
  },
  {
    id: "single-release",
    protocol: "release",
    question: "How many are there, from one release and several catches?",
    study: `${FAMILY_DESCRIPTIONS["single-release"]} Start with Suzuki-Itô if the traps kill, and with Jackson's positive method if they do not.`,
    usual: ["jackson-positive", "suzuki-ito"],
  },
  {
    id: "survival",
    protocol: "marked-only",
    question: "How well do they survive, from live recaptures?",
    study: "You sampled three times or more, and want to know survival and what it depends on.",
    usual: ["cormack-jolly-seber"],
  },
  ofFamily("recoveries", "ringing", "How well do they survive, from animals found dead?", [
    "dead-recovery",
    "live-dead",
  ]),
  ofFamily("fates", "tracked", "How well do they survive, from collars or nests?", [
    "known-fate",
    "kaplan-meier",
  ]),
  {
    id: "growth",
    protocol: "repeated",
    question: "Is the population growing or falling?",
    study: "You sampled the same area three times or more, and the trend matters more than the number.",
    usual: ["pradel"],
  },
  {
    id: "movement",
    protocol: "repeated",
    question: "How often do they move between sites or states?",
    study: "At every capture you recorded the site, or a state such as breeding or not breeding.",
    usual: ["multi-state"],
  },
  {
    id: "frequencies",
    protocol: "detections",
    question: "How many are there, from how often each was found?",
    study: "You know how many individuals were found once, how many twice, and so on.",
    usual: ["chao"],
    also: ["jackknife", "craig", "eberhardt"],
  },
  ofFamily("checks", "repeated", "Do my data fit the assumptions?", ["closure-test", "open-fit-test"]),
];

export interface MethodsForQuestion extends Pick<Question, "id" | "protocol" | "question" | "study"> {
  usual: Method[];
  others: Method[];
}

/** Sorts methods under the reader's questions. A method that no question names goes under that of its family. */
function methodsByQuestion(methods: readonly Method[]): MethodsForQuestion[] {
  const homeOf = ({ id, family }: Method): string =>
    QUESTIONS.find(({ usual, also }) => usual.includes(id) || also?.includes(id))?.id ?? family;
  return QUESTIONS.map(({ id, protocol, question, study, usual }) => {
    const own = methods.filter((method) => homeOf(method) === id);
    return {
      id,
      protocol,
      question,
      study,
      usual: own.filter((method) => usual.includes(method.id)),
      others: own.filter((method) => !usual.includes(method.id)),
    };
  });
}

export interface MethodsForProtocol {
  protocol: Protocol;
  questions: MethodsForQuestion[];
  /** The methods that it leads to, and that are listed under another protocol. */
  shared: Method[];
}

export function methodsByProtocol(methods: readonly Method[]): MethodsForProtocol[] {
  const all = methodsByQuestion(methods);
  return (Object.keys(PROTOCOLS) as Protocol[]).map((protocol) => {
    const questions = all.filter((question) => question.protocol === protocol);
    const listed = questions.flatMap(({ usual, others }) => [...usual, ...others]);
    const shared = methods.filter((method) => leadsTo(protocol, method) && !listed.includes(method));
    return { protocol, questions, shared };
  });
}
