import { ATTRIBUTE_ROLES } from "../../roles.ts";
import { foldValue } from "../../study/attributes.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { isMissing, parseInteger } from "../table/cells.ts";
import { isPlaceName } from "../table/names.ts";
import { EMPTY, isNoTag } from "../table/tags.ts";
import { animalColumn, refuseRowNumbers } from "./animal-column.ts";
import { proposeGroupColumn } from "./attributes.ts";
import { proposeDeathDates } from "./death-dates.ts";
import { proposeDetectorColumns, proposeSurveyColumns } from "./detector-columns.ts";
import type { Draft } from "./draft.ts";
import { proposeFates, proposeRecoveries } from "./fates.ts";
import { proposeLinkedTags } from "./linked-tags.ts";
import { proposeAbsences } from "./log-absences.ts";
import { proposeTimesAcross, proposeTimesDown } from "./log-times.ts";
import { recordsDeaths } from "./protocol.ts";
import { proposeEndsOfTracks } from "./tracks.ts";

/** An untagged row may be an empty trap. Its words are looked for in this many rows. */
const ROWS_SEEN = 20_000;

/** A column that is headed as a count is one if it never counts several animals with one tag. */
function proposeUntaggedCounts(table: Draft, tagAt: number): void {
  const [column] = table.named("count", "n");
  if (column === undefined || table.has("count") || table.absent.has("count")) return;
  const isOne = (cell = ""): boolean => isMissing(cell) || parseInteger(cell) === 1;
  if (table.head.every(({ cells }) => isNoTag(cells[tagAt] ?? "") || isOne(cells[column])))
    table.assign(column, "count");
}

/** Says which cells show that an untagged row records no animal: a blank species, or a word such as "empty". */
function proposeEmptyTraps(table: Draft, tagAt: number): void {
  const mean = (column: number, cell: string): void => {
    const plan = table.columns[column];
    plan.meanings = { [foldValue(cell)]: "empty", ...plan.meanings };
  };
  const species = table.names.findIndex((name) => populationKindOf(name) === "species");
  if (species >= 0 && !table.source.joinedFrom?.has(species)) mean(species, "");
  // A column that describes the tagged animals, as their stomachs do, says nothing of the trap.
  const isOfTrap = (column: number): boolean =>
    column === species ||
    ["notes", "fate"].includes(table.headings[column] ?? "") ||
    /trap|net|catch|captur|result|status/i.test(table.names[column]) ||
    table.head.every(({ cells }) => isNoTag(cells[tagAt] ?? "") || isMissing(cells[column] ?? ""));
  const columns = table.withRole("ignored", ...ATTRIBUTE_ROLES).filter(isOfTrap);
  let rows = 0;
  if (columns.length === 0) return;
  table.eachRow((cells) => {
    for (const column of columns)
      if (EMPTY.test(cells[column]) && isNoTag(cells[tagAt])) mean(column, cells[column]);
    return ++rows >= ROWS_SEEN;
  });
}

/** The roles of a table in which a tag names the animal of each capture. `isDown` says that a row is one capture. */
export function proposeLog(table: Draft, isDown: boolean): void {
  if (isDown) proposeSurveyColumns(table);
  if (isDown) proposeTimesDown(table);
  else proposeTimesAcross(table);
  const tagAt = animalColumn(table);
  proposeLinkedTags(table, tagAt);
  if (isDown) proposeAbsences(table, tagAt);
  proposeUntaggedCounts(table, tagAt);
  if (isDown && table.selection.protocol === "ringing") proposeDeathDates(table);
  proposeFates(table, isDown);
  if (isDown && table.selection.protocol === "tracked") proposeEndsOfTracks(table);
  if (isDown && recordsDeaths(table)) proposeRecoveries(table);
  proposeGroupColumn(table);
  if (isDown) {
    refuseRowNumbers(table, tagAt);
    const { detectors, joinedFrom } = table.source;
    const place = table
      .unused()
      .find((column) => (detectors ? column === detectors.column : isPlaceName(table.names[column])));
    if (place !== undefined && !table.has("place")) table.assign(place, "place");
    proposeDetectorColumns(table);
    for (const column of table.withRole("ignored"))
      if (joinedFrom?.get(column)?.use === "samples" && !table.given.has(column))
        table.assign(column, "sampleAttribute");
  }
  proposeEmptyTraps(table, tagAt);
}
