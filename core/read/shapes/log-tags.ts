// How a log's rows name their animals: tags that replace others, and cells that mean no tag at all.

import { ambiguousInput } from "../../errors.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { msg } from "../../text/message.ts";
import { formatList, quote } from "../../text/wording.ts";
import { isMissing, isRounded, parseBoolean, parseInteger } from "../table/cells.ts";
import { columnChoiceList } from "../table/columns.ts";
import type { Cells, InputTable } from "../table/table.ts";
import type { LogRows } from "./log-rows.ts";

const NO_TAG =
  /^(0|0\.0|-1|-1\.0|-9+|no.?(tag|mark|ring|band|id)|un(tagged|marked|ringed|banded|known|k|identified|readable)|not (tagged|marked)|s[ie]n? marca|sem marca|non marque|ohne|geen)$/i;

/** What people write for a trap or a net that held nothing. */
const NO_CATCH =
  /^(no.?(fish|catch|captures?|animals?|birds?|bats?)( caught| captured)?|nothing( caught)?|empty( trap| net)?|trap empty|sprung|closed.empty|sin capturas?|vac[ií][oa]|vazi[oa]|sem capturas?|vide|leer|kein fang|leeg|geen vangst)$/i;

export const isNoTag = (cell: string): boolean => isMissing(cell) || NO_TAG.test(cell) || NO_CATCH.test(cell);

/** A column of yes and no is never a column of tags, whatever its heading. */
export function holdsFlags(table: InputTable, column: number): boolean {
  const values = table.firstValues(column);
  return values.every((cell) => parseBoolean(cell) !== undefined) && values.some((cell) => /\D/.test(cell));
}

/** Whether nearly all the tags have a digit, so that one without is more likely a remark. */
export function usesNumbers(table: InputTable, tagAt: number): boolean {
  const tags = [...new Set(table.firstValues(tagAt))];
  return tags.filter((tag) => /\d/.test(tag)).length > 0.8 * tags.length;
}

/** For each tag that shares a row with another, the one tag that stands for all of that animal's. */
function linkTags(table: InputTable, tagAt: number, linked: readonly number[]): Map<string, string> {
  const pairs: [string, string][] = [];
  table.eachRow((cells) => {
    const [first, ...others] = [tagAt, ...linked]
      .map((column) => cells[column])
      .filter((tag) => !isNoTag(tag) && !isRounded(tag));
    for (const other of others) if (other !== first) pairs.push([first, other]);
  });
  // A word such as "lost" is no tag unless the tags are words too. It would join every animal that has it.
  const words = new Set(pairs.flat().filter((tag) => !/\d/.test(tag)));
  if (words.size > 0 && !usesNumbers(table, tagAt)) table.eachRow((cells) => void words.delete(cells[tagAt]));

  const parents = new Map<string, string>();
  const rootOf = (tag: string): string => {
    let root = tag;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    for (let at = tag; at !== root; ) {
      const next = parents.get(at) as string;
      parents.set(at, root);
      at = next;
    }
    return root;
  };
  for (const [tag, other] of pairs) {
    if (!words.has(tag) && !words.has(other) && rootOf(tag) !== rootOf(other))
      parents.set(rootOf(tag), rootOf(other));
  }
  for (const tag of parents.keys()) rootOf(tag);
  return parents;
}

/** An animal with more tags than this is more likely many animals, joined by a column that holds something else. */
const MAX_TAGS_PER_ANIMAL = 12;

function checkLinks(table: InputTable, roots: Map<string, string>, columns: readonly number[]): void {
  const sizes = new Map<string, number>();
  for (const root of roots.values()) sizes.set(root, (sizes.get(root) ?? 1) + 1);
  const [root, size] = [...sizes].find(([, tags]) => tags > MAX_TAGS_PER_ANIMAL) ?? [];
  if (size === undefined || columns.every((column) => table.given.has(column))) return;
  throw ambiguousInput(
    msg`Taken together, the columns ${formatList(
      columns.map((column) => quote(table.nameOf(column))),
      "and",
    )} would make ${size} tags, such as ${quote(root)}, into one animal. One of them may not hold tags. Set "animalColumn" to one that does, or give each column its role in "columns".`,
    { field: "animalColumn", choices: columnChoiceList(table, columns.slice(1)) },
  );
}

/** Gives a row's tag as it is written, or the tag that it shares with the same animal's other rows. */
export function tagReader(table: InputTable, tagAt: number): (cells: Cells) => string {
  const parts = table.givenAs("animal");
  // A ring's prefix and its number, or a site and a toe code, make one tag together.
  if (parts.length > 1)
    return (cells) =>
      isNoTag(cells[parts[parts.length - 1]]) ? "" : parts.map((column) => cells[column]).join(" ");
  const given = table.givenAs("previousTag");
  const linked =
    given.length > 0 ? given : table.named("previousTag").filter((column) => !holdsFlags(table, column));
  if (linked.length === 0) return (cells) => cells[tagAt];
  for (const column of linked) table.roles[column] = "previousTag";
  const roots = linkTags(table, tagAt, linked);
  checkLinks(table, roots, [tagAt, ...linked]);
  const numbered = usesNumbers(table, tagAt);
  const isTag = (cell: string): boolean => /\d/.test(cell) && !isNoTag(cell);
  return (cells) => {
    const tag = (numbered ? !isTag(cells[tagAt]) : isNoTag(cells[tagAt]))
      ? (linked.map((column) => cells[column]).find(isTag) ?? cells[tagAt])
      : cells[tagAt];
    return roots.get(tag) ?? tag;
  };
}

/** Reads a tag that has not been seen before. Its row may hold an animal with no tag, or no animal at all. */
export function newTagTest(
  table: InputTable,
  tagAt: number,
): (tag: string, cells: Cells, line: number) => "tagged" | "untagged" | "empty" {
  const [countAt] = table.absent.has("count")
    ? []
    : [...table.givenAs("count"), ...table.named("count", "n")];
  const speciesAt = table.names.findIndex((name) => populationKindOf(name) === "species");
  return (tag, cells, line) => {
    if (isRounded(tag)) {
      const rule =
        "a spreadsheet has rounded that tag, and merged it with others. Format the column as text, and enter the tags again";
      throw table.badCell(line, tagAt, tag, rule);
    }
    if (!isNoTag(tag)) return "tagged";
    const count = parseInteger(cells[countAt] ?? "");
    if (
      table.options.untagged === "empty" ||
      count === 0 ||
      (speciesAt >= 0 && isMissing(cells[speciesAt])) ||
      cells.some((cell) => NO_CATCH.test(cell))
    )
      return "empty";
    if ((count ?? 1) === 1 || table.options.untagged === "leave-out") return "untagged";
    throw table.badCell(
      line,
      countAt,
      cells[countAt],
      "a log has one animal on each row. Give each untagged animal a row",
    );
  };
}

/** Notes a new tag that may not be what it seems. */
export function checkNewTag({ animals, warnings }: LogRows, tag: string, line: number): void {
  if (tag[0] === "0" && /^0+$/.test(tag) && !warnings.has("zero-tag"))
    warnings.set(
      "zero-tag",
      msg`${quote(tag)} (line ${line}) was taken as one animal's tag. [If it means no tag, write 0 or leave it blank.]`,
    );
  const upper = tag.toUpperCase();
  const twin = upper === tag ? tag.toLowerCase() : upper;
  if (twin !== tag && animals.get(twin) !== undefined && !warnings.has("similar-tags"))
    warnings.set(
      "similar-tags",
      `Tags ${quote(twin)} and ${quote(tag)} (line ${line}) differ only in case, and were taken as two animals.`,
    );
}

/** Notes a word that recurs among numbered tags. It may be a remark, such as "lost", on several different animals. */
export function checkRepeatedTag({ warnings }: LogRows, tag: string, line: number): void {
  if (warnings.has("doubtful-tag") || /\d/.test(tag)) return;
  const message = msg`${quote(tag)} (line ${line}) has no digit, unlike the other tags, and was taken as one animal that was caught several times. [If it means no tag, leave those cells blank.]`;
  warnings.set("doubtful-tag", message);
}
