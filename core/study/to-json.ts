import { WORKER_LIMITS } from "../limits.ts";
import type { TimeUnit } from "../result/time-unit.ts";
import { type Attribute, type AttributeValue, attributeAt } from "./attributes.ts";
import { changingAttribute, columnRunsOf, namedAttributes } from "./changing-attributes.ts";
import { type DetectedAt, type DetectorsJson, detectorsToJson } from "./detectors-to-json.ts";
import { unitOf, withDatesFromLabels } from "./schedule.ts";
import { STATE_LETTERS } from "./states.ts";
import { historiesOf, type Study } from "./study.ts";

interface JsonHistory {
  history: string;
  count: number;
  removed?: true;
  foundDeadAfter?: number;
  detectedAt?: DetectedAt;
  attributes?: Record<string, AttributeValue | (AttributeValue | null)[]>;
}

/** A study as any method takes it. */
export interface StudyJson extends Partial<DetectorsJson> {
  histories: JsonHistory[];
  times: number[];
  labels?: string[];
  /** Present when the times and the labels do not show it. */
  timeUnit?: TimeUnit;
  stateNames?: Record<string, string>;
  sampleAttributes?: Record<string, AttributeValue[]>;
}

/** A sparse log of many samples is far longer as histories than it was as a file. */
export const JSON_STUDY_LIMITS = { histories: 100_000, digits: 5_000_000 } as const;

const ZERO = 48;
const ONE = 49;

/** The changing attributes that need a list: all but those whose numbered columns would be found again as they are. */
function listsOf(study: Study): [string, (Attribute | undefined)[]][] {
  const found = columnRunsOf({ ...study, attributes: namedAttributes(study), columnRuns: undefined });
  return [...columnRunsOf(study)]
    .filter(([name, columns]) => columns.some((column, i) => column !== found.get(name)?.[i]))
    .map(([name]) => [name, changingAttribute(study, name) ?? []]);
}

/** Each distinct row once, the earliest captures first. Undefined when they would pass the limits. */
export function studyToJson(study: Study): StudyJson | undefined {
  const { times, labels, stateNames = [], sampleAttributes, timeUnit } = study;
  const [attributes, lists] = [namedAttributes(study), study.attributes ? listsOf(study) : []];
  const names = [...attributes.map(({ name }) => name), ...lists.map(([name]) => name)];
  const width = attributes.length + lists.length * (times.length + 2);
  // Half of a request's JSON values leaves room for the text of the attributes, so the study can be sent back.
  const maxDescribed = width > 0 ? WORKER_LIMITS.jsonValues / 2 / (8 + width) : Number.POSITIVE_INFINITY;
  const most = Math.min(JSON_STUDY_LIMITS.histories, JSON_STUDY_LIMITS.digits / times.length, maxDescribed);
  const placed = detectorsToJson(study);
  if (placed && placed.values > WORKER_LIMITS.jsonValues / 3) return undefined;
  const lettered = stateNames.every((name) => /^[A-Z]$/.test(name));
  const letters = lettered ? stateNames.join("") : STATE_LETTERS;
  const digits = new Uint8Array(times.length);
  const decoder = new TextDecoder();
  const rows = new Map<string, JsonHistory>();
  for (const row of historiesOf(study)) {
    const { count, removed, deadAfter } = row;
    digits.fill(ZERO);
    for (let k = 0; k < row.captures; k++)
      digits[row.sampleAt(k)] = letters.charCodeAt(row.stateAt(k)) || ONE;
    const history = decoder.decode(digits);
    const values = [
      ...attributes.map((attribute) => attributeAt(attribute, row.row)),
      ...lists.map(([, columns]) =>
        columns.map((column) => (column && attributeAt(column, row.row)) ?? null),
      ),
    ];
    const detectedAt = placed?.detectedAt[row.row];
    const key = [history, removed, deadAfter, JSON.stringify(detectedAt), ...values.flat()].join("\0");
    const known = rows.get(key);
    if (known) known.count += count;
    else {
      const named = values.flatMap((value, i) => (value === undefined ? [] : [[names[i], value]]));
      rows.set(key, {
        history,
        count,
        ...(removed && { removed }),
        ...(deadAfter >= 0 && { foundDeadAfter: deadAfter + 1 }),
        ...(detectedAt && { detectedAt }),
        ...(named.length > 0 && { attributes: Object.fromEntries(named) }),
      });
    }
    if (rows.size > most) return undefined;
  }
  const order = (a: JsonHistory, b: JsonHistory): number =>
    Number(a.history < b.history) - Number(a.history > b.history) ||
    Number(a.removed ?? 0) - Number(b.removed ?? 0);
  return {
    histories: [...rows.values()].sort(order),
    times: [...times],
    ...(labels && { labels: [...labels] }),
    ...(timeUnit && timeUnit !== unitOf(withDatesFromLabels({ times, labels })) && { timeUnit }),
    ...(!lettered && { stateNames: Object.fromEntries(stateNames.map((name, i) => [letters[i], name])) }),
    ...(sampleAttributes && { sampleAttributes: sampleAttributes as StudyJson["sampleAttributes"] }),
    ...placed?.fields,
  };
}
