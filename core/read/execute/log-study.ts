// Makes the study of one group of a log's rows.

import { invalidInput, RecaptureError } from "../../errors.ts";
import type { GroupKey } from "../../result/grouped.ts";
import { studyFromLog } from "../../study/capture-log.ts";
import { columnRunsOf } from "../../study/changing-attributes.ts";
import type { Detectors } from "../../study/detectors.ts";
import { RECOVERY } from "../../study/encounters.ts";
import { discard } from "../../study/growable.ts";
import type { Schedule } from "../../study/schedule.ts";
import type { StateIndex } from "../../study/states.ts";
import { countRows, type Study } from "../../study/study.ts";
import { withoutSamples } from "../../study/tracks.ts";
import { quote, truncate } from "../../text/wording.ts";
import { isMissing, parseNumber } from "../table/cells.ts";
import { requireRole } from "../table/columns.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { SampleIndex } from "../times/sample-index.ts";
import { scheduleOf } from "../times/sample-times.ts";
import type { AttributeColumns } from "./attribute-columns.ts";
import { type RowFault, rowFault, settleBadRows } from "./bad-rows.ts";
import type { LocatedLog, LogRows } from "./log-rows.ts";
import type { LogSurvey } from "./log-survey.ts";
import { checkAttributes, checkRecaptureFlags, warnUntagged } from "./log-warnings.ts";
import { matchLostTags } from "./lost-tags.ts";
import type { ParsedTable } from "./parsed-table.ts";

/** What the groups of one log share. */
export interface LogLayout {
  table: PlannedTable;
  index: SampleIndex;
  attributes: AttributeColumns;
  states: StateIndex;
  detectors(): Detectors | undefined;
  /** For a log that has coordinates. */
  survey?: LogSurvey;
}

/** A column describes the samples only if every one of them has a value in it. */
function sampleAttributesOf(
  table: PlannedTable,
  cellsOf: readonly (readonly string[])[][],
): Schedule["sampleAttributes"] {
  const columns = table.withRole("sampleAttribute").flatMap((column, k) => {
    const values = cellsOf.map(
      (rows) => rows.map((cells) => cells[k]).find((cell) => !isMissing(cell)) ?? "",
    );
    const numbers = values.map((value) => parseNumber(value) ?? Number.NaN);
    if (!values.includes(""))
      return [[table.nameOf(column), numbers.some(Number.isNaN) ? values.map(truncate) : numbers]];
    table.warn(
      "column-ignored",
      `${quote(table.nameOf(column))} was not kept, because it has no value for sample ${values.indexOf("") + 1}.`,
    );
    return [];
  });
  return columns.length > 0 ? Object.fromEntries(columns) : undefined;
}

/** Gathers the encounters into histories, and settles the undated rows and the contradicted deaths. */
function buildStudy(
  { table, index, attributes, states, detectors, survey }: LogLayout,
  rows: LogRows,
  group: GroupKey,
): ParsedTable & { study: Study; log: LocatedLog } {
  const used = rows.timeIds();
  const found = survey?.of(rows, group);
  const [placed, faulty] = found instanceof RecaptureError ? [undefined, survey?.faulty(found)] : [found];
  const { ids, samples, faults } = placed?.timing ?? index.readableSamples(index.withEmptySamples(used));
  const byId = (values: readonly number[]): number[] => {
    const list: number[] = [];
    for (const [i, id] of ids.entries()) list[id] = values[i];
    return list;
  };
  const sampleOf = byId(samples.sampleOf);
  const [undated, deaths]: RowFault[][] = [[], []];
  const log = rows.asLog(sampleOf, samples.dateOf && byId(samples.dateOf), (id, line) => {
    const { column = 0, value = "", rule = "" } = faults.get(id) ?? {};
    if (undated.length <= rows.length / 2) undated.push(rowFault(table.badCell(line, column, value, rule)));
  });
  const isEmpty = (id: number): boolean =>
    rows.emptyTimes.has(id) || (!used.has(id) && (!placed?.timing || table.plan.emptySamples === "keep"));
  log.emptyTimes = [...ids.filter(isEmpty).map((id) => sampleOf[id]), ...(placed?.emptyTimes ?? [])];
  if (placed) log.detector = log.detector?.map((station) => placed.numbers[station]);
  let keptSamples: readonly number[] = [];
  matchLostTags(table, log);

  function schedule(kept: readonly number[]): Schedule {
    keptSamples = kept;
    const cellsOf = samples.values.map((): string[][] => []);
    for (const [id, cells] of rows.sampleCells) cellsOf[sampleOf[id]]?.push(cells);
    const labels = samples.labels && kept.map((i) => samples.labels?.[i] ?? "");
    return {
      ...scheduleOf({ ...samples, values: kept.map((i) => samples.values[i]), labels }),
      sampleAttributes: sampleAttributesOf(
        table,
        kept.map((i) => cellsOf[i]),
      ),
    };
  }
  const tagOf = (encounter: number): string => rows.tags[log.animal[encounter]] ?? "";
  const lineOf = (encounter: number): string => table.lineText(log.lines[encounter]);
  const { study, warnings } = studyFromLog(log, {
    schedule,
    attributes: attributes.finish(rows.attributes),
    stateNames: states.names,
    detectors: placed?.detectors ?? faulty ?? detectors(),
    clock: { kind: samples.kind, timeOf: (sample) => samples.values[sample] },
    isTracked: table.selection.protocol === "tracked",
    unit: "line",
    numberOf: (encounter) => table.placeOf(log.lines[encounter]).line,
    describe: (encounter) => `${quote(tagOf(encounter))} on ${lineOf(encounter)}`,
    caughtAfterRemoval(removal, later) {
      const message = `Animal ${quote(tagOf(later))} is caught on ${lineOf(later)}, but ${lineOf(removal)} has it dead or removed before then. Check the tag on both lines.`;
      // A refusal points to the capture that is impossible, and a mended file to the death that was ignored.
      const line = log.lines[table.plan.badRows === "mend" ? removal : later];
      const cell = { text: tagOf(later), line, column: requireRole(table, "animal") };
      deaths.push({ fault: { message, ...table.locationOf(cell) }, line });
    },
  });
  settleBadRows(table, { rows: undated, deaths }, rows.length);
  table.warnings.push(...warnings);
  const finished = placed?.finish(study, keptSamples) ?? study;
  // A part of a log has only the samples in which it was caught, so its third sample need not be that of size3.
  const { where = {}, by = [] } = table.selection;
  const isPart = by.length + Object.keys(where).length > 0;
  const whole =
    isPart && columnRunsOf(finished).size > 0
      ? { ...finished, columnRuns: columnRunsOf(finished, false) }
      : finished;
  table.warnings.push(...(survey?.pooledSurveys(whole) ?? []));
  return { study: whole, log, dateOrder: samples.dateOrder };
}

/** An animal that was only found dead has no history, so its rows are reported as unused. */
function noteNeverCaught(table: PlannedTable, { animal, animals, kind, lines }: LocatedLog): void {
  if (!kind.includes(RECOVERY)) return;
  const isCaught = new Uint8Array(animals);
  for (let i = 0; i < animal.length; i++) if (kind[i] < RECOVERY) isCaught[animal[i]] = 1;
  for (let i = 0; i < animal.length; i++) if (!isCaught[animal[i]]) table.leaveOut("neverCaught", lines[i]);
}

export function studyOfGroup(layout: LogLayout, rows: LogRows, group: GroupKey): ParsedTable {
  const { table, attributes } = layout;
  const none = (): Error => invalidInput("These rows record no captures.");
  if (rows.length === 0) throw none();
  const { log, ...parsed } = buildStudy(layout, rows, group);
  if (countRows(parsed.study) === 0) throw none();
  for (const [code, message] of rows.warnings) table.warn(code, message);
  noteNeverCaught(table, log);
  warnUntagged(table, rows, log);
  const { by, where } = table.selection;
  checkRecaptureFlags(table, log, (by ?? where ?? table.plan.group) !== undefined);
  const untagged = rows.animals.size === 0 && "None of these animals was given a tag.";
  const crossed = checkAttributes(table, attributes.columns, rows, log, parsed.study);
  discard(log.animal, log.time, log.lines);
  const study = table.selection.protocol === "tracked" ? withoutSamples(parsed.study) : parsed.study;
  return { ...parsed, study, signs: { untagged }, crossed };
}
