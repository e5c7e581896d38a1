// Reads a sheet that has a row for each animal or nest, with its start, its end and its fate.

import { invalidInput } from "../../errors.ts";
import type { AttributeBuilder } from "../../study/attributes.ts";
import { misorderedTime, studyOfTracks, tracksOf } from "../../study/tracks.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { isMissing } from "../table/cells.ts";
import { requireRole } from "../table/columns.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { Cells, LocatedText } from "../table/table.ts";
import { withoutClock } from "../times/date-text.ts";
import { readTimes, type Times } from "../times/sample-times.ts";
import { AttributeColumns } from "./attribute-columns.ts";
import { readRows } from "./bad-rows.ts";
import { Groups } from "./groups.ts";
import { MEANS, RowMeanings } from "./meanings.ts";
import type { TableGroups } from "./parsed-table.ts";

type TimeRole = "start" | "lastAlive" | "end";

const TIME_NAMES = { start: "start", lastAlive: "last time alive", end: "end" };

type TrackRows = Record<TimeRole | "died" | "counts" | "lines", number[]> & {
  attributes: AttributeBuilder[];
};

/** The times in some columns, read as one set. `of` is NaN for a blank, and undefined for a cell that is no time. */
function timesIn(
  table: PlannedTable,
  columns: readonly number[],
): Pick<Times, "kind" | "dateOrder"> & { of(cell: string): number | undefined } {
  const cells = new Map<string, LocatedText>();
  table.eachRow((row, line) => {
    for (const column of columns) {
      const text = withoutClock(row[column]);
      if (!cells.has(text) && /\d/.test(text) && !isMissing(text)) cells.set(text, { text, line, column });
    }
  });
  const written = [...cells.values()];
  const times = written.length > 0 ? readTimes(table, written, true) : undefined;
  if (!times || times.kind === "names")
    throw invalidInput(
      msg`${quote(table.nameOf(columns[0]))} holds neither dates nor numbers, so it gives no times. Check the roles in "columns".`,
      { field: "columns" },
    );
  const values = new Map(written.map(({ text }, i) => [text, times.values[i]]));
  return { ...times, of: (cell) => (isMissing(cell) ? Number.NaN : values.get(withoutClock(cell))) };
}

export function readTracks(table: PlannedTable): TableGroups {
  const at = {
    start: table.columnWith("start"),
    lastAlive: table.columnWith("lastAlive"),
    end: requireRole(table, "end"),
  };
  const times = timesIn(table, table.withRole("start", "lastAlive", "end"));
  if (times.kind !== "numbers") requireRole(table, "start");
  const [hasFates, countAt] = [table.has("died"), table.columnWith("count")];
  const [meanings, attributes] = [new RowMeanings(table), new AttributeColumns(table)];
  const groups = new Groups(
    table,
    (): TrackRows => ({
      start: [],
      lastAlive: [],
      end: [],
      died: [],
      counts: [],
      lines: [],
      attributes: attributes.builders(),
    }),
  );

  function fault(cells: Cells, line: number, role: TimeRole, rule: string): Error {
    const column = at[role] ?? at.end;
    return table.badCell(line, column, cells[column], rule);
  }
  function timeOf(cells: Cells, line: number, role: TimeRole): number {
    const time = times.of(cells[at[role] ?? -1] ?? "");
    if (time !== undefined) return time;
    throw fault(
      cells,
      line,
      role,
      `it must be a ${times.kind === "numbers" ? "number" : "date"} like the others`,
    );
  }

  readRows(table, (cells, line) => {
    const means = meanings.of(cells);
    const count = countAt === undefined ? 1 : table.countAt(cells, line, countAt);
    if (means & MEANS.none || count === 0) return table.leaveOut("empty", line);
    const rows = groups.of(cells, line);
    if (!rows) return;
    meanings.check(means, cells, line);
    const start = at.start === undefined ? 0 : timeOf(cells, line, "start");
    const [lastAlive, ended] = [timeOf(cells, line, "lastAlive"), timeOf(cells, line, "end")];
    const died = hasFates ? (means & (MEANS["found-dead"] | MEANS.death)) !== 0 : !Number.isNaN(ended);
    const end = Number.isNaN(ended) && !died ? lastAlive : ended;
    if (Number.isNaN(start)) throw fault(cells, line, "start", "every track needs its start. Fill it in");
    if (Number.isNaN(end)) {
      const wanted = died
        ? "when it was found dead"
        : "when it was last known to be alive, because survival is too low without it";
      throw fault(cells, line, "end", `every track needs its end. Fill in ${wanted}`);
    }
    const misordered = misorderedTime(start, lastAlive, end);
    if (misordered) {
      const [time, side, other] = misordered;
      const role = Number.isNaN(ended) ? "lastAlive" : time;
      const rule = `the ${TIME_NAMES[role]} cannot come ${side} the ${TIME_NAMES[other]}, which is ${quote(cells[at[other] ?? -1] ?? 0)}. Check both for a typing error`;
      throw fault(cells, line, role, rule);
    }
    attributes.add(rows.attributes, rows.lines.length, cells, true);
    rows.start.push(start);
    rows.lastAlive.push(lastAlive);
    rows.end.push(end);
    rows.died.push(Number(died));
    rows.counts.push(count);
    rows.lines.push(table.placeOf(line).line);
  });

  return groups.finish((rows) => {
    if (rows.lines.length === 0) throw invalidInput("These rows record no tracks.");
    const [start, lastAlive, end] = [rows.start, rows.lastAlive, rows.end].map((list) =>
      Float64Array.from(list),
    );
    const tracks = tracksOf({ start, lastAlive, end, died: Uint8Array.from(rows.died) }, times.kind);
    const details = {
      attributes: attributes.finish(rows.attributes).flatMap((builder) => builder.build() ?? []),
      sources: { unit: "line", numbers: Uint32Array.from(rows.lines) },
    };
    return { study: studyOfTracks(tracks, details, rows.counts), dateOrder: times.dateOrder };
  });
}
