// Settles the protocol of some data: the one that was stated, or else the one that their signs propose.

import { invalidInput } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { zeros } from "../numerics/sums.ts";
import { PROTOCOLS, type Protocol, type ProtocolFields, type Sign } from "../protocols.ts";
import type { Warning } from "../result/result.ts";
import { formatCount } from "../text/wording.ts";
import type { Doubt } from "./doubts.ts";
import { RECOVERY } from "./encounters.ts";
import type { ParsedData } from "./parsed-data.ts";
import { type Signs, signsOf } from "./signs.ts";
import { countRows, encountersOf, historiesOf, type Study } from "./study.ts";

/** Where the signs of several protocols are present, the first of these is proposed. */
const PRECEDENCE: Protocol[] = [
  "tracked",
  "ringing",
  "spatial",
  "detections",
  "efficiency-trials",
  "removal",
  "release",
  "lists",
  "marked-only",
  "two-event",
];

/** A doubt about the protocol changes more than any other, but a misread table may be its cause. */
const WEIGHT = 78;

export interface SettledProtocol extends ProtocolFields {
  /** Why these data cannot be analysed under it, if they cannot. */
  objection?: string;
  doubts: Doubt[];
}

function firstSign(signs: Signs, wanted: readonly Sign[] = []): string | undefined {
  return wanted.map((sign) => signs[sign]).find(Boolean) || undefined;
}

export function settleProtocol(data: ParsedData, stated?: Protocol): SettledProtocol {
  const signs = signsOf(data);
  const protocol =
    stated ?? PRECEDENCE.find((each) => firstSign(signs, PROTOCOLS[each].signs.proposed)) ?? "repeated";
  const objection = firstSign(signs, PROTOCOLS[protocol].signs.against);
  const others = (Object.keys(PROTOCOLS) as Protocol[]).flatMap((other) => {
    const { asked, against } = PROTOCOLS[other].signs;
    const sign = other === protocol || firstSign(signs, against) ? undefined : firstSign(signs, asked);
    return sign ? [{ other, sign }] : [];
  });
  const settled = { protocol, protocolStated: stated !== undefined, ...(objection && { objection }) };
  if (stated || others.length === 0) return { ...settled, doubts: [] };
  const choices = [protocol, ...others.map(({ other }) => other)].map((each) => ({
    label: PROTOCOLS[each].description,
    options: { protocol: each },
    ...(each === protocol && { assumed: true as const }),
  }));
  const found = [...new Set(others.map(({ sign }) => sign))].join(" ");
  return {
    ...settled,
    doubts: [{ weight: WEIGHT, question: `${found} What was done in the field?`, choices }],
  };
}

/** A spatial model uses every record, keeps surveys apart, and gains nothing from pooling, so these warnings do not apply to it. */
export function appliesToSurvey({ code, suggestion }: Warning, { detectors }: Study): boolean {
  const isOfSurveys =
    code === "mixed-groups" && suggestion?.options.by?.at(-1) === detectors?.surveyAttribute;
  return code !== "repeated-capture" && code !== "sessions-found" && !isOfSurveys;
}

export function asSurvey(data: ParsedData): ParsedData {
  const { study, warnings } = data;
  return study ? { ...data, warnings: warnings.filter((each) => appliesToSurvey(each, study)) } : data;
}

/** Repeated detections have no samples. All that they hold is how many animals were recorded once, twice, and so on. */
export function asDetections(data: ParsedData): ParsedData {
  const { study } = data;
  if (!study) return data;
  const { animal, kind } = encountersOf(study);
  const times = new Uint32Array(countRows(study));
  for (let i = 0; i < animal.length; i++) if (kind[i] < RECOVERY) times[animal[i]]++;
  const most = times.reduce((a, b) => Math.max(a, b));
  if (most > LIMITS.samples)
    throw invalidInput(
      `One animal has ${formatCount(most)} detections, and the limit is ${formatCount(LIMITS.samples)}. Keep one row for each visit that it made.`,
    );
  const frequencies = zeros(most);
  for (const { row, count } of historiesOf(study)) frequencies[times[row] - 1] += count;
  const warnings = data.warnings.filter(
    ({ code }) => code !== "repeated-capture" && code !== "sessions-found",
  );
  return { ...data, study: undefined, table: { frequencies }, warnings };
}
