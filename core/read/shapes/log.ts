import { type Fault, invalidInput } from "../../errors.ts";
import { studyFromLog } from "../../study/capture-log.ts";
import { StateIndex } from "../../study/states.ts";
import { countAnimals, type Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { pluralize, quote, truncate } from "../../text/wording.ts";
import { AttributeColumns } from "../table/attribute-columns.ts";
import { readRows, settleBadRows } from "../table/bad-rows.ts";
import { isMissing } from "../table/cells.ts";
import { columnChoiceList, columnWithRole } from "../table/columns.ts";
import { Groups } from "../table/groups.ts";
import { removalTest, warnUnreadDeaths } from "../table/removals.ts";
import type { InputTable } from "../table/table.ts";
import type { SampleIndex } from "../times/sample-index.ts";
import { scheduleOf, sortSamples } from "../times/sample-times.ts";
import { animalColumn, refuseRowNumbers } from "./animal-column.ts";
import { caughtTest } from "./log-absences.ts";
import { AttributeChanges, checkRecaptureFlags, recaptureFlags } from "./log-checks.ts";
import { type LocatedLog, LogRows, REMOVED, STATE_SHIFT } from "./log-rows.ts";
import { checkNewTag, checkRepeatedTag, isNoTag, newTagTest, tagReader, usesNumbers } from "./log-tags.ts";
import { type LogTimes, timesAcross, timesDown } from "./log-times.ts";
import type { ParsedTable, TableGroups } from "./parsed-table.ts";

/** A tag that ends in a digit needs no closer look. */
const NINE = "9".charCodeAt(0);

/** What the groups of one log share. */
interface LogLayout {
  table: InputTable;
  index: SampleIndex;
  tagAt: number;
  attributes: AttributeColumns;
  states: StateIndex;
}

/** Gathers one group's captures into histories, and settles its undated rows and contradicted deaths. */
function buildStudy(
  { table, index, tagAt, attributes, states }: LogLayout,
  rows: LogRows,
): ParsedTable & { study: Study; log: LocatedLog } {
  const { ids, samples, faults } = index.readableSamples(rows.timeIds());
  const sampleOf: number[] = [];
  for (const [i, id] of ids.entries()) sampleOf[id] = samples.sampleOf[i];
  const [undated, deaths]: Fault[][] = [[], []];
  const log = rows.asLog(sampleOf, (id, line) => {
    const { column = 0, value = "", rule = "" } = faults.get(id) ?? {};
    if (undated.length <= rows.length / 2) undated.push(table.badCell(line, column, value, rule).errors[0]);
  });
  const tagOf = (capture: number): string => rows.tags[log.animal[capture]] ?? "";
  const { study, warnings } = studyFromLog(log, {
    schedule: (kept) =>
      scheduleOf(
        sortSamples({
          ...samples,
          values: kept.map((i) => samples.values[i]),
          labels: samples.labels && kept.map((i) => samples.labels?.[i] ?? ""),
        }),
      ),
    attributes: attributes.build(rows.attributes),
    stateNames: states.names,
    unit: "line",
    numberOf: (capture) => log.lines[capture],
    describe: (capture) => `${quote(tagOf(capture))} on line ${log.lines[capture]}`,
    caughtAfterRemoval(removal, later) {
      const message = `Animal ${quote(tagOf(later))} is caught on line ${log.lines[later]}, but line ${log.lines[removal]} has it dead or removed before then. Check the tag on both lines.`;
      // A refusal points to the capture that is impossible, and a mended file to the death that was ignored.
      const line = log.lines[table.options.badRows === "mend" ? removal : later];
      deaths.push({ message, line, column: tagAt + 1, value: truncate(tagOf(later)) });
    },
  });
  settleBadRows(table, { rows: undated, deaths }, rows.length);
  table.warnings.push(...warnings);
  return { study, log, dateOrder: samples.dateOrder };
}

function warnUntagged(table: InputTable, rows: LogRows, { animal, lines }: LocatedLog): void {
  const untagged = rows.tags.includes(undefined)
    ? lines.filter((_, i) => i < animal.length && rows.tags[animal[i]] === undefined)
    : [];
  if (untagged.length === 0) return;
  table.warn(
    "untagged-captures",
    msg`${pluralize(untagged.length, "row has", "rows have")} no tag, starting with line ${untagged[0]}. Each counts as an animal of its own, caught once and not released with a mark. [Set "untagged" to "empty" if they record that nothing was caught, or to "leave-out" to drop them.]`,
  );
}

function readCaptures(table: InputTable, { index, idsOf }: LogTimes): TableGroups {
  const tagAt = animalColumn(table);
  const tagIn = tagReader(table, tagAt);
  const numbered = usesNumbers(table, tagAt);
  const kindOfNew = newTagTest(table, tagAt);
  const isCaught = caughtTest(table, tagAt);
  const isRemoved = removalTest(table);
  const recaptures = idsOf ? undefined : recaptureFlags(table);
  const [stateAt, states] = [columnWithRole(table, "state"), new StateIndex()];
  const groups = new Groups(table, () => new LogRows(), {
    derived: idsOf ? [] : index.yearColumn(),
    tagOf: (cells) => (isNoTag(tagIn(cells)) ? undefined : tagIn(cells)),
  });
  const attributes = new AttributeColumns(table);
  const changes = new AttributeChanges(table, attributes.columns);
  const splits = Boolean(table.selection.by);
  let [anyTag, anyRepeat] = [false, false];

  readRows(table, (cells, line) => {
    if (!isCaught(cells, line)) return table.leaveOut("uncaught", line);
    const tag = tagIn(cells);
    // Dates are noted before `where` is applied, since any of them may show whether the day comes first.
    const ids = idsOf?.(cells, line);
    const time = ids ? ids[ids.length - 1] : index.idOf(cells, line);
    // An empty trap has no species, and must not make a group of its own.
    if (splits && !groups.isPlaced(cells) && kindOfNew(tag, cells, line) === "empty")
      return table.leaveOut("empty", line);
    const rows = groups.of(cells, line);
    if (!rows) return;
    let animal = rows.animals.get(tag);
    const kind = animal === undefined ? kindOfNew(tag, cells, line) : "recaptured";
    if (kind === "empty") {
      rows.emptyTimes.add(time);
      return table.leaveOut("empty", line);
    }
    if (kind === "untagged" && table.options.untagged === "leave-out")
      return table.leaveOut("untagged", line);
    let flags = kind === "untagged" || isRemoved(cells, line) ? REMOVED : 0;
    if (recaptures) flags |= recaptures.flagsOf(cells);
    if (stateAt !== undefined && !isMissing(cells[stateAt]))
      flags |= (states.indexOf(cells[stateAt], { line, column: stateAt + 1 }) + 1) << STATE_SHIFT;

    if (kind === "tagged") checkNewTag(rows, tag, line);
    else if (kind === "recaptured" && numbered && tag.charCodeAt(tag.length - 1) > NINE)
      checkRepeatedTag(rows, tag, line);
    animal ??= rows.addAnimal(kind === "tagged" ? tag : undefined);
    anyTag ||= kind === "tagged";
    anyRepeat ||= kind === "recaptured" || ids !== undefined;
    if (attributes.columns.length > 0) {
      if (rows.attributes.length === 0) rows.attributes.push(...attributes.builders());
      if (kind === "recaptured") changes.note(rows, animal, cells, line);
      attributes.add(rows.attributes, animal, cells, kind !== "recaptured");
    }
    // Of several dates on a row, a death belongs to the last.
    if (ids) for (const id of ids.slice(0, -1)) rows.add(animal, id, line, flags & ~REMOVED);
    rows.add(animal, time, line, flags);
  });

  const isPart = splits || table.selection.where !== undefined || table.options.group !== undefined;
  const read = groups.finish((rows) => {
    if (rows.length === 0) throw invalidInput("These rows record no captures.");
    const { log, ...parsed } = buildStudy({ table, index, tagAt, attributes, states }, rows);
    for (const [code, message] of rows.warnings) table.warn(code, message);
    warnUntagged(table, rows, log);
    if (recaptures) checkRecaptureFlags(table, recaptures.column, log, isPart);
    const recaptured = rows.changes.size > 0 ? countAnimals(parsed.study, ({ captures }) => captures > 1) : 0;
    return { ...parsed, crossed: changes.report(rows, recaptured) };
  });
  if (!anyTag) {
    const place = {
      field: "animalColumn",
      option: "animalColumn",
      choices: columnChoiceList(table, table.unused()),
    };
    throw invalidInput(
      msg`No row has a tag in column ${quote(table.nameOf(tagAt))}. Check "animalColumn".`,
      place,
    );
  }
  warnUnreadDeaths(table, read.summary.categories);
  if (!anyRepeat) refuseRowNumbers(table, tagAt);
  return read;
}

/** A row for each capture. */
export function readLog(table: InputTable): TableGroups {
  return readCaptures(table, timesDown(table));
}

/** A row for each animal, with the date of each of its captures. */
export function readDatesAcross(table: InputTable): TableGroups {
  return readCaptures(table, timesAcross(table));
}
