// The report's look is all in named styles, so that a user can change it in Word at one stroke.
// Sizes are in half points, and spaces in twentieths of a point. Word insists on the order of the elements.
import { FONT_SIZE } from "../drawing/drawing.ts";

const font = (name: string): string => `<w:rFonts w:ascii="${name}" w:hAnsi="${name}" w:cs="${name}"/>`;
const sans = (points: number, extra = ""): string => `${font("Arial")}${extra}<w:sz w:val="${2 * points}"/>`;
const spacing = (before: number, after: number, line = 240): string =>
  `<w:spacing w:before="${20 * before}" w:after="${20 * after}" w:line="${line}" w:lineRule="auto"/>`;

const BOLD = "<w:b/>";
export const TABLE_POINTS = 9;
export const KEEP_WITH_NEXT = "<w:keepNext/>";

/** Each style's name, which Word knows if it is one of its own, and the properties of its paragraphs and its letters. */
const STYLES = {
  Title: ["Title", spacing(0, 4), sans(20, BOLD)],
  Subtitle: ["Subtitle", spacing(0, 1), sans(9, '<w:color w:val="555555"/>')],
  Heading1: ["heading 1", `${KEEP_WITH_NEXT}${spacing(18, 5)}<w:outlineLvl w:val="0"/>`, sans(13, BOLD)],
  Heading2: ["heading 2", `${KEEP_WITH_NEXT}${spacing(12, 4)}<w:outlineLvl w:val="1"/>`, sans(11, BOLD)],
  BodyText: ["Body Text", spacing(6, 6, 264), ""],
  Caption: ["caption", spacing(10, 4), sans(9)],
  ListBullet: ["List Bullet", `<w:numPr><w:numId w:val="1"/></w:numPr>${spacing(0, 3, 264)}`, ""],
  Bibliography: ["Bibliography", `${spacing(0, 6)}<w:ind w:left="360" w:hanging="360"/>`, ""],
  TableText: ["Table Text", spacing(2, 2), sans(TABLE_POINTS)],
  TableHeading: ["Table Heading", KEEP_WITH_NEXT + spacing(2, 2), sans(TABLE_POINTS, BOLD)],
  Figure: ["Figure", KEEP_WITH_NEXT + spacing(12, 0), ""],
  FigureText: ["Figure Text", spacing(0, 0), sans(FONT_SIZE)],
  Footer: ["footer", '<w:jc w:val="center"/>', sans(9)],
};

export type StyleId = keyof typeof STYLES;

export const STYLES_XML = [
  `<w:docDefaults><w:rPrDefault><w:rPr>${font("Georgia")}<w:sz w:val="21"/><w:lang w:val="en-GB"/></w:rPr></w:rPrDefault></w:docDefaults>`,
  '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/><w:pPr><w:widowControl/></w:pPr></w:style>',
  ...Object.entries(STYLES).map(
    ([id, [name, paragraph, letters]]) =>
      `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>${paragraph}</w:pPr><w:rPr>${letters}</w:rPr></w:style>`,
  ),
].join("");

export const NUMBERING_XML =
  '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="bullet"/><w:pStyle w:val="ListBullet"/><w:lvlText w:val="•"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="480" w:hanging="240"/></w:pPr></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>';
