// What was done in the field. A sheet's shape does not say, so this one table decides what is looked for in it, what is
// asked, and which methods can apply.
import type { Role, Shape } from "./roles.ts";

/** What data can show of the field work. `study/signs.ts` finds each, and words it. */
export type Sign =
  | "deaths"
  | "followed"
  | "manyFoundDead"
  | "frequencies"
  | "listNames"
  | "unordered"
  | "oneRelease"
  | "fallingMarks"
  | "noMarksReleased"
  | "twoSamples"
  | "twoEvents"
  | "twoSessions"
  | "trials"
  | "fewReleased"
  | "noTrials"
  | "oneCohort"
  | "markedApart"
  | "coordinates"
  | "oneSurvey"
  | "untagged"
  | "noRecaptures"
  | "noRepeats"
  | "noDeaths"
  | "onlyTotals";

export interface ProtocolDefinition {
  title: string;
  /** How a field worker would say it. */
  description: string;
  /** It finishes the sentence "The study is one in which …". */
  sentence: string;
  /** The roles that its table needs. The reader does not insist on tags or on dates that are not among them. */
  roles: readonly Role[];
  /** The shape to read a table in, when its headings allow that and do not show another. */
  shape?: Shape;
  /** The signs for which it is proposed, those for which it is only asked about, and those that rule it out. */
  signs: { proposed?: readonly Sign[]; asked?: readonly Sign[]; against?: readonly Sign[] };
  /** The options of `compare` that bear on it. */
  questions: readonly string[];
  /** Whole families, and single methods. A method that needs its own way of sampling runs only if it is named. */
  methods: readonly string[];
  /** The file under /templates to fill in. */
  template: string;
  /** The table of detectors that goes with it. */
  detectorTemplate?: string;
}

const CLOSURE = ["animalsEnter", "animalsLeave"];
const SURVIVAL = ["survivalSteady", "survivalDependsOnAge"];

const DEFINITIONS = {
  repeated: {
    title: "Repeated samples",
    description: "We caught, marked and released animals several times, and recorded the unmarked ones too.",
    sentence:
      "animals were caught, marked and released in several samples, and unmarked ones were recorded too",
    roles: ["animal", "time"],
    signs: {
      asked: ["twoEvents", "fallingMarks", "listNames", "oneCohort"],
      against: ["untagged", "noRecaptures"],
    },
    questions: [...CLOSURE, "equalCatchability", "trapResponse", "longAbsences", ...SURVIVAL, "sessions"],
    methods: ["two-sample", "closed", "open", "checks"],
    template: "log.csv",
  },
  "two-event": {
    title: "Marking, then recapture",
    description: "We marked animals in one event, and counted the marked and the unmarked in a second.",
    sentence: "animals were marked in one event, and the marked and the unmarked were counted in a second",
    roles: ["time"],
    signs: {
      proposed: ["twoSamples", "twoEvents"],
      asked: ["twoEvents", "twoSessions"],
      against: ["untagged", "noRecaptures"],
    },
    questions: [...CLOSURE, "equalCatchability", "trapResponse"],
    methods: ["two-sample", "huggins"],
    template: "two-event.csv",
  },
  "efficiency-trials": {
    title: "A trap with efficiency trials",
    description:
      "We counted migrants at a trap, and released marked ones above it to learn what share it catches.",
    sentence:
      "a trap counted passing animals, and marked ones were released above it to measure its efficiency",
    roles: ["time"],
    signs: { proposed: ["trials"], asked: ["fewReleased"], against: ["noTrials"] },
    questions: [],
    methods: ["trap-efficiency"],
    template: "trap-periods.csv",
  },
  removal: {
    title: "Removal",
    description: "We took animals out, pass by pass, and the catches fell.",
    sentence: "animals were taken out, pass by pass, and none was put back",
    roles: ["occasion"],
    shape: "removals",
    signs: { proposed: ["noMarksReleased"] },
    questions: [...CLOSURE, "equalCatchability"],
    methods: ["removal", "leslie"],
    template: "removals.csv",
  },
  release: {
    title: "One release",
    description:
      "We released one batch of marked animals, and counted the marked and the unmarked in later catches.",
    sentence: "one batch of marked animals was released, and later catches were counted",
    roles: ["time"],
    signs: { proposed: ["oneRelease", "fallingMarks"], against: ["untagged", "noRecaptures"] },
    questions: ["marked", "markedReared", "recapturesKilled", "equalCatchability", ...SURVIVAL],
    methods: ["single-release"],
    template: "single-release.csv",
  },
  "marked-only": {
    title: "Resightings of marked animals",
    description:
      "We marked animals, and later could see or hear only the marked ones, as with colour rings or receivers.",
    sentence:
      "only marked animals could be recorded, so that it shows their survival and not the size of a population",
    roles: ["animal", "time"],
    signs: { proposed: ["oneCohort"], asked: ["markedApart"], against: ["untagged", "noRecaptures"] },
    questions: ["equalCatchability", "trapResponse", ...SURVIVAL, "sessions"],
    methods: ["cormack-jolly-seber", "multi-state", "open-fit-test"],
    template: "resightings.csv",
  },
  ringing: {
    title: "Dead recoveries",
    description: "We ringed or tagged animals, and some were later reported dead.",
    sentence: "marked animals were reported dead, and perhaps alive too",
    roles: ["animal", "time"],
    signs: { proposed: ["deaths"], asked: ["followed"], against: ["noDeaths"] },
    questions: ["marked", ...SURVIVAL],
    methods: ["recoveries", "cormack-jolly-seber", "multi-state"],
    template: "recoveries.csv",
  },
  tracked: {
    title: "Collars or nests",
    description: "We followed each animal by a collar, or each nest by visits, until it died or was lost.",
    sentence: "each animal's fate was followed, by a collar or by visits to a nest",
    roles: ["animal", "time"],
    signs: { proposed: ["followed"], asked: ["manyFoundDead"] },
    questions: [],
    methods: ["known-fate", "kaplan-meier"],
    template: "collars.csv",
  },
  spatial: {
    title: "Detections at known places",
    description: "We caught or photographed individuals at traps or cameras whose places we know.",
    sentence: "animals were detected at known places",
    roles: ["animal"],
    signs: { proposed: ["oneSurvey"], asked: ["coordinates"] },
    questions: ["detectorType", "areaUnit", "coordinateUnit", "habitat"],
    methods: ["spatial", "closed-average"],
    template: "trap-captures.csv",
    detectorTemplate: "traps.csv",
  },
  detections: {
    title: "Repeated detections",
    description:
      "We identified individuals again and again, from photographs or DNA, with no separate samples.",
    sentence: "individuals were identified again and again, with no separate samples",
    roles: ["animal"],
    signs: { proposed: ["frequencies"], against: ["untagged", "onlyTotals", "noRepeats"] },
    questions: [...CLOSURE, "equalCatchability"],
    methods: ["closed-average", "chao", "jackknife", "craig", "eberhardt"],
    template: "detections.csv",
  },
  lists: {
    title: "Overlapping lists",
    description: "We matched the people or things on several lists, which have no order in time.",
    sentence: "the same people or things appear on several lists that have no order",
    roles: ["captures"],
    shape: "grid",
    signs: { proposed: ["listNames"], asked: ["unordered"], against: ["onlyTotals", "noRecaptures"] },
    questions: [],
    methods: ["log-linear"],
    template: "lists.csv",
  },
} satisfies Record<string, ProtocolDefinition>;

export type Protocol = keyof typeof DEFINITIONS;

export const PROTOCOLS: Record<Protocol, ProtocolDefinition> = DEFINITIONS;

/** Whether a protocol leads to a method. */
export function leadsTo(
  protocol: Protocol,
  { id, family, onlyWhen }: { id: string; family: string; onlyWhen?: string },
): boolean {
  const { methods } = PROTOCOLS[protocol];
  return methods.includes(id) || (methods.includes(family) && onlyWhen === undefined);
}

/** What an answer says of the field work. */
export interface ProtocolFields {
  protocol: Protocol;
  /** False when it was proposed from the data. */
  protocolStated: boolean;
}

/** The one sentence with which every answer opens. */
export function protocolSentence({ protocol, protocolStated }: ProtocolFields): string {
  return `The study was ${protocolStated ? "stated" : "taken"} to be one in which ${PROTOCOLS[protocol].sentence}.`;
}
