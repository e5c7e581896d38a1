// Finds the tables of detectors and of the habitat by their coordinates, and heads secr's files, which need no header.

import { attempt, RecaptureError } from "../../errors.ts";
import type { TablePlan, TableUse } from "../../import-plan.ts";
import { foldValue } from "../../study/attributes.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { msg } from "../../text/message.ts";
import { headOf, type SheetRow } from "../containers/sheet.ts";
import { isMissing, nonDataReason, parseNumber } from "../table/cells.ts";
import { keyOf, type PlacedTable } from "../table/combine.ts";
import { coordinateColumns } from "../table/coordinates.ts";
import { isPlaceName, meaningOf, normaliseName } from "../table/names.ts";
import { type RowSource, sheetSource } from "../table/source.ts";

const isNumber = (cell = ""): boolean => parseNumber(cell) !== undefined;

/** The rows of a sheet that has no header, if every one passes a test. */
function bareRows(
  { whole }: PlacedTable,
  test: (cells: readonly string[]) => boolean,
): SheetRow[] | undefined {
  const rows = whole ? headOf(whole).filter(({ cells }) => !nonDataReason(cells)) : [];
  return rows.length > 1 && rows.every(({ cells }) => test(cells)) ? rows : undefined;
}

function withHeadings(
  table: PlacedTable,
  rows: readonly SheetRow[],
  first: readonly string[],
  other: (column: number) => string,
): PlacedTable {
  const { transposed, rowNames, ...rest } = table.plan;
  const width = Math.max(...rows.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
  const headings = Array.from({ length: width }, (_, column) => first[column] ?? other(column));
  const plan = { ...rest, headerLine: 0, firstLine: rows[0].line, headings };
  return table.whole ? { plan, source: sheetSource(table.whole, plan) } : table;
}

/** A trap file has a name, x and y, then any usage, and then any covariates after a slash. */
function asTrapFile(table: PlacedTable): PlacedTable | undefined {
  const rows = bareRows(table, ([, x, y]) => isNumber(x) && isNumber(y));
  if (!rows || new Set(rows.map(({ cells }) => cells[0])).size < 0.9 * rows.length) return undefined;
  const text = rows[0].cells.findIndex((cell, i) => i > 2 && !isNumber(cell));
  const end = table.whole?.slashAt ?? (text < 0 ? Number.POSITIVE_INFINITY : text);
  const isOne = Math.min(end, rows[0].cells.length) === 4;
  return withHeadings(table, rows, ["Detector", "x", "y"], (column) =>
    column >= end ? `trap covariate ${column - end + 1}` : isOne ? "usage" : `usage ${column - 2}`,
  );
}

/** A capture file has a session, an animal and an occasion, and then a detector or its x and y. */
function asCaptureFile(table: PlacedTable, places: ReadonlySet<string>): PlacedTable | undefined {
  const rows = bareRows(table, (cells) => cells.length > 3 && /^-?\d+$/.test(cells[2]));
  const known = (width: number): boolean =>
    2 * (rows ?? []).filter(({ cells }) => places.has(keyOf(cells.slice(3, 3 + width)))).length >
    (rows?.length ?? 0);
  const first = ["Session", "ID", "Occasion", ...(known(2) ? ["x", "y"] : ["Detector"])];
  if (!rows || !(known(2) || known(1))) return undefined;
  return withHeadings(table, rows, first, (column) => `covariate ${column - first.length + 1}`);
}

/** The same tables, with headings for any pair of files that are laid out as secr's are. */
export function withSecrHeadings(tables: readonly PlacedTable[]): PlacedTable[] {
  const traps = tables.map((table) => (coordinatesIn(table.source) ? table : asTrapFile(table)));
  const places = new Set<string>();
  for (const table of traps)
    table?.source.scan(
      ([name, x, y]) => places.add(keyOf([name])).add(keyOf([x, y ?? ""])).size > 2 * MAX_COMPARED,
    );
  const captures = tables.map((table) => asCaptureFile(table, places));
  const namesDetectors = ({ source }: PlacedTable, i: number): boolean =>
    !traps[i] && source.names.some(isPlaceName);
  const isPair = captures.some(Boolean) || tables.some(namesDetectors);
  return tables.map((table, i) => captures[i] ?? (isPair ? traps[i] : undefined) ?? table);
}

/** A judgement: so many rows show how two tables are related. */
const MAX_COMPARED = 20_000;

function coordinatesIn({ names, head }: RowSource): [number, number] | undefined {
  return coordinateColumns(names, (column) => head.some(({ cells }) => !isMissing(cells[column] ?? "")));
}

/** The different values that some columns have together, and the rows that have any. */
function valuesIn(source: RowSource, columns: readonly number[]): { values: Set<string>; rows: number } {
  const found = { values: new Set<string>(), rows: 0 };
  source.scan((cells) => {
    if (isMissing(cells[columns[0]])) return false;
    found.values.add(keyOf(columns.map((column) => cells[column])));
    return ++found.rows >= MAX_COMPARED;
  });
  return found;
}

const isStationName = (name: string): boolean =>
  isPlaceName(name) ||
  /^(station|cam|loc(ation)?|point|place|deployment|site)(id|no|code|name)?$/.test(normaliseName(name));

/** The columns that name the detectors in each table. Failing that, they may be matched by their coordinates. */
function detectorKey(main: RowSource, other: RowSource, taken: readonly number[]): TablePlan["key"] {
  const columnsOf = (
    source: RowSource,
    skipped: readonly number[],
  ): { name: string; column: number; values: Set<string>; rows: number }[] =>
    source.names
      .slice(0, 40)
      .flatMap((name, column) =>
        skipped.includes(column) ? [] : { name, column, ...valuesIn(source, [column]) },
      );
  const place = coordinatesIn(other) ?? [];
  const places = valuesIn(other, place).values.size;
  const theirs = columnsOf(main, [...taken, ...(coordinatesIn(main) ?? [])]).filter(({ name }) => name);
  const owns = columnsOf(other, place);
  const twins = owns.filter(({ name }) =>
    theirs.some((each) => normaliseName(each.name) === normaliseName(name)),
  );
  const scopes = twins.filter(
    ({ name }) => populationKindOf(name) === "site" || /^(session|survey|year|season)$/i.test(name),
  );
  const pairs = owns.flatMap((own) => {
    // Each grid may number its traps from 1.
    const within = scopes.find(
      ({ column, values }) =>
        values.size < own.values.size &&
        valuesIn(other, [own.column, column]).values.size >= 1.5 * own.values.size,
    );
    if (own.values.size < 0.8 * (within ? places / within.values.size : places)) return [];
    return theirs.flatMap(({ name, values }) => {
      const share =
        [...values].filter((value) => own.values.has(value)).length / Math.min(values.size, own.values.size);
      const isAlike = normaliseName(name) === normaliseName(own.name);
      const isNamed = isStationName(name) && (isStationName(own.name) || own.column === 0);
      const isCoded = [...own.values].every((value) => /\p{L}/u.test(value));
      const fits =
        isAlike || isNamed ? share >= 0.3 || (isAlike && isPlaceName(name)) : isCoded && share >= 0.8;
      const key = { own: own.name, encounters: name, ...(within && { within: within.name }) };
      return fits
        ? { key, score: share + Number(isAlike) + Number(isNamed) + Number(isPlaceName(name)) }
        : [];
    });
  });
  const [best] = pairs.sort((a, b) => b.score - a.score);
  const own = coordinatesIn(main);
  if (best || !own || owns.length === 0) return best?.key;
  const [caughtAt, listed] = [valuesIn(main, own).values, valuesIn(other, place).values];
  return 2 * [...caughtAt].filter((value) => listed.has(value)).length > caughtAt.size
    ? { own: owns[0].name }
    : undefined;
}

/** Whether a table has coordinates, and nothing to show that its rows are captures. */
export function listsPlaces({ source }: PlacedTable): boolean {
  const namesAnimals = (name: string): boolean => meaningOf(name) === "animal" && !/^id/i.test(name);
  const place = coordinatesIn(source);
  if (!place || source.names.some(namesAnimals)) return false;
  const isTimed = source.names.some((name) => /^(date|occasion|night|day|week)$/.test(foldValue(name)));
  return !(isTimed && source.names.some((name) => meaningOf(name) === "animal"));
}

const OUTLINE = /habitat|boundar|polygon|outline|border|coast|shore|mask|area|region|fence|island/i;

/** The plan of a table of detectors or of corners, if it is one. `taken` are the main table's tags and times. */
export function planOfPlaces(
  main: PlacedTable,
  other: PlacedTable,
  taken: readonly number[],
  given?: TableUse,
): TablePlan | undefined {
  const { plan, source } = other;
  if (given === "habitat" || plan.separator === "geojson") return { ...plan, use: "habitat" };
  if (given ? given !== "detectors" || !coordinatesIn(source) : !listsPlaces(other)) return undefined;
  const key = detectorKey(main.source, source, taken);
  if (key) return { ...plan, use: "detectors", key };
  return !given && (OUTLINE.test(plan.name) || source.names.length === 2)
    ? { ...plan, use: "habitat" }
    : undefined;
}

/** A table of detectors that comes alone cannot be read, and its refusal says what is missing. */
export function withDetectorHint<Plan>(tables: readonly PlacedTable[], propose: () => Plan): Plan {
  const plan = attempt(propose);
  if (!(plan instanceof RecaptureError)) return plan;
  if (tables.length > 1 || !listsPlaces(tables[0])) throw plan;
  const hint = msg`${plan} If this is a table of detectors, add the captures as a second file or sheet.`;
  throw new RecaptureError(
    plan.code,
    hint,
    plan.errors.map((fault, i) => (i === 0 ? { ...fault, ...hint } : fault)),
  );
}
