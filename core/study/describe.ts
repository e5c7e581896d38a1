import { invalidInput } from "../errors.ts";
import { objectOf, validate } from "../input/validate.ts";
import { sum } from "../numerics/sums.ts";
import type { Reading } from "../read/reading.ts";
import type { Understanding } from "../read/understanding.ts";
import type { Warning } from "../result.ts";
import type { CountsTable } from "./counts-table.ts";
import { studyFromJson } from "./from-json.ts";
import { reshape, reshapeTable } from "./reshape.ts";
import { studyOptions, studyOutline } from "./schema.ts";
import type { ReadStudy, StudyOrTable } from "./study.ts";
import { captureFrequencies, lastSeenTable, sampleCounts } from "./tallies.ts";
import { type StudyJson, studyToJson } from "./to-json.ts";

/** As many of these as the input holds. `animals` are the different animals caught. */
export type Tallies = Omit<CountsTable, "marked" | "recoveries"> & { animals?: number };

export interface StudyDescription {
  /** Absent for a table of counts, and for a study too large to write out. */
  study?: StudyJson;
  table?: CountsTable;
  tallies: Tallies;
  /** Present when the input was a file. */
  understood?: Understanding;
  warnings: Warning[];
}

const inputSchema = objectOf({ study: studyOutline.optional(), ...studyOptions });

const TOO_LARGE: Warning = {
  code: "study-too-large",
  message:
    "The study has too many different histories to write out. Send the same input to each method instead.",
};

export function talliesOf({ study, table }: StudyOrTable): Tallies {
  if (study) {
    return {
      animals: sum(study.counts),
      times: study.times,
      ...(study.labels && { labels: study.labels }),
      ...sampleCounts(study),
      lastSeen: lastSeenTable(study),
      frequencies: captureFrequencies(study),
    };
  }
  const { marked, recoveries, ...tallies } = table;
  return { ...(table.frequencies && { animals: sum(table.frequencies) }), ...tallies };
}

function ofStudy({ study, warnings }: ReadStudy): StudyDescription {
  const [json, tallies] = [studyToJson(study), talliesOf({ study })];
  return json ? { study: json, tallies, warnings } : { tallies, warnings: [...warnings, TOO_LARGE] };
}

function ofTable(table: CountsTable, warnings: Warning[]): StudyDescription {
  return { table, tallies: talliesOf({ table }), warnings };
}

/** A study or a file, once the study options are applied: as JSON that any method takes, and as tallies. */
export function describeStudy(input: unknown, reading?: Reading): StudyDescription {
  const { study, ...options } = validate(inputSchema, input);
  if ((study === undefined) === (reading === undefined)) {
    throw invalidInput('Send either a file or a "study", such as {"study": {"histories": ["110", "011"]}}.', {
      field: "study",
    });
  }
  if (!reading) return ofStudy(studyFromJson(study, options));
  const { understood, warnings } = reading;
  const described = reading.study
    ? ofStudy(reshape(reading, options))
    : ofTable(reshapeTable(reading.table, options), warnings);
  return { ...described, understood };
}
