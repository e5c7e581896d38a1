import { invalidInput } from "../errors.ts";
import { checkSameLength } from "../input/checks.ts";
import { validate } from "../input/validate.ts";
import { LIMITS, pastMemory } from "../limits.ts";
import { counted, listed, written } from "../wording.ts";
import { studyFromCaptures } from "./from-captures.ts";
import { studyFromDateMarks } from "./from-date-marks.ts";
import { studyFromHistories } from "./from-histories.ts";
import { reshape } from "./reshape.ts";
import { type StudyOptions, studyOutline } from "./schema.ts";
import type { ReadStudy } from "./study.ts";

const FORMS = ["histories", "captures", "dateMarks"] as const;

function checkRows(rows: number, field: string): void {
  if (rows === 0) throw invalidInput(`"${field}" is empty. A study needs at least one animal.`, { field });
  if (rows <= LIMITS.rows) return;
  throw pastMemory(
    `"${field}" has ${counted(rows, "row")}, and the limit is ${written(LIMITS.rows)}. ` +
      "Send each distinct history once, with its count.",
    { field },
  );
}

/** Reads a study in any of its JSON forms, and applies its options. `beside` are those given outside it. */
export function studyFromJson(json: unknown, beside: StudyOptions = {}): ReadStudy {
  const { histories, captures, dateMarks, labels, ...inside } = validate(studyOutline, json, ["study"]);
  const given = FORMS.filter((form) => ({ histories, captures, dateMarks })[form] !== undefined);
  if (given.length !== 1) {
    const found = given.length === 0 ? "none" : listed(given, "and");
    throw invalidInput(`A study needs exactly one of ${listed(FORMS, "or")}, and this one has ${found}.`, {
      field: "study",
    });
  }

  const options: StudyOptions = { ...beside };
  for (const [name, value] of Object.entries(inside)) {
    if (value === undefined) continue;
    if (Reflect.get(beside, name) !== undefined) {
      throw invalidInput(`"${name}" is given both inside the study and beside it. Keep one.`, {
        field: name,
      });
    }
    Object.assign(options, { [name]: value });
  }

  const rows = histories ?? captures;
  if (rows) checkRows(rows.length, `study.${given[0]}`);
  const { study, warnings } = captures
    ? studyFromCaptures(captures)
    : { study: dateMarks ? studyFromDateMarks(dateMarks) : studyFromHistories(rows ?? []), warnings: [] };
  checkSameLength({ "the study's samples": study.times, "study.labels": labels });
  const named = labels ? { ...study, labels } : study;
  return reshape({ study: named, warnings }, options, inside.times ? "study.times" : "times");
}
