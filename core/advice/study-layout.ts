// Lays the data out as their protocol needs: in sessions, in two events, or as counts of detections.

import type { Method } from "../methods/definition/method.ts";
import { leadsTo, PROTOCOLS, type Protocol } from "../protocols.ts";
import type { Warning } from "../result/result.ts";
import type { Detectors } from "../study/detectors.ts";
import { samplesOfEvents } from "../study/events.ts";
import { type Fates, fatesOf } from "../study/fates.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import { asDetections, asSurvey, type SettledProtocol, settleProtocol } from "../study/protocol.ts";
import type { StudyOptions } from "../study/schema.ts";
import type { Study } from "../study/study.ts";
import { type Tallies, talliesOf, withSharedTallies } from "../study/tallies.ts";
import { asTracks } from "../study/tracks.ts";
import { unlinkedDoubts } from "../study/unlinked-samples.ts";
import { joinNames, msg } from "../text/message.ts";
import { type Clusters, clustersIn, clustersOf } from "./clusters.ts";
import type { MethodOptions, StudyType } from "./comparison.ts";

/** With `clusters`, `data` and `tallies` have one sample for each session or event. */
export interface StudyLayout extends SettledProtocol {
  design: StudyType;
  data: ParsedData;
  tallies: Tallies;
  clusters?: Clusters;
  fates?: Fates;
  detectors?: Detectors;
  /** What a method must be sent, beside the data as they were given, to lay them out in the same way. */
  options: MethodOptions;
}

/** The kind of advice that each protocol gets. */
const DESIGNS: Record<Protocol, StudyType> = {
  repeated: "repeated",
  "two-event": "two-sample",
  "efficiency-trials": "efficiency-trials",
  removal: "removal",
  release: "single-release",
  "marked-only": "marked-only",
  ringing: "recoveries",
  tracked: "known-fate",
  spatial: "spatial",
  detections: "frequencies",
  lists: "lists",
};

type Sampling = StudyOptions & { sessions?: StudyOptions["pool"] };

const samplesIn = ({ study, table }: ParsedData): number =>
  (study?.times ?? table?.caught ?? table?.recaptured ?? []).length;

/** The events as the two samples of the data, or why they cannot be told apart. */
function inTwoEvents(
  data: ParsedData,
  { occasions, pool }: Sampling,
): Pick<StudyLayout, "clusters" | "objection"> {
  if (samplesIn(data) <= 2) return {};
  const events = data.study && !pool && samplesOfEvents(data.study);
  if (events) return { clusters: clustersOf(data as ParsedData & { study: Study }, events, occasions) };
  const wayOut = data.study
    ? 'Set "pool" to the number of samples in each event.'
    : "Add up the rows of each event.";
  return {
    objection: `The data have ${samplesIn(data)} samples, and do not show where the marking event ends. ${wayOut}`,
  };
}

export function layOut(asGiven: ParsedData, stated: Protocol | undefined, sampling: Sampling): StudyLayout {
  // Only repeated samples are given sessions, so naming them leaves no doubt of that.
  const settled = settleProtocol(asGiven, stated ?? (sampling.sessions ? "repeated" : undefined));
  const { protocol } = settled;
  const { clusters, objection = settled.objection } =
    protocol === "two-event"
      ? inTwoEvents(asGiven, sampling)
      : {
          clusters: PROTOCOLS[protocol].questions.includes("sessions")
            ? clustersIn(asGiven, sampling)
            : undefined,
        };
  const isCounted = protocol === "detections" && asGiven.study !== undefined;
  const read = isCounted
    ? asDetections(asGiven)
    : protocol === "tracked"
      ? asTracks(asGiven)
      : protocol === "spatial"
        ? asSurvey(asGiven)
        : (clusters?.pooled ?? asGiven);
  const data: ParsedData = read.study ? { ...read, study: withSharedTallies(read.study) } : read;
  const isPair =
    protocol === "repeated" && samplesIn(data) <= 2 && !(data.table?.frequencies ?? data.table?.recoveries);
  const isWhole =
    asGiven.study &&
    !["tracked", "spatial"].includes(protocol) &&
    !isCounted &&
    !sampling.occasions &&
    !sampling.pool;
  return {
    ...settled,
    doubts: [...settled.doubts, ...(isWhole ? unlinkedDoubts(asGiven.study) : [])],
    protocolStated: stated !== undefined,
    objection: settled.objection ?? objection,
    design: isPair ? "two-sample" : DESIGNS[protocol],
    data,
    tallies: talliesOf(data),
    clusters,
    detectors: asGiven.study?.detectors,
    fates: data.study && fatesOf(data.study),
    options: { ...(clusters && { pool: clusters.pool }), ...(isCounted && { protocol }) },
  };
}

/** The options of a comparison that bear on some protocols only. */
const OF_SOME = [...new Set(Object.values(PROTOCOLS).flatMap(({ questions }) => questions))];

/** One warning or none, for the options that were given and mean nothing under the protocol. */
export function ignoredOptions(
  { protocol }: StudyLayout,
  given: Record<string, unknown>,
  typed: boolean,
): Warning[] {
  // Typed counts may give the first of two samples as "marked".
  const names = OF_SOME.filter(
    (name) =>
      given[name] !== undefined &&
      !PROTOCOLS[protocol].questions.includes(name) &&
      !(name === "marked" && typed && protocol === "two-event"),
  );
  if (names.length === 0) return [];
  const message = msg`${joinNames(names, "and")} ${names.length > 1 ? "were" : "was"} not used, having no bearing on a study in which ${PROTOCOLS[protocol].sentence}. [If the study was of another kind, set "protocol".]`;
  return [{ code: "option-ignored", ...message }];
}

/** Why a method does not suit the field work, though its arithmetic might go through. */
export function mismatchReason(method: Method, protocol: Protocol): string | undefined {
  if (leadsTo(protocol, method)) return undefined;
  if (method.onlyWhen) return `It is right only when ${method.onlyWhen}. If so, run it by itself.`;
  const own = (Object.keys(PROTOCOLS) as Protocol[]).find((other) => leadsTo(other, method)) ?? "repeated";
  return `It is for a study in which ${PROTOCOLS[own].sentence}.`;
}
