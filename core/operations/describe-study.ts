import { invalidInput } from "../errors.ts";
import { strictObject, validate } from "../input/validate.ts";
import type { ProtocolFields } from "../protocols.ts";
import type { Reading } from "../read/reading.ts";
import type { Grouped } from "../result/grouped.ts";
import type { Warning } from "../result/result.ts";
import { runByGroup } from "../study/by-group.ts";
import type { CountsTable } from "../study/counts-table.ts";
import { studyFromJson } from "../study/from-json.ts";
import { type TracksJson, tracksToJson } from "../study/json-tracks.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import { asDetections, asSurvey, settleProtocol } from "../study/protocol.ts";
import { reshape, reshapeTable } from "../study/reshape.ts";
import { protocolOption, type Split, shallowStudySchema, studyOptions } from "../study/schema.ts";
import type { StudyWithWarnings } from "../study/study.ts";
import { type Tallies, talliesOf } from "../study/tallies.ts";
import { type StudyJson, studyToJson } from "../study/to-json.ts";
import { asTracks, hasOnlyTracks } from "../study/tracks.ts";
import { msg } from "../text/message.ts";
import type { Question, Understanding } from "../understanding.ts";

export interface StudyDescription extends ProtocolFields {
  /** Absent for a table of counts, for tracks, and for a study too large to write out. */
  study?: StudyJson;
  /** In its place, for animals that were followed. A method takes it as its `study`. */
  tracked?: TracksJson;
  table?: CountsTable;
  tallies: Tallies;
  /** Present when the input was a file. */
  understood?: Understanding;
  /** What is in doubt about a file. It is empty when nothing is. */
  questions?: Question[];
  warnings: Warning[];
}

const inputSchema = strictObject({
  study: shallowStudySchema.optional(),
  ...protocolOption,
  ...studyOptions,
});

const TOO_LARGE: Warning = {
  code: "study-too-large",
  ...msg`The study has too many different histories to write out. [Send the same input to each method instead.]`,
};

const ATTRIBUTES_TOO_LARGE: Warning = {
  code: "attributes-dropped",
  ...msg`With its attributes and any detectors the study is too large to write out, so it is given without them. [To use them, send the same input to each method.]`,
};

type Described = Omit<StudyDescription, keyof ProtocolFields>;

function ofStudy({ study, warnings }: StudyWithWarnings): Described {
  if (hasOnlyTracks(study)) {
    const [json, tallies] = [tracksToJson(study), talliesOf({ study })];
    return json ? { tracked: json, tallies, warnings } : { tallies, warnings: [...warnings, TOO_LARGE] };
  }
  const [json, tallies] = [studyToJson(study), talliesOf({ study })];
  if (json) return { study: json, tallies, warnings };
  const plain =
    (study.attributes ?? study.detectors) &&
    studyToJson({ ...study, attributes: undefined, detectors: undefined });
  return plain
    ? { study: plain, tallies, warnings: [...warnings, ATTRIBUTES_TOO_LARGE] }
    : { tallies, warnings: [...warnings, TOO_LARGE] };
}

function ofTable(table: CountsTable, warnings: Warning[]): Described {
  return { table, tallies: talliesOf({ table }), warnings };
}

/**
 * A study or a file, once the study options are applied: as JSON that any method takes, and as tallies.
 * @example describeStudy({ study: { histories: ["110", "011"] } }).tallies.caught; // [1, 2, 1]
 */
export function describeStudy(
  input: Split & Record<string, unknown>,
  reading?: Reading,
): Grouped<StudyDescription>;
export function describeStudy(input: unknown, reading?: Reading): StudyDescription;
export function describeStudy(
  input: unknown,
  reading?: Reading,
): StudyDescription | Grouped<StudyDescription> {
  return runByGroup(input, reading, describeOne);
}

/** The description of one group, once `where` and `by` have been applied. */
export function describeOne(input: unknown, reading?: ParsedData): StudyDescription {
  const { study, protocol: stated, ...options } = validate(inputSchema, input);
  if ((study === undefined) === (reading === undefined)) {
    throw invalidInput('Send either a file or a "study", such as {"study": {"histories": ["110", "011"]}}.', {
      field: "study",
    });
  }
  const data: ParsedData = !reading
    ? studyFromJson(study, options)
    : reading.study
      ? { ...reading, ...reshape(reading, options) }
      : { ...reading, table: reshapeTable(reading.table, options) };
  const { protocol, protocolStated } = settleProtocol(data, stated);
  // A log keeps its histories until the user says that its animals were tracked.
  const taken = stated === "tracked" ? asTracks(data) : protocol === "spatial" ? asSurvey(data) : data;
  const described = taken.study ? ofStudy(taken) : ofTable(taken.table, taken.warnings);
  if (stated === "detections" && data.study) {
    const { table, warnings } = asDetections({ ...data, warnings: described.warnings });
    described.tallies.frequencies = table?.frequencies;
    described.warnings = warnings;
  }
  return { protocol, protocolStated, ...described, ...(reading && { understood: reading.understood }) };
}
