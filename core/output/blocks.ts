// Each of these gives a list of blocks, which is empty when there is nothing to say.

import type { Table } from "../result/result.ts";
import type { Block } from "./document.ts";
import { type CellReaders, cellText, isWordsColumn, tableOf } from "./views/cells.ts";
import { type Chart, chartText } from "./views/chart.ts";

type Optional = string | false | undefined;

export function section(level: 1 | 2, text: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: "heading", level, text }, ...blocks] : [];
}

export function paragraph(...sentences: Optional[]): Block[] {
  const text = sentences.filter(Boolean).join(" ");
  return text ? [{ kind: "paragraph", text }] : [];
}

export function list(introduction: string, items: readonly string[]): Block[] {
  return items.length > 0 ? [...paragraph(introduction), { kind: "list", items: [...new Set(items)] }] : [];
}

export function table(given: Table | undefined, note?: string): Block[] {
  if (!given?.columns[0]?.values.length) return [];
  const { title, columns } = given;
  return [
    {
      kind: "table",
      caption: note ? `${title}. ${note}` : `${title}.`,
      table: {
        columns: columns.map((column) => ({ label: column.label, numeric: !isWordsColumn(column) })),
        rows: columns[0].values.map((_, row) => columns.map((column) => cellText(column, row))),
      },
    },
  ];
}

export function figure(chart: Chart | undefined): Block[] {
  return chart
    ? [{ kind: "figure", caption: "description" in chart ? chartText(chart) : `${chart.title}.`, chart }]
    : [];
}

/** A table whose columns are read from rows. */
export function rowsTable<Row>(title: string, rows: readonly Row[], readers: CellReaders<Row>): Block[] {
  return table(tableOf(title, rows, readers));
}

/** Begins each caption with "Table 1." or "Figure 1.". */
export function numbered(blocks: readonly Block[]): Block[] {
  const counts = { table: 0, figure: 0 };
  return blocks.map((block) => {
    if (!("caption" in block)) return block;
    const name = block.kind === "table" ? "Table" : "Figure";
    return { ...block, caption: `${name} ${++counts[block.kind]}. ${block.caption}` };
  });
}
