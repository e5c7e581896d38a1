// Finds the detectors of a log that has coordinates: in a table of their own, or else in its rows.

import { invalidInput } from "../../errors.ts";
import type { Warning } from "../../result/result.ts";
import { foldValue } from "../../study/attributes.ts";
import { type Coordinates, MAX_DETECTORS, medianSpacing } from "../../study/detectors.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { valuesByNearest } from "../../study/select-detectors.ts";
import { formatCount, formatFew, quote } from "../../text/wording.ts";
import { isMissing, parseNumber } from "../table/cells.ts";
import { selectedColumns } from "../table/columns.ts";
import { keyOf } from "../table/combine.ts";
import { COORDINATE_PAIRS } from "../table/coordinates.ts";
import { isTraitName, normaliseName } from "../table/names.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { DetectorRow } from "../table/source.ts";
import type { Cells } from "../table/table.ts";
import { badDetectorCell } from "./usage.ts";

/** One detector in one survey. It has several rows if it was set out several times. */
export interface Place {
  name: string;
  survey?: string;
  rows: DetectorRow[];
  /** The values that describe it, by column. */
  cells: string[];
}

/** A detector as the log's rows name it. */
export interface Station extends Place {
  key: string;
  /** The values that its rows have in each column that may part the detectors. */
  seen: Map<number, Set<string>>;
}

/** The columns of a pair of coordinates, in the table of detectors or in the log itself. */
export function coordinatesAt(table: PlannedTable, isJoined: boolean): number[] | undefined {
  const find = (role: (typeof COORDINATE_PAIRS)[number][number]): number =>
    table
      .withRole(role)
      .find((column) => (table.source.joinedFrom?.get(column)?.use === "detectors") === isJoined) ?? -1;
  return COORDINATE_PAIRS.map((pair) => pair.map(find)).find((pair) => !pair.includes(-1));
}

/** A judgement: among so many detections, traps would not nearly all have caught just one. */
const SEARCH = { rows: 30, distinct: 0.8 };

/** Judgements: more than any survey has. One that is not listed keeps two whole rows of the log. */
const MAX_STATIONS = { listed: 20_000, own: 5000 };

export class LogPlaces {
  readonly stations: Station[] = [];
  readonly warnings: Warning[] = [];
  readonly isListed: boolean;
  readonly #table: PlannedTable;
  readonly #numbers = new Map<string, number>();
  readonly #coordinatesAt: number[];
  /** The columns that tell one detector from another, in the log and in the rows of the detectors. */
  readonly #keyAt: { log: number[]; own: number[] };
  readonly #nameAt?: number;
  readonly #surveyAt?: number;
  readonly #partingAt: number[];
  #rows = 0;

  constructor(table: PlannedTable) {
    const { detectors, joinedFrom } = table.source;
    const [joined, own = []] = [coordinatesAt(table, true), coordinatesAt(table, false)];
    this.#table = table;
    this.isListed = joined !== undefined;
    this.#coordinatesAt = joined ?? own;
    this.#nameAt = joined ? detectors?.column : table.columnWith("place");
    this.#surveyAt = table.columnWith("survey");
    const selected = selectedColumns(table);
    const describing = table
      .withRole("attribute", "group", "survey")
      .filter((column) => !joinedFrom?.has(column));
    const isSite = (column: number): boolean => populationKindOf(table.names[column]) === "site";
    this.#partingAt = describing.filter(
      (column) =>
        isSite(column) ||
        column === this.#surveyAt ||
        (selected.includes(column) && !isTraitName(table.names[column])),
    );
    const scope = joined ? [detectors?.within ?? []].flat() : describing.filter(isSite);
    const named = this.#nameAt === undefined ? undefined : [this.#nameAt, ...scope];
    this.#keyAt = { log: named ?? own, own: named ?? this.#coordinatesAt };
  }

  /** The number from 1 of a row's station, or 0 if it names none. */
  numberOf(cells: Cells, at: number): number {
    const { log } = this.#keyAt;
    if (log.length === 0 || this.isFull || isMissing(cells[log[0]])) return 0;
    const survey = this.#surveyAt === undefined ? undefined : cells[this.#surveyAt];
    const key = keyOf(log.map((column) => cells[column]));
    const id = `${foldValue(survey ?? "")}\n${key}`;
    if (!this.#numbers.has(id)) {
      const name =
        this.#nameAt === undefined ? log.map((column) => cells[column]).join(", ") : cells[this.#nameAt];
      this.#numbers.set(id, this.stations.push({ name, survey, key, rows: [], cells: [], seen: new Map() }));
    }
    const number = this.#numbers.get(id) ?? 0;
    const station = this.stations[number - 1];
    this.#rows++;
    for (const column of this.#partingAt) {
      const seen = station.seen.get(column) ?? new Set();
      if (seen.size < 2 && !isMissing(cells[column]))
        station.seen.set(column, seen.add(foldValue(cells[column])));
      if (!isMissing(cells[column])) station.cells[column] ??= cells[column];
    }
    if (!this.isListed) this.#notePlace(station, { cells, ...this.#table.placeOf(at) });
    return number;
  }

  /** Keeps a station's first row with coordinates, and the row that puts it furthest from there. */
  #notePlace({ rows }: Station, row: DetectorRow): void {
    const [x, y] = this.#coordinatesAt;
    if (rows.length === 0 || isMissing(rows[0].cells[x]) || isMissing(rows[0].cells[y])) rows[0] = row;
    else if (this.#distance(rows[0], row) > (rows[1] ? this.#distance(rows[0], rows[1]) : 0)) rows[1] = row;
  }

  #distance(a: DetectorRow, b: DetectorRow): number {
    const along = (column: number): number =>
      (parseNumber(a.cells[column]) ?? Number.NaN) - (parseNumber(b.cells[column]) ?? Number.NaN);
    return Math.hypot(...this.#coordinatesAt.map(along));
  }

  coordinatesOf(places: readonly Pick<Place, "rows">[]): Coordinates {
    const table = this.#table;
    const [x, y] = this.#coordinatesAt.map((column) =>
      Float64Array.from(places, ({ rows: [row] }) => {
        const value = parseNumber(row.cells[column]) ?? Number.NaN;
        if (Math.abs(value) <= 1e9) return value;
        throw badDetectorCell(
          table,
          row,
          column,
          "every detector needs its place, as metres or as decimal degrees",
        );
      }),
    );
    const { role, format } = table.columns[this.#coordinatesAt[0]];
    const unit = role === "longitude" ? "degrees" : format === "kilometres" ? "km" : undefined;
    return { x, y, ...(unit && { unit }) };
  }

  get isFull(): boolean {
    return this.stations.length === (this.isListed ? MAX_STATIONS.listed : MAX_STATIONS.own);
  }

  /** Whether the log seems to come from a search of an area, in which every find has a place of its own. */
  get isSearch(): boolean {
    const isUnnamed = !this.isListed && this.#nameAt === undefined;
    return isUnnamed && this.#rows >= SEARCH.rows && this.stations.length > SEARCH.distinct * this.#rows;
  }

  /** Every detector, and for each station the number from 1 of its own. Those that are not listed have 0. */
  resolve(): { places: Place[]; numbers: number[] } {
    if (!this.isListed) return { places: this.#ownPlaces(), numbers: this.stations.map((_, i) => i + 1) };
    const rows = this.#table.source.detectors?.rows() ?? [];
    const listed = rows.map((row) => ({
      rows: [row],
      cells: [...row.cells],
      key: keyOf(this.#keyAt.own.map((column) => row.cells[column])),
    }));
    this.#part(listed);
    const surveys = new Map(this.stations.map(({ survey }) => [foldValue(survey ?? ""), survey]));
    const [places, numbers] = [[] as Place[], new Map<string, number>()];
    for (const [folded, survey] of surveys) {
      for (const {
        rows: [row],
        cells,
        key,
      } of survey === undefined ? listed : this.#ofSurvey(listed, survey)) {
        const earlier = places[(numbers.get(`${folded}\n${key}`) ?? 0) - 1];
        if (earlier) this.#setAgain(earlier, row);
        else
          numbers.set(
            `${folded}\n${key}`,
            places.push({ name: row.name ?? key, survey, rows: [row], cells }),
          );
      }
      if (places.length > MAX_DETECTORS - this.stations.length)
        throw invalidInput(
          `The surveys have more than the limit of ${formatCount(MAX_DETECTORS)} detectors in all. Analyse fewer at a time.`,
        );
    }
    return {
      places,
      numbers: this.stations.map(({ survey, key }) => numbers.get(`${foldValue(survey ?? "")}\n${key}`) ?? 0),
    };
  }

  #ownPlaces(): Place[] {
    const { stations } = this;
    const spacing = medianSpacing(this.coordinatesOf(stations));
    for (const { name, rows } of stations) {
      if (!rows[1] || !(this.#distance(rows[0], rows[1]) > spacing / 2)) continue;
      const message = `The detector ${quote(name)} is at one place on line ${rows[0].line}, and at another on line ${rows[1].line}. Give each place a name of its own.`;
      throw invalidInput(message, { line: rows[1].line });
    }
    const parting = this.#partingAt.filter((column) =>
      stations.every(({ seen }) => seen.get(column)?.size === 1),
    );
    return stations.map((station) => ({
      ...station,
      cells: station.cells.map((cell, column) => (parting.includes(column) ? cell : "")),
    }));
  }

  /** Only dates can tell two rows of one detector from two detectors with one name. */
  #setAgain(earlier: Place, row: DetectorRow): void {
    const [first] = earlier.rows;
    if (this.#table.has("usageStart") && this.#distance(first, row) === 0) return void earlier.rows.push(row);
    const lines =
      first.table === row.table
        ? `lines ${first.line} and`
        : `line ${first.line} of ${quote(first.table)} and line`;
    throw invalidInput(
      `Two detectors are named ${quote(earlier.name)}, on ${lines} ${row.line} of ${quote(row.table)}. Give each a name of its own.`,
      { line: row.line, table: row.table, value: earlier.name },
    );
  }

  /** Fills in the columns that part the detectors, where their table lacks them. */
  #part(listed: readonly Pick<Station, "rows" | "cells" | "key">[]): void {
    const byKey = Map.groupBy(this.stations, ({ key }) => key);
    const isSeveral = new Set(listed.map(({ rows }) => rows[0].table)).size > 1;
    for (const column of this.#partingAt) {
      if (listed.some(({ cells }) => cells[column]) || (column === this.#surveyAt && isSeveral)) continue;
      const seen = listed.map(
        ({ key }) => new Set(byKey.get(key)?.flatMap((station) => [...(station.seen.get(column) ?? [])])),
      );
      const found = valuesByNearest(this.#table.nameOf(column), seen, this.coordinatesOf(listed));
      const spelling = new Map(
        this.stations.map(({ cells }) => [foldValue(cells[column] ?? ""), cells[column]]),
      );
      for (const [k, value] of found?.values.entries() ?? [])
        listed[k].cells[column] = spelling.get(value) ?? value;
      this.warnings.push(...(found?.warnings ?? []));
    }
  }

  /** A survey has the detectors that are marked as its own, or those of its own table, or else all of them. */
  #ofSurvey<Listed extends Pick<Station, "rows" | "cells" | "key">>(
    listed: readonly Listed[],
    survey: string,
  ): readonly Listed[] {
    const column = this.#surveyAt ?? -1;
    if (listed.some(({ cells }) => cells[column]))
      return listed.filter(({ cells }) => foldValue(cells[column]) === foldValue(survey));
    const tables = [...Map.groupBy(listed, ({ rows }) => rows[0].table ?? "")];
    const keys = new Set(
      this.stations
        .filter((each) => foldValue(each.survey ?? "") === foldValue(survey))
        .map(({ key }) => key),
    );
    const holding = tables.filter(([, some]) => some.some(({ key }) => keys.has(key)));
    const isNamed = new RegExp(`(?<!\\d)${normaliseName(survey)}(?!\\d)`);
    const named = tables.filter(([name]) => isNamed.test(normaliseName(name)));
    const own = [named, holding, tables].find(({ length }) => length === 1);
    if (own || holding.length === 0) return own?.[0][1] ?? [];
    throw invalidInput(
      `The detectors of the survey ${quote(survey)} could be those of ${formatFew(holding.map(([name]) => quote(name)))}. Put the survey's name in the name of its table, or give that table a column ${quote(this.#table.nameOf(column))}.`,
    );
  }
}
