// Parts are found through their relationships, as ECMA-376 part 2 requires, since their names differ between programs.
import { malformed, type RecaptureError, tooLarge } from "../../../errors.ts";
import { formatCount, quote } from "../../../text/wording.ts";
import { FILE_LIMITS } from "../../limits.ts";
import { AS_CSV, damagedWorkbook } from "./refusals.ts";
import { unescapeText } from "./strings.ts";
import { decodeEntities, parseXml } from "./xml.ts";
import { type Archive, MAX_PARTS } from "./zip.ts";

interface Relationship {
  /** The last word of its type, which is the same in strict and in transitional files. */
  type: string;
  part: string;
}

export interface WorkbookContents {
  sheets: { name: string; hidden: boolean; part: string }[];
  date1904: boolean;
  stringsPart?: string;
  stylesPart?: string;
}

/** Other zipped formats, by a part that only they have. */
const OTHER_FORMATS = [
  ["content.xml", "an OpenDocument file, such as .ods"],
  ["xl/workbook.bin", "a binary Excel workbook (.xlsb)"],
  ["Index/Document.iwa", "a document of Apple's Numbers or Pages"],
  ["word/document.xml", "a Word document"],
];

function notWorkbook(archive: Archive): RecaptureError {
  const format = OTHER_FORMATS.find(([part]) => archive.has(part))?.[1];
  return malformed(
    format
      ? `The file is ${format}. Save its table as .xlsx or CSV.`
      : "The file is a zip archive, but not an .xlsx workbook. Unpack it, and send the table as .xlsx or CSV.",
  );
}

function resolveTarget(archive: Archive, folder: string, target: string): string {
  const path = target.replaceAll("\\", "/");
  const steps: string[] = [];
  for (const step of (path.startsWith("/") ? path : folder + path).split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  const part = steps.join("/");
  // Some programs leave out the first slash of an absolute target, or escape a name in the target alone.
  return [part, path, part.replaceAll("%20", " ")].find((name) => archive.has(name)) ?? part;
}

/** The relationships of a part by their ids. Those of the archive itself belong to the part with no name. */
function relationshipsOf(archive: Archive, source: string): Map<string, Relationship> {
  const folder = source.slice(0, source.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const found = new Map<string, Relationship>();
  if (!archive.has(list)) return found;
  parseXml(archive, list, {
    open(name, _, attributes) {
      if (name !== "Relationship") return;
      const { Id = "", Type = "", Target = "" } = attributes();
      const part = resolveTarget(archive, folder, decodeEntities(Target));
      found.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), part });
      if (found.size > MAX_PARTS)
        throw tooLarge(`The workbook has over ${formatCount(MAX_PARTS)} parts. ${AS_CSV}`);
    },
  });
  return found;
}

export function readContents(archive: Archive): WorkbookContents {
  const partOf = (among: Map<string, Relationship>, type: string, usual: string): string | undefined =>
    [[...among.values()].find((one) => one.type === type)?.part ?? usual, usual].find(archive.has);
  const main = partOf(relationshipsOf(archive, ""), "officeDocument", "xl/workbook.xml");
  if (!main || main.endsWith(".bin")) throw notWorkbook(archive);
  const relationships = relationshipsOf(archive, main);
  const contents: WorkbookContents = {
    sheets: [],
    date1904: false,
    stringsPart: partOf(relationships, "sharedStrings", "xl/sharedStrings.xml"),
    stylesPart: partOf(relationships, "styles", "xl/styles.xml"),
  };
  parseXml(archive, main, {
    open(element, parent, attributes) {
      if (parent === undefined && element !== "workbook") throw notWorkbook(archive);
      if (element === "workbookPr" && parent === "workbook")
        contents.date1904 = ["1", "true"].includes(attributes().date1904 ?? "");
      if (element !== "sheet" || parent !== "sheets") return;
      const name = unescapeText(decodeEntities(attributes().name ?? ""));
      const hidden = (attributes().state ?? "visible") !== "visible";
      const id = Object.entries(attributes()).find(([key]) => key.endsWith(":id"))?.[1];
      const target = relationships.get(id ?? "");
      // Excel lists an old macro module as a hidden sheet with no part.
      if (!target && !hidden) throw damagedWorkbook(`its sheet ${quote(name)} is missing`);
      if (target?.type !== "worksheet") return;
      if (contents.sheets.push({ name, hidden, part: target.part }) > FILE_LIMITS.sheets)
        throw tooLarge(`The workbook has more than the limit of ${FILE_LIMITS.sheets} sheets. ${AS_CSV}`);
    },
  });
  return contents;
}
