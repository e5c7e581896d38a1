// A drawing as a group of Word's own shapes, which stay sharp and can be edited. DrawingML is in ECMA-376, and
// the `wpg` and `wps` elements are the extensions that Word has read since 2010.
import {
  type Drawing,
  FONT_SIZE,
  LETTER_WIDTH,
  type Mark,
  type Position,
  WIDTH,
} from "../drawing/drawing.ts";
import { escaped } from "../markup.ts";

/** DrawingML measures in English Metric Units. */
const emu = (points: number): number => Math.round(12_700 * points);

type Box = [left: number, top: number, width: number, height: number];

function frame([left, top, width, height]: Box): string {
  return `<a:off x="${emu(left)}" y="${emu(top)}"/><a:ext cx="${emu(width)}" cy="${emu(height)}"/>`;
}

function fill(colour: string, opacity = 1): string {
  return `<a:solidFill><a:srgbClr val="${colour.slice(1)}"><a:alpha val="${Math.round(100_000 * opacity)}"/></a:srgbClr></a:solidFill>`;
}

const NO_FILL = "<a:noFill/>";
const NO_LINE = `<a:ln>${NO_FILL}</a:ln>`;

function preset(box: Box, name: "rect" | "ellipse"): string {
  return `<a:xfrm>${frame(box)}</a:xfrm><a:prstGeom prst="${name}"><a:avLst/></a:prstGeom>`;
}

/** A level or upright line is given this breadth, in points, since a path cannot be scaled into a box that has none. */
const LEAST_BREADTH = 0.1;

function path(parts: readonly Position[][], closed: boolean): string {
  const [[left, width], [top, height]] = [0, 1].map((axis) => {
    const values = parts.flat().map((point) => point[axis]);
    const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    return [least, Math.max(most - least, LEAST_BREADTH)];
  });
  const step = ([x, y]: Position, i: number): string => {
    const tag = i === 0 ? "a:moveTo" : "a:lnTo";
    return `<${tag}><a:pt x="${emu(x - left)}" y="${emu(y - top)}"/></${tag}>`;
  };
  const steps = parts.map((points) => points.map(step).join("") + (closed ? "<a:close/>" : ""));
  return `<a:xfrm>${frame([left, top, width, height])}</a:xfrm><a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst><a:path w="${emu(width)}" h="${emu(height)}"${closed ? "" : ' fill="none"'}>${steps.join("")}</a:path></a:pathLst></a:custGeom>`;
}

function shape(properties: string): string {
  return `<wps:cNvSpPr/><wps:spPr>${properties}</wps:spPr><wps:bodyPr/>`;
}

const ALIGNMENTS = { start: "left", middle: "center", end: "right" };

/** The box is twice as wide as its text should need, so that the text never wraps, but it stays within the drawing. */
function textBox({ text, at: [x, y], anchor }: Mark & { kind: "text" }): string {
  const room = { start: WIDTH - x, middle: 2 * Math.min(x, WIDTH - x), end: x }[anchor];
  const width = Math.min(room, 2 * LETTER_WIDTH * (text.length + 1));
  const left = { start: x, middle: x - width / 2, end: x - width }[anchor];
  const box = preset([left, y - 0.75 * FONT_SIZE, width, 1.5 * FONT_SIZE], "rect");
  const words = `<w:p><w:pPr><w:pStyle w:val="FigureText"/><w:jc w:val="${ALIGNMENTS[anchor]}"/></w:pPr><w:r><w:t xml:space="preserve">${escaped(text)}</w:t></w:r></w:p>`;
  return `<wps:cNvSpPr txBox="1"/><wps:spPr>${box}${NO_FILL}${NO_LINE}</wps:spPr><wps:txbx><w:txbxContent>${words}</w:txbxContent></wps:txbx><wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></wps:bodyPr>`;
}

function markXml(mark: Mark): string {
  switch (mark.kind) {
    case "line":
      return shape(
        `${path([mark.points], false)}${NO_FILL}<a:ln w="${emu(mark.width)}">${fill(mark.colour)}</a:ln>`,
      );
    case "area":
      return shape(
        path([mark.points, ...(mark.moreRings ?? [])], true) + fill(mark.colour, mark.opacity) + NO_LINE,
      );
    case "dot": {
      const { at, radius, colour } = mark;
      return shape(
        preset([at[0] - radius, at[1] - radius, 2 * radius, 2 * radius], "ellipse") + fill(colour) + NO_LINE,
      );
    }
    case "text":
      return textBox(mark);
  }
}

/** Every shape of a document needs a number of its own, which `nextId` gives. */
export function drawingXml({ height, marks }: Drawing, description: string, nextId: () => number): string {
  const id = nextId();
  const whole: Box = [0, 0, WIDTH, height];
  const size = `cx="${emu(WIDTH)}" cy="${emu(height)}"`;
  // The blank sheet keeps the group at its full size, where a reader would shrink it to fit its shapes.
  const shapes = [shape(preset(whole, "rect") + NO_FILL + NO_LINE), ...marks.map(markXml)].map(
    (content) => `<wps:wsp><wps:cNvPr id="${nextId()}" name="Shape"/>${content}</wps:wsp>`,
  );
  const group = `<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm>${frame(whole)}<a:chOff x="0" y="0"/><a:chExt ${size}/></a:xfrm></wpg:grpSpPr>${shapes.join("")}</wpg:wgp>`;
  const inline = `<wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent ${size}/><wp:docPr id="${id}" name="Figure ${id}" descr="${escaped(description)}"/><a:graphic><a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup">${group}</a:graphicData></a:graphic></wp:inline>`;
  const fallback = `<w:t xml:space="preserve">This program cannot show the figure. Open the file in Word or LibreOffice.</w:t>`;
  return `<w:r><mc:AlternateContent><mc:Choice Requires="wpg"><w:drawing>${inline}</w:drawing></mc:Choice><mc:Fallback>${fallback}</mc:Fallback></mc:AlternateContent></w:r>`;
}
