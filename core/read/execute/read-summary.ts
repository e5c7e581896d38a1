import type { TablePlan } from "../../import-plan.ts";
import { sum } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import type { Role, Shape } from "../../roles.ts";
import { COORDINATE_ROLES, USAGE_ROLES } from "../../roles.ts";
import { isoFromDay } from "../../study/dates.ts";
import { countAnimals, type Study, type Tracks } from "../../study/study.ts";
import { countDeaths, hasOnlyTracks } from "../../study/tracks.ts";
import { msg } from "../../text/message.ts";
import { formatFew, formatList, pluralize, quote } from "../../text/wording.ts";
import type { FilePreview, LeftOut, Understanding } from "../../understanding.ts";
import { formatLines } from "../table/lines.ts";
import { type PlannedTable, REASONS } from "../table/planned-table.ts";
import { linesByTable, rowsMended } from "./bad-rows.ts";
import type { ParsedTable, TableGroups } from "./parsed-table.ts";

const SHAPE_NAMES: Record<Shape, string> = {
  log: "a capture log",
  grid: "a grid",
  histories: "capture histories",
  inp: "a MARK .inp file",
  counts: "a table of counts",
  "dates-across": "a row of capture dates for each animal",
  removals: "a row of removal catches for each study",
  tracks: "tracks",
};

function leftOutText({ reason, rows, lines, table }: LeftOut): string {
  return `${pluralize(rows, "row")} ${reason} (${formatLines(lines, rows, table)})`;
}

function studySentences(study: Study): (string | false | undefined)[] {
  const lost = countAnimals(study, ({ removed }) => removed);
  const dead = study.tracks
    ? countDeaths(study, study.tracks)
    : study.deaths
      ? countAnimals(study, ({ deadAfter }) => deadAfter >= 0)
      : 0;
  return [
    lost > 0 && `${pluralize(lost, "animal was", "animals were")} not released.`,
    dead > 0 && `${pluralize(dead, "animal was", "animals were")} found dead.`,
    study.stateNames && `The states are ${formatFew(study.stateNames.map(quote))}.`,
  ];
}

function periodOf({ start, end, startDay }: Tracks): string {
  const ends = [start.reduce((a, b) => Math.min(a, b)), end.reduce((a, b) => Math.max(a, b))];
  return `the period from ${ends.map((time) => (startDay === undefined ? time : isoFromDay(startDay + time))).join(" to ")}`;
}

/** The rows that were not used, with those that `badRows` left out, and the deaths that it ignored. */
export function unusedRows(
  table: PlannedTable,
  mended = table.mended,
): Pick<Understanding, "leftOut" | "deathsIgnored" | "unmatched"> {
  const faulty = linesByTable(table, mended.rows).map((place) => ({
    reason: REASONS.faulty,
    rows: place.lines.length,
    ...place,
  }));
  const deathsIgnored = linesByTable(table, mended.deaths).flatMap(({ lines }) => lines);
  const unmatched = table.source.unmatched?.() ?? [];
  return {
    leftOut: [...table.leftOut, ...faulty],
    ...(deathsIgnored.length > 0 && { deathsIgnored }),
    ...(unmatched.length > 0 && { unmatched }),
  };
}

/** What was read: a sheet, or several tables. */
function useText({ name, use, key }: TablePlan): string | undefined {
  if (use === "habitat") return `Took the habitat from ${quote(name)}.`;
  const by = [key?.encounters, key?.within].filter((heading) => heading !== undefined).map(quote);
  return key && `Joined ${quote(name)} by ${by.length > 0 ? formatList(by, "and") : "its coordinates"}.`;
}

function sourceText({ sheet, tables = [] }: FilePreview): string {
  const stacked = tables.filter(({ use }) => use === "encounters").map(({ name }) => quote(name));
  if (stacked.length > 0) return `${formatFew(stacked)} `;
  return sheet === undefined ? "" : `sheet ${quote(sheet)} `;
}

/** `held` names the samples or groups that were found in the table, and `more` follows it. */
export function summaryOf(
  understood: Omit<Understanding, "summary">,
  table: PlannedTable,
  held: string,
  more: (string | false | undefined)[] = [],
): string {
  const { shape, animals, columns, groups, group, dateOrder, leftOut } = understood;
  const named = (...wanted: Role[]): string[] =>
    columns
      .filter(({ role }, i) => wanted.includes(role) && (table.names[i] || table.firstValues(i).length > 0))
      .map(({ name }) => quote(name));
  const [attributes, ignored, linked] = [
    named("attribute", "measurement", "place"),
    named("ignored"),
    named("previousTag"),
  ];
  const [places, usage] = [named(...COORDINATE_ROLES), named(...USAGE_ROLES)];
  const found = animals === null ? held : `${pluralize(animals, "animal")} in ${held}`;
  return [
    `Read ${sourceText(understood)}as ${SHAPE_NAMES[shape]}${held && `: ${found}`}.`,
    ...more,
    ...table.plan.tables.map(useText),
    places.length > 0 &&
      `Placed the detectors by ${formatList(places, "and")}${usage.length > 0 ? `, and took their usage from ${formatFew(usage)}` : ""}.`,
    linked.length > 0 &&
      `A tag under ${formatList(linked, "or")} was taken as the same animal as its row's tag.`,
    dateOrder && `Dates were read ${dateOrder}.`,
    group === undefined
      ? groups.length > 1 &&
        !table.selection.by &&
        !table.selection.where &&
        `Groups ${formatFew(groups.map(quote))} were pooled.`
      : `Only group ${quote(group)} was kept.`,
    attributes.length > 0 &&
      `Kept ${formatFew(attributes)} as ${attributes.length > 1 ? "attributes" : "an attribute"}.`,
    ignored.length > 0 && `Ignored ${formatFew(ignored)}.`,
    leftOut.length > 0 && `Left out ${formatList(leftOut.map(leftOutText), "and")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** How a table, or one group of its rows, was understood. */
export function summariseReading(
  table: PlannedTable,
  preview: FilePreview & { shape: Shape },
  { summary: groups }: TableGroups,
  parsed: ParsedTable,
): Understanding {
  const { study, table: counts, dateOrder } = parsed;
  const tracks = study && hasOnlyTracks(study) ? study.tracks : undefined;
  const { labels, times = (counts?.caught ?? counts?.recaptured ?? []).map((_, i) => i + 1) } =
    study ?? counts;
  const understood = {
    ...preview,
    animals: study ? countAnimals(study) : null,
    samples: (tracks ? [] : times).map((time, i) => ({ time, ...(labels && { label: labels[i] }) })),
    ...unusedRows(table),
    ...groups,
    ...(dateOrder && { dateOrder }),
  };
  const { samples } = understood;
  // A sample of several days has a range as its own label.
  const [first, last] = [samples[0], samples.at(-1)].map((sample) =>
    String(sample?.label ?? sample?.time).split(" to "),
  );
  const ends = [...new Set([first[0], last.at(-1)])].join(" to ");
  const held = samples.length > 0 ? `${pluralize(samples.length, "sample")} (${ends})` : "";
  return {
    ...understood,
    summary: summaryOf(understood, table, tracks ? periodOf(tracks) : held, study && studySentences(study)),
  };
}

/** Rows that might have been data get a warning. Titles, totals and other groups do not. */
export function rowWarnings(table: PlannedTable): Warning[] {
  const doubtful: string[] = [
    REASONS.note,
    REASONS.uncaught,
    REASONS.untagged,
    REASONS.empty,
    REASONS.neverCaught,
  ];
  const warnings = table.leftOut
    .filter(({ reason }) => doubtful.includes(reason))
    .map((entry): Warning => ({ code: "rows-left-out", message: `Left out ${leftOutText(entry)}.` }));
  const joined = [...(table.sheet.joinedRows ?? [])];
  if (joined.length > 0) {
    const lost = pluralize(
      sum(joined.map(([, rows]) => rows)),
      "line that looks like a row",
      "lines that look like rows",
    );
    const message = msg`A quotation mark on ${formatFew(joined.map(([line]) => table.lineText(line)))} joins ${lost} into one cell, so those rows were not read. [If it is a ditto mark or an inch sign, delete it and send the file again.]`;
    warnings.push({ code: "joined-rows", ...message });
  }
  const unmatched = table.source.unmatched?.() ?? [];
  if (unmatched.length > 0) {
    const message = `The tables do not match in every row. They have ${formatList(unmatched.map(leftOutText), "and")}.`;
    warnings.push({ code: "rows-unmatched", message });
  }
  return [...warnings, ...rowsMended(table)];
}
