// A report as a Word file: a zip of XML parts (ECMA-376, part 2). Import this file lazily.
import { strToU8, zipSync } from "fflate";
import type { Report } from "../../document.ts";
import { bodyXml } from "./body.ts";
import { NUMBERING_XML, STYLES_XML } from "./styles.ts";

export const DOCX_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

const OPEN_XML = "http://schemas.openxmlformats.org";
const RELATIONSHIPS = `${OPEN_XML}/officeDocument/2006/relationships`;

const NAMESPACES = Object.entries({
  w: `${OPEN_XML}/wordprocessingml/2006/main`,
  r: RELATIONSHIPS,
  a: `${OPEN_XML}/drawingml/2006/main`,
  wp: `${OPEN_XML}/drawingml/2006/wordprocessingDrawing`,
  mc: `${OPEN_XML}/markup-compatibility/2006`,
  wpg: "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup",
  wps: "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
})
  .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  .join(" ");

const part = (root: string, content: string): string => `<w:${root} ${NAMESPACES}>${content}</w:${root}>`;

/** The parts that the document refers to. Each one's name is also its type, and the id of its relationship. */
const PARTS = {
  styles: part("styles", STYLES_XML),
  numbering: part("numbering", NUMBERING_XML),
  footer: part(
    "ftr",
    '<w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr><w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p>',
  ),
  // Without this, Word opens the file in its mode for documents of 2007.
  settings: part(
    "settings",
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>',
  ),
};

/** A4, with margins of an inch. */
const PAGE =
  '<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440" w:header="720" w:footer="720" w:gutter="0"/></w:sectPr>';

function relationships(targets: readonly [type: string, target: string][]): string {
  const entries = targets.map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${entries.join("")}</Relationships>`;
}

function contentTypes(names: readonly string[]): string {
  const entries = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/word/document.xml" ContentType="${DOCX_TYPE}.main+xml"/>`,
    ...names.map(
      (name) =>
        `<Override PartName="/word/${name}.xml" ContentType="${DOCX_TYPE.replace(/document$/, name)}+xml"/>`,
    ),
  ];
  return `<Types xmlns="${OPEN_XML}/package/2006/content-types">${entries.join("")}</Types>`;
}

/** A zip's entries need a date, and `core` has no clock. */
const ZIP_DATE = "2000-01-01T12:00";

export function reportDocx(report: Report): Uint8Array<ArrayBuffer> {
  const names = Object.keys(PARTS);
  const files = [
    ["[Content_Types].xml", contentTypes(names)],
    ["_rels/.rels", relationships([["officeDocument", "word/document.xml"]])],
    ["word/document.xml", part("document", `<w:body>${bodyXml(report)}${PAGE}</w:body>`)],
    ["word/_rels/document.xml.rels", relationships(names.map((name) => [name, `${name}.xml`]))],
    ...Object.entries(PARTS).map(([name, xml]) => [`word/${name}.xml`, xml]),
  ];
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const entries = files.map(([path, xml]) => [path, strToU8(declaration + xml)]);
  return new Uint8Array(zipSync(Object.fromEntries(entries), { mtime: ZIP_DATE }));
}
