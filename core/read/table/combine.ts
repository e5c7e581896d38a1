// Makes one table of several: those of encounters are stacked, and the others are joined to them.

import { invalidInput, tooLarge } from "../../errors.ts";
import type { TablePlan } from "../../import-plan.ts";
import { overHostLimit } from "../../limits.ts";
import { AttributeBuilder, foldValue } from "../../study/attributes.ts";
import type { Detectors } from "../../study/detectors.ts";
import { MAX_ATTRIBUTES } from "../../study/json-attributes.ts";
import { msg } from "../../text/message.ts";
import { formatCount, quote, truncate } from "../../text/wording.ts";
import type { LeftOut } from "../../understanding.ts";
import { HEAD_ROWS } from "../containers/sheet.ts";
import { FILE_LIMITS } from "../limits.ts";
import { isMissing, parseNumber } from "./cells.ts";
import { LINES_NAMED, placeOfLine, stackedLine } from "./lines.ts";
import { columnKeys, normaliseName } from "./names.ts";
import { type RowSource, withRowsKept } from "./source.ts";

export interface PlacedTable {
  plan: TablePlan;
  source: RowSource;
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
  name: string;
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

function detectorsOf(partners: Iterable<Partner>, columns: readonly string[]): Detectors {
  const builders = columns
    .slice(0, MAX_ATTRIBUTES)
    .map((name) => new AttributeBuilder(truncate(name), parseNumber));
  const names: string[] = [];
  for (const partner of partners) {
    const cells = partner.cells.split(BETWEEN_CELLS);
    for (const [i, builder] of builders.entries())
      if (!isMissing(cells[i])) builder.set(names.length, cells[i]);
    names.push(partner.name);
  }
  const rows = new Uint32Array(names.length).map((_, i) => i);
  return {
    names,
    listed: names.length,
    attributes: builders.flatMap((builder) => builder.build(rows) ?? []),
  };
}

/** `spend` counts a row against the limit that all the joined tables share. */
function join(main: RowSource, { plan, source }: PlacedTable, spend: () => void): RowSource {
  const [keyAt, ownAt] = [
    keyColumn(main.names, plan.key?.encounters, plan.name),
    keyColumn(source.names, plan.key?.own, plan.name),
  ];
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

  const partners = new Map<string, Partner>();
  const repeated = listOf(`repeating an earlier ${quote(source.names[ownAt])}`, plan.name);
  source.scan((cells, line) => {
    spend();
    if (partners.has(foldValue(cells[ownAt]))) noteLine(repeated, line);
    else if (!isMissing(cells[ownAt])) {
      const row = added.map((column) => cells[column]).join(BETWEEN_CELLS);
      partners.set(foldValue(cells[ownAt]), { name: truncate(cells[ownAt]), cells: row, line, used: false });
    }
  });

  const width = main.names.length;
  const blanks = added.map(() => "");
  const partnerOf = (cells: readonly string[]): Partner | undefined =>
    partners.get(foldValue(cells[keyAt] ?? ""));
  const cellsOf = (cells: readonly string[], partner = partnerOf(cells)): string[] => [
    ...main.names.map((_, column) => cells[column] ?? ""),
    ...(partner?.cells.split(BETWEEN_CELLS) ?? blanks),
  ];
  let lacking = new Map<string | undefined, LeftOut>();
  return {
    ...main,
    names: [...main.names, ...names],
    head: main.head.map(({ cells, line }) => ({ cells: cellsOf(cells), line })),
    joinedFrom: new Map([
      ...(main.joinedFrom ?? []),
      ...names.map((_, i) => [width + i, { use: plan.use, key: keyAt }] as const),
    ]),
    ...(plan.use === "detectors" && {
      detectors: { column: keyAt, table: () => detectorsOf(partners.values(), names) },
    }),
    scan(visit, onSkip) {
      const found: typeof lacking = new Map();
      let stopped = false;
      main.scan((cells, at) => {
        const partner = partnerOf(cells);
        if (partner) partner.used = true;
        else if (!isMissing(cells[keyAt])) {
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
      for (const { line, used } of partners.values()) if (!used) noteLine(unused, line);
      return [...(main.unmatched?.() ?? []), ...lacking.values(), unused, repeated].filter(
        ({ rows }) => rows > 0,
      );
    },
  };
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
  const joined = tables.filter(({ plan }) => plan.use !== "encounters" && plan.use !== "ignored");
  const source = joined.reduce((main, table) => join(main, table, spend), stack(stacked));
  if (source.names.length > FILE_LIMITS.columns)
    throw tooLarge(
      `Together, the tables have more than the limit of ${formatCount(FILE_LIMITS.columns)} columns. Drop unused columns.`,
    );
  return withRowsKept(source);
}
