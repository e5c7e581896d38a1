// All the guessing about a file ends in one import plan. Reading only follows that plan.

import type { ImportPlan, TablePlan } from "../../import-plan.ts";
import { OPTION_SHAPES, SHAPE_ROLES, type Shape } from "../../roles.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { parseInteger } from "../table/cells.ts";
import { proposeAttributes } from "./attributes.ts";
import { proposeCounts } from "./counts.ts";
import { proposeDateOrder } from "./date-order.ts";
import { detectShape } from "./detect-shape.ts";
import type { Draft } from "./draft.ts";
import { assignGivenColumns } from "./given-columns.ts";
import { proposeGrid } from "./grid.ts";
import { proposeHistories } from "./histories.ts";
import { proposeLog } from "./log.ts";
import { proposeNoTags } from "./protocol.ts";
import { shapeOfProtocol } from "./protocol-shape.ts";
import { proposeRemovals } from "./removals-across.ts";
import { proposeTracks } from "./tracks.ts";

const PROPOSERS: Record<Shape, (table: Draft) => void> = {
  log: (table) => proposeLog(table, true),
  "dates-across": (table) => proposeLog(table, false),
  grid: proposeGrid,
  histories: proposeHistories,
  inp: proposeHistories,
  counts: proposeCounts,
  removals: proposeRemovals,
  tracks: proposeTracks,
};

/** Says whether 12.000 is twelve, or twelve thousand. */
function proposeDecimals(table: Draft): void {
  const { format, decimalComma } = table.sheet;
  const cells = table.head.flatMap((row) =>
    row.cells.filter((cell, i) => cell.endsWith("000") && table.headings[i] !== "occasion"),
  );
  // A run of numbers such as 12.000 is a number format, unless that mark is not the file's decimal one.
  const padded = cells.filter((cell) => (decimalComma ? /^-?\d+,000$/ : /^-?\d+\.000$/).test(cell));
  const isSure = format === "workbook" || format === "inp" || cells.some((cell) => /^0[.,]000$/.test(cell));
  if (!isSure && padded.length < Math.max(2, table.head.length)) return;
  table.findings.threeDecimals = true;
  if (!isSure) {
    table.assume(
      "decimals-assumed",
      msg`${quote(padded[0])} was read as ${parseInteger(padded[0], true)}, and so were similar numbers. [If they are thousands, write them with no separator.]`,
    );
  }
}

/** Says what was given and could not be used, since nothing may be passed over in silence. */
function noteUnused(table: Draft, shape: Shape): void {
  for (const [name, shapes] of Object.entries(OPTION_SHAPES)) {
    if (Reflect.get(table.options, name) !== undefined && !shapes.includes(shape))
      table.assume(
        "option-ignored",
        msg`"${name}" was not used, because it means nothing for a table of the shape "${shape}".`,
      );
  }
  for (const [column, role] of table.given) {
    if (SHAPE_ROLES[shape].includes(table.roleOf(column))) continue;
    table.assign(column, "ignored");
    table.assume(
      "column-ignored",
      msg`${quote(table.nameOf(column))} was not used, because a table of the shape "${shape}" has no role "${role}". [Give it another role, or set "shape".]`,
    );
  }
}

/** Fills in the draft, and returns its plan. If it refuses the table, the draft shows how far it had got. */
export function proposePlan(table: Draft, tables: TablePlan[]): ImportPlan {
  assignGivenColumns(table);
  proposeNoTags(table);
  const shape = shapeOfProtocol(table) ?? detectShape(table);
  table.findings.shape = shape;
  proposeDecimals(table);
  PROPOSERS[shape](table);
  proposeDateOrder(table, shape);
  proposeAttributes(table, shape !== "counts" && shape !== "removals");
  noteUnused(table, shape);
  return table.toPlan(shape, tables);
}
