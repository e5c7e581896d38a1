import { LIMITS } from "../../limits.ts";
import type { Shape } from "../../roles.ts";
import type { Cells } from "../table/table.ts";
import { type LocatedDate, likelierOrder } from "../times/days.ts";
import { asDate } from "../times/sample-times.ts";
import { sourcesAcross, type TimeSource, timeSources } from "../times/time-sources.ts";
import type { Draft } from "./draft.ts";

/** Past this many rows, the scan stops as soon as the dates have shown their order. */
const ENOUGH_ROWS = 20_000;

function datesIn(table: Draft, sources: readonly TimeSource[]): LocatedDate[] {
  const dateOf = (cells: Cells, line: number, { column, textOf }: TimeSource): LocatedDate | undefined =>
    cells.length > column
      ? asDate({ text: textOf(cells), line, column }, table.columns[column].format === "date")
      : undefined;
  const dates = new Map<string, LocatedDate | undefined>();
  function note(cells: Cells, line: number): void {
    for (const source of sources) {
      const text = cells.length > source.column ? source.textOf(cells) : "";
      if (!dates.has(text) && dates.size < LIMITS.dates) dates.set(text, dateOf(cells, line, source));
    }
  }
  const swappable = (): LocatedDate[] =>
    [...dates.values()].flatMap((date) => (date?.swappable ? [date] : []));
  for (const { cells, line } of table.head) note(cells, line);
  if (swappable().length === 0) return [];
  let rows = 0;
  table.eachRow((cells, line) => {
    note(cells, line);
    return ++rows % ENOUGH_ROWS === 0 && likelierOrder(swappable()) !== undefined;
  });
  return swappable();
}

/** The order in which more of the file's dates are real. Failing that, a heading such as "Date (dd/mm/yyyy)" may say. */
export function proposeDateOrder(table: Draft, shape: Shape): void {
  if (table.options.dateOrder ?? table.findings.dateOrder) return;
  const { time, occasion } = timeSources(table);
  const ofTracks = table
    .withRole("start", "lastAlive", "end")
    .map((column): TimeSource => ({ column, textOf: (cells) => cells[column] }));
  const sources = shape === "dates-across" ? sourcesAcross(table) : [time ?? occasion ?? ofTracks].flat();
  const headed = table
    .withRole("captures", "lastSeen")
    .flatMap((column) => asDate(table.headingOf(column), false) ?? []);
  const dates = [...datesIn(table, sources), ...headed.filter(({ swappable }) => swappable)];
  const hint = /\b(d)d?\W?mm?\W?y|\bmm?\W?dd?\W?y/i.exec(table.names[dates[0]?.column] ?? "");
  const order = likelierOrder(dates) ?? (hint && (hint[1] ? "day-first" : "month-first"));
  if (order) table.findings.dateOrder = order;
}
