import { RecaptureError } from "../../errors.ts";
import { oneTo, sum } from "../../numerics/sums.ts";
import { type MessageText, msg } from "../../text/message.ts";
import { readRows } from "../table/bad-rows.ts";
import { parseInteger } from "../table/cells.ts";
import { columnChoiceList, columnWithRole } from "../table/columns.ts";
import { removalTest } from "../table/removals.ts";
import type { InputTable } from "../table/table.ts";
import { AnimalRows, takeTags } from "./animal-rows.ts";
import { HistoryDecoder, LiveDeadPattern, usesLetters } from "./history-codes.ts";
import { digitsReader, historyColumn, historyLength } from "./history-column.ts";
import { historyCounts } from "./history-counts.ts";
import type { TableGroups } from "./parsed-table.ts";

function noHistories(table: InputTable): RecaptureError {
  const message = msg`No column holds histories such as 0110. Head that column "ch", or give it the role "history" in "columns".`;
  const choices = columnChoiceList(table, table.unused()).map(({ value, label }) => ({
    value: JSON.stringify({ [value]: "history" }),
    label,
  }));
  return new RecaptureError("malformed", message, [{ ...message, option: "columns", choices }]);
}

/** The samples' numbers, unless the file states the intervals between them. */
function timesOf(table: InputTable, samples: number): number[] {
  const { intervals = [] } = table.sheet;
  const gaps = intervals.slice(0, samples - 1);
  if (gaps.length === samples - 1 && gaps.every((gap) => gap > 0 && Number.isFinite(gap)))
    return oneTo(samples).map((sample) => 1 + sum(gaps.slice(0, sample - 1)));
  if (intervals.length > 0)
    table.warn(
      "dates-not-used",
      msg`The file's time intervals do not give each sample a later time than the one before, so the samples were numbered in order. [Set "times" to give other times, or "sessions" for a robust design.]`,
    );
  return oneTo(samples);
}

/** A row for each history, in a table or as the records of an .inp file. */
export function readHistories(table: InputTable): TableGroups {
  const column = historyColumn(table);
  if (column === undefined) throw noHistories(table);
  table.roles[column] = "history";
  const digitsOf = digitsReader(table, column);
  const digits = historyLength(table, column, digitsOf);
  const decoder = new HistoryDecoder(
    table,
    usesLetters([...new Set(table.firstValues(column).map(digitsOf).join(""))]),
  );
  const samples = decoder.samplesIn(digits);
  takeTags(table);
  const { columns, areGroups } = historyCounts(table, column);
  for (const count of columns) table.roles[count] = "count";
  const isRemoved = removalTest(table);

  const grouped =
    areGroups &&
    (columns.length > 1 || (table.sheet.format === "inp" && columnWithRole(table, "group") === undefined));
  const names = oneTo(Math.max(columns.length, 1)).map(String);
  let current = 0;
  const rows = new AnimalRows(
    table,
    decoder,
    grouped ? { name: "group", read: () => names[current], values: () => names } : undefined,
  );
  const pattern = new LiveDeadPattern(
    decoder.codes === undefined && table.options.shape === undefined ? digits : 0,
  );
  let anyAbsent = false;
  let animals = 0;
  readRows(table, (cells, line) => {
    const history = digitsOf(cells[column]);
    const badHistory = (rule: MessageText): Error => table.badCell(line, column, history, rule);
    if (history === "") {
      if (columns.length === 1 && parseInteger(cells[columns[0]]) === animals)
        return table.leaveOut("totals", line);
      throw badHistory("every row needs a history");
    }
    if (history.length > digits || /[^\dA-Za-z.]/.test(history))
      throw badHistory("a history must have a 1 or a 0 for each sample, and nothing else");
    decoder.start();
    // A history that is too short has lost its leading zeros.
    const lost = digits - history.length;
    for (let i = 0; i < history.length; i++) {
      const rule = history[i] === "0" ? undefined : decoder.add(lost + i, history[i], line, column);
      if (rule) throw badHistory(rule);
    }
    anyAbsent ||= decoder.caught.length < samples;
    const counts = columns.length === 0 ? [1] : columns.map((at) => table.countAt(cells, line, at, true));
    for (current = 0; current < counts.length; current++) {
      if (counts[current] === 0 && counts.length > 1) continue;
      rows.add(cells, line, counts[current], isRemoved);
      pattern.note(decoder.caught, Math.abs(counts[current]));
      animals += Math.abs(counts[current]);
    }
  });
  pattern.check(table);
  decoder.checkAbsences(anyAbsent);
  return rows.finish({ times: timesOf(table, samples) });
}
