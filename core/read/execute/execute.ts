// Follows a plan, and reads a table into the groups that a selection asks for.

import { invalidInput } from "../../errors.ts";
import { sum } from "../../numerics/sums.ts";
import { missingColumns, type Shape } from "../../roles.ts";
import type { DataGroups, ParsedData } from "../../study/parsed-data.ts";
import type { Study } from "../../study/study.ts";
import { formatList, pluralize, quote } from "../../text/wording.ts";
import type { ColumnPreview, FilePreview, Understanding } from "../../understanding.ts";
import { selectedColumns } from "../table/columns.ts";
import { LINES_NAMED } from "../table/lines.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import { readCounts } from "./counts.ts";
import { readGrid } from "./grid.ts";
import { readHistories } from "./histories.ts";
import { readLog } from "./log.ts";
import type { ParsedTable, TableGroups } from "./parsed-table.ts";
import { rowWarnings, summariseReading, summaryOf, unusedRows } from "./read-summary.ts";
import { readRemovalsAcross } from "./removals-across.ts";
import { readTracks } from "./tracks.ts";

const READERS: Record<Shape, (table: PlannedTable) => TableGroups> = {
  log: readLog,
  "dates-across": readLog,
  grid: readGrid,
  histories: readHistories,
  inp: readHistories,
  counts: readCounts,
  removals: readRemovalsAcross,
  tracks: readTracks,
};

/** Only a plan that was edited can lack a role. */
export function checkRoles({ plan, columns }: PlannedTable): void {
  const missing = missingColumns(plan.shape, [
    ...columns.map(({ role }) => role),
    ...(plan.oneSample ? (["occasion"] as const) : []),
  ]);
  if (missing.length > 0)
    throw invalidInput(
      `The plan gives no column for ${formatList(missing, "or")}, and its shape needs one.`,
      { field: "importPlan" },
    );
}

/** An attribute that the study did not keep, and that no option has used, is shown as ignored. */
function withRolesUsed(table: PlannedTable, preview: FilePreview, study?: Study): FilePreview {
  const selected = selectedColumns(table);
  const isUsed = (name: string, column: number): boolean =>
    selected.includes(column) ||
    Boolean(table.columns[column].confirmed || study?.attributes?.some((each) => each.name === name));
  const columns = preview.columns.map((each, column): ColumnPreview => {
    if (each.role !== "attribute" && each.role !== "ignored") return each;
    return {
      ...each,
      role: !isUsed(each.name, column) ? "ignored" : selected.includes(column) ? "attribute" : each.role,
    };
  });
  return { ...preview, columns };
}

/** One of several groups repeats only what is its own. The rest is said once, of the whole file. */
function abridged({ unmatched, measurements, ...understood }: Understanding): Understanding {
  const leftOut = understood.leftOut.map((entry) => ({ ...entry, lines: entry.lines.slice(0, LINES_NAMED) }));
  const columns = understood.columns.map(({ name, role }) => ({ name, role }));
  return { ...understood, columns, rows: [], categories: [], groupColumns: [], groups: [], leftOut };
}

/** `preview` shows the table with the plan's roles. `guarded` runs the work of each group. */
export function executePlan(
  table: PlannedTable,
  preview: FilePreview,
  guarded: <Output>(work: () => Output) => Output,
): DataGroups {
  const { shape } = table.plan;
  const importPlan = table.plan;
  const read = READERS[shape](table);
  const parts: Understanding[] = [];
  const mended: PlannedTable["mended"] = { rows: [], deaths: [] };

  function parseGroup(parse: () => ParsedTable, index: number): ParsedData {
    const parsed = parse();
    const { dateOrder, pooled, crossed, ...data } = parsed;
    const understood = summariseReading(
      table,
      { ...withRolesUsed(table, preview, parsed.study), shape },
      read,
      parsed,
    );
    parts[index] = understood;
    for (const kind of ["rows", "deaths"] as const)
      for (const line of table.mended[kind]) mended[kind].push(line);
    return {
      ...data,
      understood: table.selection.by ? abridged(understood) : { ...understood, importPlan },
      warnings: [...table.warnings, ...rowWarnings(table)],
    };
  }

  /** How the whole file was read, from the groups that could be. */
  function understood(): Understanding {
    const parsed = parts.filter(Boolean);
    const [first = { ...withRolesUsed(table, preview), shape, ...read.summary, animals: null }] = parsed;
    const animals = first.animals === null ? null : sum(parsed.map((part) => part.animals ?? 0));
    const whole = { ...first, animals, samples: [], ...unusedRows(table, mended), importPlan };
    const held = `${pluralize(read.groups.length, "group")} by ${formatList(Object.keys(read.groups[0].group).map(quote), "and")}`;
    return { ...whole, summary: summaryOf(whole, table, held) };
  }

  return {
    groups: read.groups.map(({ group, parse }, index) => ({
      group,
      parse: () => table.forGroup(() => guarded(() => parseGroup(parse, index))),
    })),
    understood,
    sharedTags: read.sharedTags,
  };
}
