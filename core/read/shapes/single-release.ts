import { ambiguousInput, invalidInput } from "../../errors.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import { dayFromIso } from "../../study/dates.ts";
import { clipped, quoted } from "../../wording.ts";
import type { Beside } from "../options.ts";
import { decimalNumber } from "../table/cells.ts";
import type { Table } from "../table/table.ts";
import { dateParts } from "../times/date-text.ts";
import { daysOf } from "../times/days.ts";
import { scheduleOf, type Times } from "../times/sample-times.ts";
import type { NamedCounts } from "./counts-columns.ts";

/** A single release that the table itself records. `row` is absent when its size is repeated on every row. */
export interface Release {
  marked: number;
  row?: number;
  /** Whether nothing was caught on that row, so that it is no sample. */
  alone?: boolean;
}

/** Finds a release of more animals than were caught, and takes its column out of `named`. */
export function takeRelease(table: Table, named: NamedCounts): Release | undefined {
  const { recaptured, unmarked, caught } = named;
  const catchAt = (row: number): number =>
    caught?.values[row] ?? (recaptured?.values[row] ?? 0) + (unmarked?.values[row] ?? 0);
  for (const name of ["released", "marks"] as const) {
    const column = named[name];
    if (!column) continue;
    const { index, values } = column;
    const rows = [...values.keys()].filter((row) => values[row]);
    const marked = values[rows[0]] ?? 0;
    const repeated = rows.length === values.length && values.every((count) => count === marked);
    if (
      !(rows.length === 1
        ? marked > catchAt(rows[0]) || values.length === 1
        : repeated && recaptured?.values[0])
    )
      continue;
    table.roles[index] = "released";
    named[name] = undefined;
    const [row] = rows;
    return repeated || recaptured?.values[row] ? { marked } : { marked, row, alone: catchAt(row) === 0 };
  }
  // "Day 0, 500 marked" with no catch beside it.
  const marked = recaptured?.values[0];
  const noCatch = (unmarked ?? caught)?.values[0] === null && (recaptured?.values.length ?? 0) > 1;
  return marked && noCatch ? { marked, row: 0, alone: true } : undefined;
}

function givenTime(table: Table, { kind, values, labels = [] }: Times, text: string): number {
  const parts = dateParts(text);
  let time: number | null | undefined;
  if (kind === "dates") time = dayFromIso(text);
  else if (kind !== "yearless") time = decimalNumber(text);
  else if (parts?.day && !parts.swappable) {
    const first = { ...dateParts(labels[0]), text: labels[0], line: 1, column: 0 };
    const { days } = daysOf(table, [
      { ...first, ...parts, year: undefined, swappable: false },
      { month: 1, ...first },
    ]);
    time = values[0] - (days[1] - days[0]);
  }
  if (typeof time === "number") return time;
  const form =
    kind === "dates" || kind === "yearless"
      ? "a date, such as 2024-07-18"
      : "a number, like the file's times";
  throw invalidInput(`"releaseTime" is ${quoted(text)}, but it must be ${form}.`, {
    field: "releaseTime",
    value: clipped(text),
  });
}

/** When the release was, on the scale of the samples' times. Refuses dates that do not say. */
function releaseTime(table: Table, samples: Times, beside: Beside, release?: Release): number | undefined {
  const { releaseTime: given } = table.options;
  if (given !== undefined) return givenTime(table, samples, String(given).trim());
  if (release?.row !== undefined) return samples.values[release.row];
  if (beside.times !== undefined) return undefined;
  const { kind, values, labels } = samples;
  if (kind === "dates" || kind === "yearless") {
    throw ambiguousInput(
      `Times count from the release, and the file does not say when that was: its first catch is on ${labels?.[0]}. ` +
        'Set "releaseTime" to the date of the release, as 2024-07-18, or give "times".',
      { field: "releaseTime" },
    );
  }
  if (values.length > 1 && values[0] > 2 * (values[values.length - 1] - values[0])) {
    table.warn(
      "release-time-assumed",
      `The release was taken to be at time 0, long before the first catch at ${values[0]}. If it was later, set "releaseTime".`,
    );
  }
  return undefined;
}

/** Counts the times from the release. Catches up to then can hold no marks, and tell only of the unmarked. */
export function fromRelease(
  table: Table,
  counts: CountsTable,
  samples: Times,
  beside: Beside,
  release?: Release,
): CountsTable {
  const start = releaseTime(table, samples, beside, release);
  const kept = [...samples.values.keys()].filter((row) => !(release?.alone && row === release.row));
  const all = start === undefined ? scheduleOf(samples).times : samples.values.map((value) => value - start);
  const times = kept.map((row) => all[row]);
  const counted = start !== undefined || samples.kind === "numbers";
  const recaptured = counts.recaptured?.map((count, i) => {
    if (!counted || times[i] > 0) return count;
    if (count && times[i] < 0) {
      throw invalidInput(
        `Sample ${i + 1} has marked animals, but comes before the release. Check its time, and "releaseTime".`,
        {
          field: "releaseTime",
          sample: i + 1,
        },
      );
    }
    return count || null;
  });
  const { labels } = samples;
  return {
    ...counts,
    ...(recaptured && { recaptured }),
    times,
    ...(labels && { labels: kept.map((row) => labels[row]) }),
  };
}
