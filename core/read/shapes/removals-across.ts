// A row for each removal study, with a column for the catch of each pass.

import { choicesOf, invalidInput, malformed } from "../../errors.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { checkSampleLimit } from "../../study/schedule.ts";
import { msg } from "../../text/message.ts";
import { truncate } from "../../text/wording.ts";
import { readRows } from "../table/bad-rows.ts";
import { cellKind, isMissing, parseInteger } from "../table/cells.ts";
import { Groups, selectedColumns } from "../table/groups.ts";
import { foldText, TIME_MEANINGS } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import { timesOfNames } from "../times/name-order.ts";
import { columnSeries, givenSampleColumns } from "./grid-columns.ts";
import type { TableGroups } from "./parsed-table.ts";

const PASS = /pass|sweep|haul|removal|shock|depletion|pasada|passada|durchgang|\brun|^run/;
/** Names that a grid's samples could have too. They are passes only over counts too large to be codes. */
const MAYBE_PASS = /^(catch|c|p|n|r|peche|pesca|fang|trek)[\W_]*\d+$|^(first|second|third|1st|2nd|3rd)\b/;
const MAX_CODE = 9;

export function isPassColumn(table: InputTable, column: number): boolean {
  return /^(pass|passnumber|passno|sweep|pasada|passada)$/.test(
    foldText(table.names[column]).replace(/[^a-z]/g, ""),
  );
}

/** A series is judged as a whole, so that one mistyped cell is a faulty row and does not hide its pass. */
function countSeries(table: InputTable): number[][] {
  const candidates = [...table.unused(), ...table.givenAs("captures")].filter(
    (column) => !(table.meanings[column] && table.roles[column] === "ignored"),
  );
  return columnSeries(table, candidates).filter((series) => {
    const values = series.flatMap((column) => table.firstValues(column));
    return values.filter((cell) => parseInteger(cell) !== undefined).length > values.length / 2;
  });
}

/** The columns whose names and values show them to be the catches of successive passes. */
export function passColumns(table: InputTable): number[] | undefined {
  return countSeries(table).find((series) => {
    const name = foldText(table.names[series[0]]);
    const most = Math.max(
      ...series.flatMap((column) => table.firstValues(column).map((cell) => parseInteger(cell) ?? 0)),
    );
    return (
      !/time|sec|effort|volt|length|min/.test(name) &&
      (PASS.test(name) ? most > 1 : MAYBE_PASS.test(name) && most > MAX_CODE)
    );
  });
}

/** The fewest of the unused columns that tell the first rows apart: places and species first, then dates, then the rest. */
function identifyingColumns(table: InputTable): number[] {
  const rank = (column: number): number => {
    if (populationKindOf(table.names[column])) return 0;
    if (["date", "year", "month"].includes(table.meanings[column] ?? "")) return 1;
    if (table.mostly(column, (cell) => cellKind(cell) !== "number") && table.meanings[column] !== "notes")
      return 2;
    return [...TIME_MEANINGS, "group", "animal", "maybeAnimal"].includes(table.meanings[column] ?? "")
      ? 3
      : 4;
  };
  const distinct = (columns: number[]): number =>
    new Set(table.head.map(({ cells }) => columns.map((column) => cells[column]).join("\0"))).size;
  const chosen = selectedColumns(table).filter((column) => column >= 0);
  const start = chosen.length;
  const candidates = [...table.unused(), ...table.givenAs("attribute")]
    .filter((column) => rank(column) < 4)
    .slice(0, 50);
  for (const column of candidates.sort((a, b) => rank(a) - rank(b)))
    if (distinct([...chosen, column]) > distinct(chosen)) chosen.push(column);
  return chosen.slice(start);
}

export function readRemovalsAcross(table: InputTable): TableGroups {
  const found = givenSampleColumns(table) ?? passColumns(table) ?? countSeries(table)[0];
  if (!found)
    throw malformed(
      msg`No columns hold the catches of the passes. Head them "pass 1", "pass 2" and so on, or set "sampleColumns".`,
    );
  checkSampleLimit(found.length);
  const order = timesOfNames(found.map((column) => table.names[column])) ?? found;
  const columns = [...found.keys()].sort((a, b) => order[a] - order[b]).map((i) => found[i]);
  for (const column of columns) table.roles[column] = "captures";
  const identifying = identifyingColumns(table);

  let [current, rowCount] = [0, 0];
  // Where no column tells the rows apart, their lines do.
  const line = {
    name: "line",
    read: () => String(current),
    values: () => (identifying.length === 0 && rowCount > 1 ? table.head.map((row) => String(row.line)) : []),
  };
  const create = (): { caught: number[]; rows: number; uneven: boolean; values: Set<string>[] } => ({
    caught: [],
    rows: 0,
    uneven: false,
    values: [...identifying, -1].map(() => new Set()),
  });
  const groups = new Groups(table, create, { derived: [line] });
  readRows(table, (cells, at) => {
    // A study with fewer passes than the others leaves its last cells blank.
    const passes = columns.slice(0, columns.findLastIndex((column) => !isMissing(cells[column])) + 1);
    if (passes.length === 0) return table.leaveOut("uncaught", at);
    [current, rowCount] = [at, rowCount + 1];
    const counts = passes.map((column) => table.countAt(cells, at, column));
    const study = groups.of(cells, at);
    if (!study) return;
    study.uneven ||= study.rows++ > 0 && counts.length !== study.caught.length;
    for (const [i, count] of counts.entries()) study.caught[i] = (study.caught[i] ?? 0) + count;
    for (const [i, values] of study.values.entries())
      if (values.size < 1000) values.add(truncate(cells[identifying[i]] ?? String(at)));
  });

  return groups.finish(({ caught, uneven, values }, group) => {
    const named = identifying
      .map((column, i) => ({ name: table.nameOf(column), values: [...values[i]] }))
      .filter((column) => column.values.length > 1);
    const pooled = named.length > 0 ? named : [{ name: line.name, values: [...values[identifying.length]] }];
    if (uneven) {
      const by = [...Object.keys(group), ...pooled.map(({ name }) => name)].join();
      const message = msg`The rows have different numbers of passes, so they cannot be added up. Set "by" to "${by}" for an estimate from each.`;
      throw invalidInput(message, { field: "by", option: "by", choices: choicesOf([by]) });
    }
    const labels = columns.slice(0, caught.length).map((column) => table.nameOf(column));
    return { table: { caught, labels }, pooled };
  });
}
