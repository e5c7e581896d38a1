import { malformed } from "../../errors.ts";
import { parseInteger } from "../table/cells.ts";
import type { InputTable } from "../table/table.ts";
import { readTimes, sortSamples } from "../times/sample-times.ts";
import type { CountColumn } from "./counts-columns.ts";
import { columnSeries } from "./grid-columns.ts";

/**
 * The last-seen table, from a column for each earlier sample. An m-array, with a row for each release
 * and a column for each later sample, holds the same counts above the diagonal.
 */
export function lastSeenFrom(
  table: InputTable,
  given: readonly CountColumn[],
  lines: readonly number[],
): number[][] {
  const names = given.map(({ index }) => table.headingOf(index));
  const times = readTimes(table, names, false);
  const order = times ? sortSamples(times).sampleOf : [...given.keys()];
  const columns = [...given.keys()].sort((a, b) => order[a] - order[b]).map((i) => given[i]);
  const samples = lines.length;
  if (columns.length < samples - 1 || columns.length > samples) {
    const { line, column, text } = names[names.length - 1];
    throw table.badCell(
      line,
      column,
      text,
      `a last-seen table of ${samples} samples needs a column for each but the last, and this has ${columns.length}`,
    );
  }
  const skipped = samples - columns.length;
  const isArray =
    columns.some(({ values }) => values[0]) && columns.every(({ values }) => !values[samples - 1]);
  columns.forEach(({ index, values }, j) => {
    const row = values.findIndex((count, i) => count && (isArray ? i >= j + skipped : i <= j));
    if (row >= 0)
      throw table.badCell(
        lines[row],
        index,
        String(values[row]),
        "no animal can be recaptured before it is marked. Leave that cell blank",
      );
    table.roles[index] = "lastSeen";
  });
  return lines.map((_, i) =>
    Array.from(
      { length: i },
      (_, j) => (isArray ? columns[i - skipped].values[j] : columns[j].values[i]) ?? 0,
    ),
  );
}

/** An m-array as books print it has no catches, and its row totals would pass for them. */
export function refusePartialArray(table: InputTable): void {
  const [series = []] = columnSeries(table, table.unused());
  const isTriangle = table.head.every(({ cells }, row) =>
    series.slice(0, row).every((column) => !parseInteger(cells[column] ?? "")),
  );
  if (
    series.length < 2 ||
    series.length !== table.head.length ||
    !isTriangle ||
    table.named("recaptured", "marked").length > 0
  )
    return;
  throw malformed(
    'This looks like an m-array with no row for its last sample. Add that row, and a column "caught" with the whole catch of each sample.',
  );
}
