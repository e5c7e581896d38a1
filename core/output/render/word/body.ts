// A report's blocks as WordprocessingML (ECMA-376, part 1).
import { sum } from "../../../numerics/sums.ts";
import { type Block, MAX_UNBROKEN_ROWS, type Report, type TextTable } from "../../document.ts";
import { WIDTH } from "../drawing/drawing.ts";
import { layOut } from "../drawing/lay-out.ts";
import { escaped } from "../markup.ts";
import { drawingXml } from "./shapes.ts";
import { KEEP_WITH_NEXT, type StyleId, TABLE_POINTS } from "./styles.ts";

function paragraph(style: StyleId, text: string, properties = "", letters = ""): string {
  return `<w:p><w:pPr><w:pStyle w:val="${style}"/>${properties}</w:pPr><w:r>${letters}<w:t xml:space="preserve">${escaped(text)}</w:t></w:r></w:p>`;
}

/** Text longer than this many letters wraps in its cell. */
const MAX_COLUMN_LETTERS = 40;

/** In twentieths of a point: a cell's two margins, and a letter of a bold heading, generously. */
const [CELL_MARGINS, LETTER] = [200, 125];

/** Below this share of its size, a table's text would be hard to read. */
const MIN_TEXT_SCALE = 0.7;

/**
 * Every column gets room for its longest word. What is left is shared by the length of the columns' texts.
 * If the words do not fit, the text and the margins shrink by `scale`, so that no number is broken across lines.
 */
function columnLayout({ columns, rows }: TextTable): { widths: number[]; scale: number } {
  const longest = (texts: readonly string[]): number =>
    Math.min(
      MAX_COLUMN_LETTERS,
      texts.reduce((most, text) => Math.max(most, text.length), 1),
    );
  const texts = columns.map(({ label }, i) => [label, ...rows.map((row) => row[i])]);
  const least = texts.map((all) => CELL_MARGINS + LETTER * longest(all.flatMap((text) => text.split(" "))));
  const spare = 20 * WIDTH - sum(least);
  const shares = spare > 0 ? texts.map(longest) : least;
  return {
    widths: least.map((width, i) => Math.floor(width + (spare * shares[i]) / sum(shares))),
    scale: Math.max(MIN_TEXT_SCALE, Math.min(1, (20 * WIDTH) / sum(least))),
  };
}

const rule = (side: "top" | "bottom"): string =>
  `<w:${side} w:val="single" w:sz="6" w:space="0" w:color="auto"/>`;

function tableXml(table: TextTable): string {
  const { columns, rows } = table;
  const { widths, scale } = columnLayout(table);
  const letters = scale < 1 ? `<w:rPr><w:sz w:val="${Math.floor(2 * TABLE_POINTS * scale)}"/></w:rPr>` : "";
  const margin = Math.floor((CELL_MARGINS / 2) * scale);
  function row(cells: readonly string[], isHead: boolean, keepWithNext: boolean): string {
    const border = isHead ? `<w:tcBorders>${rule("bottom")}</w:tcBorders>` : "";
    const content = cells.map((cell, i) => {
      const properties =
        (keepWithNext ? KEEP_WITH_NEXT : "") + (columns[i].numeric ? '<w:jc w:val="right"/>' : "");
      return `<w:tc><w:tcPr><w:tcW w:w="${widths[i]}" w:type="dxa"/>${border}</w:tcPr>${paragraph(isHead ? "TableHeading" : "TableText", cell, properties, letters)}</w:tc>`;
    });
    return `<w:tr><w:trPr><w:cantSplit/>${isHead ? "<w:tblHeader/>" : ""}</w:trPr>${content.join("")}</w:tr>`;
  }
  const margins = `<w:tblCellMar><w:left w:w="${margin}" w:type="dxa"/><w:right w:w="${margin}" w:type="dxa"/></w:tblCellMar>`;
  return [
    `<w:tbl><w:tblPr><w:tblW w:w="${sum(widths)}" w:type="dxa"/><w:tblBorders>${rule("top")}${rule("bottom")}</w:tblBorders><w:tblLayout w:type="fixed"/>${margins}</w:tblPr>`,
    `<w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${width}"/>`).join("")}</w:tblGrid>`,
    row(
      columns.map(({ label }) => label),
      true,
      true,
    ),
    ...rows.map((cells, i) => row(cells, false, rows.length <= MAX_UNBROKEN_ROWS && i < rows.length - 1)),
    "</w:tbl>",
  ].join("");
}

function blockXml(block: Block, next: Block | undefined, nextId: () => number): string {
  switch (block.kind) {
    case "heading":
      return paragraph(`Heading${block.level}`, block.text);
    case "paragraph":
      return paragraph("BodyText", block.text, next?.kind === "list" ? KEEP_WITH_NEXT : "");
    case "reference":
      return paragraph("Bibliography", block.text);
    case "list":
      return block.items.map((item) => paragraph("ListBullet", item)).join("");
    case "table":
      // A document may not end with a table.
      return (
        paragraph("Caption", block.caption, KEEP_WITH_NEXT) + tableXml(block.table) + (next ? "" : "<w:p/>")
      );
    case "figure":
      return `<w:p><w:pPr><w:pStyle w:val="Figure"/></w:pPr>${drawingXml(layOut(block.chart), block.chart.title, nextId)}</w:p>${paragraph("Caption", block.caption)}`;
  }
}

export function bodyXml({ title, byline, blocks }: Report): string {
  let id = 0;
  return [
    paragraph("Title", title),
    ...byline.map((text) => paragraph("Subtitle", text)),
    ...blocks.map((block, i) => blockXml(block, blocks[i + 1], () => ++id)),
  ].join("");
}
