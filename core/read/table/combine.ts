// Makes one table of several: those of encounters are stacked, and the others are joined to them.

import { invalidInput, tooLarge } from "../../errors.ts";
import type { TablePlan } from "../../import-plan.ts";
import { overHostLimit } from "../../limits.ts";
import { foldValue } from "../../study/attributes.ts";
import { msg } from "../../text/message.ts";
import { formatCount, quote } from "../../text/wording.ts";
import type { LeftOut } from "../../understanding.ts";
import { HEAD_ROWS, type Sheet } from "../containers/sheet.ts";
import { FILE_LIMITS } from "../limits.ts";
import { isMissing, parseNumber } from "./cells.ts";
import { coordinateColumns } from "./coordinates.ts";
import { LINES_NAMED, placeOfLine, stackedLine } from "./lines.ts";
import { columnKeys, normaliseName } from "./names.ts";
import { type DetectorRow, type DetectorSource, type RowSource, withRowsKept } from "./source.ts";

export interface PlacedTable {
  plan: TablePlan;
  source: RowSource;
  /** The sheet as it was before any header was looked for. */
  whole?: Sheet;
}

function stack(parts: readonly PlacedTable[]): RowSource {
  const [{ source: first }] = parts;
  if (parts.length === 1) return first;
  const columns = new Map<string, string>();
  const keys = parts.map(({ plan: { rename = {} }, source }) => {
    const names = source.names.map((name) => (Object.hasOwn(rename, name) ? rename[name] : name));
    const own = columnKeys(names);
    for (const [i, key] of own.entries()) if (!columns.has(key)) columns.set(key, names[i]);
    return own;
  });
  const tables = parts.map(({ plan }) => plan.name);
  const places = keys.map((own) => [...columns.keys()].map((key) => own.indexOf(key)));
  const cellsOf = (part: number, cells: readonly string[]): string[] => [
    ...places[part].map((place) => cells[place] ?? ""),
    tables[part],
  ];
  const headed = [...columns.values()];
  const share = Math.ceil(HEAD_ROWS / parts.length);
  return {
    ...first,
    sheet: {
      ...first.sheet,
      get joinedRows() {
        const joined = parts.flatMap(({ source }, part) =>
          [...(source.sheet.joinedRows ?? [])].map(
            ([line, rows]) => [stackedLine(part, line), rows] as const,
          ),
        );
        return new Map(joined);
      },
    },
    names: [...headed, headed.some((name) => normaliseName(name) === "table") ? "source table" : "table"],
    head: parts.flatMap(({ source }, part) =>
      source.head
        .slice(0, share)
        .map(({ cells, line }) => ({ cells: cellsOf(part, cells), line: stackedLine(part, line) })),
    ),
    stacked: {
      tables,
      column: headed.length,
      partial: new Set([...headed.keys()].filter((i) => places.some((own) => own[i] < 0))),
    },
    scan(visit, onSkip) {
      let stopped = false;
      for (let part = 0; part < parts.length && !stopped; part++) {
        parts[part].source.scan(
          (cells, line) => {
            stopped = visit(cellsOf(part, cells), stackedLine(part, line)) === true;
            return stopped;
          },
          (why, line, cells) => onSkip?.(why, stackedLine(part, line), cells),
        );
      }
    },
  };
}

/** A row is kept as one string, which takes a fraction of the memory of a list of them. */
const BETWEEN_CELLS = "\0";

interface Partner {
  cells: string;
  line: number;
  used: boolean;
}

function keyColumn(names: readonly string[], name: string | undefined, table: string): number {
  const column = names.indexOf(name ?? "\0");
  if (column >= 0) return column;
  const cause =
    name === undefined ? "names no column for that" : `does so by ${quote(name)}, which is missing`;
  throw invalidInput(
    msg`The plan joins the table ${quote(table)} to the encounters, but ${cause}. [Check its “key”.]`,
    {
      field: "importPlan",
    },
  );
}

function noteLine(entry: LeftOut, line: number): void {
  if (++entry.rows <= LINES_NAMED) entry.lines.push(line);
}

/** What some cells are matched by in another table. */
export function keyOf(cells: readonly string[]): string {
  return cells
    .map((cell) =>
      foldValue(/^-?\d+[.,]\d+$/.test(cell) && cells.length > 1 ? (parseNumber(cell) ?? cell) : cell),
    )
    .join("\n");
}

function detectorSource(
  main: RowSource,
  { plan, source }: PlacedTable,
  added: readonly number[],
  [column, within]: readonly number[],
  head: RowSource["head"],
): DetectorSource {
  const ownAt = keyColumn(source.names, plan.key?.own, plan.name);
  const width = main.names.length;
  // Two columns with one heading may say different things, as the age of an animal and of a wood do.
  const agree = (a: number, b: number): boolean => {
    const filled = head.filter(({ cells }) => !isMissing(cells[a] ?? "") && !isMissing(cells[b]));
    return (
      2 * filled.filter(({ cells }) => foldValue(cells[a]) === foldValue(cells[b])).length >= filled.length
    );
  };
  const twinOf = (own: number): number =>
    main.names.findIndex((name) => normaliseName(name) === normaliseName(source.names[own]));
  const twins = new Map(
    added
      .map((own, i) => [width + i, twinOf(own)] as const)
      .filter(([joined, twin]) => twin >= 0 && agree(twin, joined)),
  );
  const from = [...main.names.map(() => -1), ...added];
  for (const [joined, twin] of twins) from[twin] = from[joined];
  if (column !== undefined) from[column] = ownAt;
  let rows: DetectorRow[] | undefined;
  function readRows(): DetectorRow[] {
    const all: DetectorRow[] = [];
    source.scan((cells, at) => {
      if (isMissing(cells[ownAt])) return;
      all.push({
        name: cells[ownAt],
        cells: from.map((own) => cells[own] ?? ""),
        table: plan.name,
        ...placeOfLine(at, source.stacked?.tables),
      });
    });
    return all;
  }
  return {
    column,
    within,
    twins,
    names: from.map((own) => source.names[own] ?? ""),
    rows: () => (rows ??= readRows()),
  };
}

/** `spend` counts a row against the limit that all the joined tables share. */
function join(main: RowSource, { plan, source }: PlacedTable, spend: () => void): RowSource {
  const { own, encounters, within } = plan.key ?? {};
  const scope = (names: readonly string[]): number[] =>
    within === undefined ? [] : [keyColumn(names.map(normaliseName), normaliseName(within), plan.name)];
  const isByPlace = plan.use === "detectors" && own !== undefined && encounters === undefined;
  const keys = isByPlace ? [] : [keyColumn(main.names, encounters, plan.name), ...scope(main.names)];
  const ownKeys = [keyColumn(source.names, own, plan.name), ...scope(source.names)];
  const [[keyAt], [ownAt]] = [keys, ownKeys];
  const keyIn = (cells: readonly string[], columns: readonly number[]): string =>
    keyOf(columns.map((column) => cells[column] ?? ""));
  const added = [...source.names.keys()].filter((column) => column !== ownAt && source.names[column]);
  const taken = new Set(main.names.map(normaliseName));
  const names = added.map(
    (i) => `${source.names[i]}${taken.has(normaliseName(source.names[i])) ? ` (${plan.name})` : ""}`,
  );
  const listOf = (reason: string, table?: string): LeftOut => ({
    reason,
    rows: 0,
    lines: [],
    ...(table && { table }),
  });

  // A detector that caught nothing is part of a survey, and one may be set out twice.
  const isPlaced = plan.use === "detectors" && coordinateColumns(source.names) !== undefined;
  const partners = new Map<string, Partner>();
  const repeated = listOf(`repeating an earlier ${quote(source.names[ownAt])}`, plan.name);
  source.scan((cells, line) => {
    spend();
    if (partners.has(keyIn(cells, ownKeys)))
      noteLine(repeated, placeOfLine(line, source.stacked?.tables).line);
    else if (!isMissing(cells[ownAt])) {
      const row = added.map((column) => cells[column]).join(BETWEEN_CELLS);
      partners.set(keyIn(cells, ownKeys), {
        cells: row,
        line: placeOfLine(line, source.stacked?.tables).line,
        used: false,
      });
    }
  });

  const width = main.names.length;
  const blanks = added.map(() => "");
  const partnerOf = (cells: readonly string[]): Partner | undefined => partners.get(keyIn(cells, keys));
  const cellsOf = (cells: readonly string[], partner = partnerOf(cells)): string[] => [
    ...main.names.map((_, column) => cells[column] ?? ""),
    ...(partner?.cells.split(BETWEEN_CELLS) ?? blanks),
  ];
  const head = main.head.map(({ cells, line }) => ({ cells: cellsOf(cells), line }));
  let lacking = new Map<string | undefined, LeftOut>();
  return {
    ...main,
    names: [...main.names, ...names],
    head,
    joinedFrom: new Map([
      ...(main.joinedFrom ?? []),
      ...names.map((_, i) => [width + i, { use: plan.use, key: keyAt }] as const),
    ]),
    ...(plan.use === "detectors" && {
      detectors: detectorSource(main, { plan, source }, added, keys, head),
    }),
    scan(visit, onSkip) {
      const found: typeof lacking = new Map();
      let stopped = false;
      main.scan((cells, at) => {
        const partner = partnerOf(cells);
        if (partner) partner.used = true;
        else if (!isMissing(cells[keyAt] ?? "")) {
          const { line, table } = placeOfLine(at, main.stacked?.tables);
          found.set(table, found.get(table) ?? listOf(`with no partner in ${quote(plan.name)}`, table));
          noteLine(found.get(table) as LeftOut, line);
        }
        stopped = visit(cellsOf(cells, partner), at) === true;
        return stopped;
      }, onSkip);
      if (!stopped) lacking = found;
    },
    unmatched() {
      const unused = listOf("with no encounter", plan.name);
      for (const { line, used } of partners.values()) if (!used && !isPlaced) noteLine(unused, line);
      return [
        ...(main.unmatched?.() ?? []),
        ...lacking.values(),
        unused,
        ...(isPlaced ? [] : [repeated]),
      ].filter(({ rows }) => rows > 0);
    },
  };
}

/** Several tables of detectors that are joined in the same way, and all have coordinates, make one. */
function withDetectorsStacked(tables: readonly PlacedTable[]): PlacedTable[] {
  const placed = tables.filter(
    ({ plan, source }) => plan.use === "detectors" && coordinateColumns(source.names),
  );
  const [first, ...others] = placed.filter(
    ({ plan }) => plan.key?.encounters === placed[0].plan.key?.encounters,
  );
  const renamed = others.map(({ plan, source }) => ({
    source,
    plan: { ...plan, rename: { [plan.key?.own ?? ""]: first.plan.key?.own ?? "" } },
  }));
  return tables
    .filter((table) => !others.includes(table))
    .map((table) => (table === first ? { plan: first.plan, source: stack([first, ...renamed]) } : table));
}

export function combineTables(tables: readonly PlacedTable[]): RowSource {
  const stacked = tables.filter(({ plan }) => plan.use === "encounters");
  if (stacked.length === 0)
    throw invalidInput(
      msg`No table holds the captures or the counts. [Give one the use "encounters" in "tables".]`,
      { field: "tables" },
    );
  const { limits } = stacked[0].source.sheet;
  let rows = 0;
  function spend(): void {
    if (++rows > limits.joinedRows)
      throw overHostLimit(
        limits,
        `The tables that are joined have more than the limit of ${formatCount(limits.joinedRows)} rows. Put their columns in the table of captures.`,
      );
  }
  const joined = tables.filter(({ plan }) => ["animals", "detectors", "samples"].includes(plan.use));
  const habitats = tables.filter(({ plan }) => plan.use === "habitat");
  const source = withDetectorsStacked(joined).reduce(
    (main, table) => join(main, table, spend),
    stack(stacked),
  );
  if (source.names.length > FILE_LIMITS.columns)
    throw tooLarge(
      `Together, the tables have more than the limit of ${formatCount(FILE_LIMITS.columns)} columns. Drop unused columns.`,
    );
  return withRowsKept({ ...source, ...(habitats.length > 0 && { habitats }) });
}
