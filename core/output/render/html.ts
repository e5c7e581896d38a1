// A report as a web page, made for printing. It has no script, and loads nothing.
import { type Block, MAX_UNBROKEN_ROWS, type Report, type TextTable } from "../document.ts";
import { type Drawing, FONT_SIZE, INK, type Mark, type Position, WIDTH } from "./drawing/drawing.ts";
import { layOut } from "./drawing/lay-out.ts";
import { escaped } from "./markup.ts";

const STYLE = `
article { max-width: ${WIDTH}pt; margin: 0 auto; color: ${INK}; font: 10.5pt/1.4 Georgia, "Times New Roman", serif; overflow-wrap: break-word; }
h1, h2, h3, table, svg, figcaption, .byline { font-family: Arial, Helvetica, sans-serif; }
h1 { margin: 0 0 4pt; font-size: 20pt; line-height: 1.2; }
h2 { margin: 18pt 0 5pt; font-size: 13pt; }
h3 { margin: 12pt 0 4pt; font-size: 11pt; }
h2, h3, caption, p:has(+ ul) { break-after: avoid; }
p, ul { margin: 0 0 7pt; }
li { margin-bottom: 3pt; }
.byline { margin: 0; color: #555; font-size: 9pt; }
.reference { padding-left: 18pt; text-indent: -18pt; }
figure, .table { margin: 10pt 0 14pt; }
figure, tr, .short { break-inside: avoid; }
svg { display: block; width: 100%; height: auto; }
caption, figcaption { padding: 3pt 0; font-size: 9pt; text-align: left; }
table { width: 100%; border-collapse: collapse; border-bottom: 0.8pt solid; font-size: 9pt; }
th { border-top: 0.8pt solid; border-bottom: 0.5pt solid; }
th, td { padding: 2pt 5pt; text-align: left; vertical-align: top; }
.numeric { text-align: right; }
td.numeric { white-space: nowrap; }
@media screen { .table { overflow-x: auto; } }`;

const PAGE_STYLE = `
@page { margin: 22mm 25mm; @bottom-center { content: counter(page); font: 9pt Arial, sans-serif; } }
@media screen { body { margin: 2rem 1rem; } }`;

const pair = (position: Position): string[] => position.map((value) => value.toFixed(1));
const path = (points: readonly Position[]): string => points.map(pair).join(" ");

function markSvg(mark: Mark): string {
  if (mark.kind === "line")
    return `<polyline points="${path(mark.points)}" fill="none" stroke="${mark.colour}" stroke-width="${mark.width}"/>`;
  if (mark.kind === "area") {
    const rings = [mark.points, ...(mark.moreRings ?? [])].map((ring) => `M${path(ring)}Z`);
    return `<path d="${rings.join("")}" fill="${mark.colour}" fill-opacity="${mark.opacity}"/>`;
  }
  const [x, y] = pair(mark.at);
  if (mark.kind === "dot") return `<circle cx="${x}" cy="${y}" r="${mark.radius}" fill="${mark.colour}"/>`;
  return `<text x="${x}" y="${y}" dy="0.35em" text-anchor="${mark.anchor}">${escaped(mark.text)}</text>`;
}

function svgOf({ height, marks }: Drawing, title: string): string {
  return `<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${escaped(title)}" font-size="${FONT_SIZE}" fill="${INK}">${marks.map(markSvg).join("")}</svg>`;
}

function tableHtml({ columns, rows }: TextTable, caption: string): string {
  const row = (tag: "th" | "td", cells: readonly string[]): string =>
    `<tr>${cells.map((cell, i) => `<${tag}${columns[i].numeric ? ' class="numeric"' : ""}>${escaped(cell)}</${tag}>`).join("")}</tr>`;
  const head = row(
    "th",
    columns.map(({ label }) => label),
  );
  const body = rows.map((cells) => row("td", cells)).join("\n");
  return `<div class="table${rows.length <= MAX_UNBROKEN_ROWS ? " short" : ""}"><table><caption>${escaped(caption)}</caption><thead>${head}</thead><tbody>${body}</tbody></table></div>`;
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `<h${block.level + 1}>${escaped(block.text)}</h${block.level + 1}>`;
    case "paragraph":
      return `<p>${escaped(block.text)}</p>`;
    case "reference":
      return `<p class="reference">${escaped(block.text)}</p>`;
    case "list":
      return `<ul>${block.items.map((item) => `<li>${escaped(item)}</li>`).join("")}</ul>`;
    case "table":
      return tableHtml(block.table, block.caption);
    case "figure":
      return `<figure>${svgOf(layOut(block.chart), block.chart.title)}<figcaption>${escaped(block.caption)}</figcaption></figure>`;
  }
}

/** The report with its styles, to be put in a page that has a head of its own. */
export function reportFragment({ title, byline, blocks }: Report): string {
  return [
    `<style>${STYLE}</style>`,
    "<article>",
    `<h1>${escaped(title)}</h1>`,
    ...byline.map((text) => `<p class="byline">${escaped(text)}</p>`),
    ...blocks.map(blockHtml),
    "</article>",
  ].join("\n");
}

export function reportHtml(report: Report): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(report.title)}</title>
<style>${PAGE_STYLE}</style>
${reportFragment(report)}
</html>
`;
}
