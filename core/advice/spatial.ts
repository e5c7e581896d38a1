// What a comparison says of a density: why there is none, or what it rests on.
import type { Warning } from "../result/result.ts";
import { type MessageText, msg } from "../text/message.ts";
import type { Diagnosis } from "./diagnosis.ts";
import type { StudyLayout } from "./study-layout.ts";

export const SPATIAL = "spatial-capture";

/** A fault in the detectors must be mended, so no number of animals takes the place of the density. */
export function detectorFault({ protocol, methodFits }: Diagnosis): MessageText[] | undefined {
  const refusal = protocol === "spatial" && methodFits.skipped.find(({ method }) => method === SPATIAL);
  if (!refusal || (refusal.code !== "invalid-input" && refusal.code !== "ambiguous-input")) return undefined;
  const cause = { message: refusal.reason, parts: refusal.parts };
  return [cause, msg`[For a number of animals with no density, set "protocol" to "repeated".]`];
}

/** One warning or none, for a study that says where its animals were caught, and still has no density. */
export function missedDensity({ protocol, detectors }: StudyLayout): Warning[] {
  if ((protocol !== "repeated" && protocol !== "detections") || !detectors || detectors.coordinates)
    return [];
  if (detectors.names.length < 2) return [];
  const message = detectors.fault
    ? `The coordinates give no density. ${detectors.fault.message}`
    : "The captures name their traps or cameras, but not where those stood. Adding their coordinates would give a density: send a second table with the name, x and y of each. If the data have them already, head those columns x and y, or longitude and latitude.";
  return [{ code: "no-density", message }];
}
