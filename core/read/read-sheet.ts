// Reads one sheet of rows, from any container, into the groups that a selection asks for.
import { RecaptureError } from "../errors.ts";
import { sum } from "../numerics/sums.ts";
import type { DataGroups, ParsedData } from "../study/parsed-data.ts";
import type { Selection } from "../study/row-groups.ts";
import { formatList, pluralize, quote } from "../text/wording.ts";
import type { Shape, Understanding } from "../understanding.ts";
import type { Sheet } from "./containers/sheet.ts";
import { transposeIfSideways } from "./containers/transpose.ts";
import type { FileOptions } from "./options.ts";
import {
  previewOf,
  rowWarnings,
  summariseReading,
  summaryOf,
  unusedRows,
  type WorkbookNames,
} from "./read-summary.ts";
import { readCounts } from "./shapes/counts.ts";
import { detectShape } from "./shapes/detect-shape.ts";
import { readGrid } from "./shapes/grid.ts";
import { readHistories } from "./shapes/histories.ts";
import { readDatesAcross, readLog } from "./shapes/log.ts";
import type { TableGroups } from "./shapes/parsed-table.ts";
import { readRemovalsAcross } from "./shapes/removals-across.ts";
import { assignGivenColumns } from "./table/given-columns.ts";
import { InputTable, REASONS } from "./table/table.ts";

const READERS: Record<Shape, (table: InputTable) => TableGroups> = {
  log: readLog,
  grid: readGrid,
  histories: readHistories,
  inp: readHistories,
  counts: readCounts,
  "dates-across": readDatesAcross,
  removals: readRemovalsAcross,
};

/** Throws if the sheet holds no table of a known shape. */
export function shapeOfSheet(sheet: Sheet, options: FileOptions): Shape {
  const table = new InputTable(transposeIfSideways(sheet), options);
  assignGivenColumns(table);
  return detectShape(table);
}

/** One of several groups repeats only what is its own. The rest is said once, of the whole file. */
function abridged(understood: Understanding): Understanding {
  const leftOut = understood.leftOut.map((entry) => ({ ...entry, lines: entry.lines.slice(0, 10) }));
  return { ...understood, rows: [], categories: [], groupColumns: [], groups: [], leftOut };
}

/** How the whole file was read, from the groups that could be. */
function combined(
  table: InputTable,
  whole: Understanding,
  parts: readonly Understanding[],
  { groups }: TableGroups,
): Understanding {
  const mended = {
    rows: parts.flatMap(
      ({ leftOut }) => leftOut.find(({ reason }) => reason === REASONS.faulty)?.lines ?? [],
    ),
    deaths: parts.flatMap(({ deathsIgnored = [] }) => deathsIgnored),
  };
  const animals = whole.animals === null ? null : sum(parts.map((part) => part.animals ?? 0));
  const understood = { ...whole, animals, samples: [], ...unusedRows(table, mended) };
  const held = `${pluralize(groups.length, "group")} by ${formatList(Object.keys(groups[0].group).map(quote), "and")}`;
  return { ...understood, summary: summaryOf(understood, table, held) };
}

export function readSheet(
  sheet: Sheet,
  options: FileOptions,
  selection: Selection,
  workbook: WorkbookNames,
): DataGroups {
  const table = new InputTable(transposeIfSideways(sheet), options, selection);
  let shape: Shape | undefined;
  /** A refusal shows the table as far as it had been understood, so that the user can correct it. */
  function withPreview<Output>(work: () => Output): Output {
    try {
      return work();
    } catch (error) {
      if (error instanceof RecaptureError) error.preview ??= previewOf(table, workbook, shape);
      throw error;
    }
  }
  const [found, read] = withPreview(() => {
    assignGivenColumns(table);
    shape = detectShape(table);
    return [shape, READERS[shape](table)] as const;
  });

  const parts: Understanding[] = [];
  const parseGroup = (parse: TableGroups["groups"][number]["parse"], index: number): ParsedData => {
    const parsed = parse();
    const { dateOrder, pooled, crossed, ...data } = parsed;
    const understood = summariseReading(table, { ...previewOf(table, workbook), shape: found }, read, parsed);
    parts[index] = understood;
    return {
      ...data,
      understood: selection.by ? abridged(understood) : understood,
      warnings: [...table.warnings, ...rowWarnings(table)],
    };
  };
  return {
    groups: read.groups.map(({ group, parse }, index) => ({
      group,
      parse: () => table.forGroup(() => withPreview(() => parseGroup(parse, index))),
    })),
    understood() {
      const unread = {
        ...previewOf(table, workbook),
        shape: found,
        ...read.summary,
        animals: null,
        samples: [],
        leftOut: [],
        summary: "",
      };
      const parsed = parts.filter(Boolean);
      return combined(table, parsed[0] ?? unread, parsed, read);
    },
  };
}
