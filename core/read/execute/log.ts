// Reads a log, in which a tag names the animal of each row: a row for each encounter, or for each animal with its dates.

import { invalidInput } from "../../errors.ts";
import { foldValue, MAX_LEVELS } from "../../study/attributes.ts";
import { DetectorIndex, type Detectors } from "../../study/detectors.ts";
import { CAPTURE, LOSS, RECOVERY } from "../../study/encounters.ts";
import { countSharedTags } from "../../study/separate-groups.ts";
import { StateIndex } from "../../study/states.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { isMissing, memoise } from "../table/cells.ts";
import { columnChoiceList, requireRole } from "../table/columns.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { Cells } from "../table/table.ts";
import { EMPTY, NO_CATCH } from "../table/tags.ts";
import { SampleIndex } from "../times/sample-index.ts";
import { sourcesAcross, type TimeSource, timeSources } from "../times/time-sources.ts";
import { AttributeColumns } from "./attribute-columns.ts";
import { readRows } from "./bad-rows.ts";
import { deathRowReader } from "./death-dates.ts";
import { Groups } from "./groups.ts";
import { coordinatesAt } from "./log-places.ts";
import {
  DETECTOR_SHIFT,
  KIND,
  LogRows,
  SAID_NEW,
  SAID_RECAPTURED,
  STATE_SHIFT,
  TAG_LOST,
} from "./log-rows.ts";
import { studyOfGroup } from "./log-study.ts";
import { LogSurvey } from "./log-survey.ts";
import { checkNewTag, checkRepeatedTag, tagReader, tagTest } from "./log-tags.ts";
import { MEANS, RowMeanings } from "./meanings.ts";
import type { TableGroups } from "./parsed-table.ts";

/** A tag that ends in a digit needs no closer look. */
const NINE = "9".charCodeAt(0);

/** The detectors of a log that has no coordinates. */
function detectorIndex(table: PlannedTable): {
  numberOf(cells: Cells): number;
  detectors(): Detectors | undefined;
} {
  const column = table.columnWith("place");
  if (column === undefined) return { numberOf: () => 0, detectors: () => undefined };
  const index = new DetectorIndex();
  const numberIn = memoise((cell) => (isMissing(cell) ? 0 : index.numberOf(cell)), MAX_LEVELS);
  return { numberOf: (cells) => numberIn(cells[column]), detectors: () => index.detectors() };
}

/** A row's kind of encounter, and what it says of its animal. */
function flagsOf(means: number, isTagged: boolean, lostIfRecaptured: boolean): number {
  const isLost = means & MEANS["lost-tag"] || (!isTagged && lostIfRecaptured && means & MEANS.recapture);
  // An animal that goes back with no tag can never be known again, so it leaves the study as one that died does.
  const isReleased = isTagged && !(means & (MEANS.death | MEANS.unmarked));
  return (
    (means & MEANS["found-dead"] ? RECOVERY : isReleased ? CAPTURE : LOSS) |
    (isLost ? TAG_LOST : means & MEANS.recapture ? SAID_RECAPTURED : means & MEANS.new ? SAID_NEW : 0)
  );
}

function noTags(table: PlannedTable, tagAt: number): Error {
  const choices = columnChoiceList(table, table.withRole("ignored", "attribute"));
  const message = msg`No row has a tag in column ${quote(table.nameOf(tagAt))}. Check "animalColumn".`;
  return invalidInput(message, { field: "animalColumn", option: "animalColumn", choices });
}

export function readLog(table: PlannedTable): TableGroups {
  const across = table.plan.shape === "dates-across" ? sourcesAcross(table) : undefined;
  const index = new SampleIndex(table, across ? { time: across[0] } : timeSources(table));
  const [tagAt, tagIn, isTag] = [requireRole(table, "animal"), tagReader(table), tagTest(table)];
  const [stateAt, countAt, ofSamples] = [
    table.columnWith("state"),
    table.columnWith("count"),
    table.withRole("sampleAttribute"),
  ];
  const [meanings, states, attributes] = [
    new RowMeanings(table),
    new StateIndex(),
    new AttributeColumns(table),
  ];
  const places = detectorIndex(table);
  const survey = (coordinatesAt(table, true) ?? coordinatesAt(table, false)) && new LogSurvey(table, index);
  const [surveyAt, signedAt] = [
    table.columnWith("survey"),
    table.columns.findIndex(({ format }) => format === "signed"),
  ];
  const groups = new Groups(table, () => new LogRows(), {
    derived: across ? [] : index.yearColumn(),
  });
  const deathRowOf = deathRowReader(table);
  const { untagged } = table.plan;
  const numbered = table.columns[tagAt].format === "numbered";
  let anyTag = false;

  /** How many animals a row with no tag stands for. */
  function countUntagged(cells: Cells, line: number, means: number): number {
    if (means & MEANS["lost-tag"]) return 1;
    const isEmpty =
      means & MEANS.empty || EMPTY.test(cells[tagAt]) || cells.some((cell) => NO_CATCH.test(cell));
    if (isEmpty || untagged === "empty") return 0;
    return countAt === undefined || isMissing(cells[countAt]) ? 1 : table.countAt(cells, line, countAt);
  }

  function idsAcross(cells: Cells, line: number, sources: readonly TimeSource[]): number[] {
    const filled = sources.filter(({ column }) => !isMissing(cells[column]) && cells[column] !== "0");
    return (filled.length > 0 ? filled : [sources[0]]).map((source) => index.idOf(cells, line, source));
  }

  readRows(table, (cells, line) => {
    const means = meanings.of(cells) | (signedAt >= 0 && cells[signedAt][0] === "-" ? MEANS.death : 0);
    if (means & MEANS.none) return table.leaveOut("uncaught", line);
    const tag = tagIn(cells);
    const ids = across && idsAcross(cells, line, across);
    const time = ids ? ids[ids.length - 1] : index.idOf(cells, line);
    // An empty trap has no species, and must not make a group of its own.
    if (
      (table.selection.by ?? table.selection.where) &&
      !groups.isPlaced(cells) &&
      !isTag(tag) &&
      countUntagged(cells, line, means) === 0
    ) {
      survey?.note(cells, line, time, "shared");
      return table.leaveOut("empty", line);
    }
    const rows = groups.of(cells, line);
    const station = survey?.note(cells, line, time, rows);
    if (!rows) return;
    if (ofSamples.length > 0) {
      const known = rows.sampleCells.get(time) ?? [];
      rows.sampleCells.set(
        time,
        ofSamples.map((column, k) => (isMissing(known[k] ?? "") ? cells[column] : known[k])),
      );
    }
    const key = surveyAt === undefined ? tag : `${tag}\n${foldValue(cells[surveyAt])}`;
    const known = rows.animals.get(key);
    const isTagged = known !== undefined || isTag(tag);
    const count = isTagged ? 1 : countUntagged(cells, line, means);
    if (count === 0) {
      rows.emptyTimes.add(time);
      return table.leaveOut("empty", line);
    }
    let flags = flagsOf(means, isTagged, untagged === "lost-tag");
    if (!isTagged && untagged === "leave-out" && !(flags & TAG_LOST)) return table.leaveOut("untagged", line);
    if (isTagged) meanings.check(means, cells, line);
    if (stateAt !== undefined && !isMissing(cells[stateAt]))
      flags |=
        (states.indexOf(cells[stateAt], { ...table.placeOf(line), column: stateAt + 1 }) + 1) << STATE_SHIFT;
    flags |= (station ?? places.numberOf(cells)) << DETECTOR_SHIFT;

    if (known === undefined && isTagged) checkNewTag(table, rows, tag, line);
    else if (isTagged && numbered && tag.charCodeAt(tag.length - 1) > NINE)
      checkRepeatedTag(table, rows, tag, line);
    const animal = known ?? rows.addAnimal(isTagged ? tag : undefined, key);
    if (count > 1 && !(flags & TAG_LOST)) rows.counts.set(animal, count);
    anyTag ||= isTagged;
    if (attributes.columns.length > 0) {
      if (rows.attributes.length === 0) rows.attributes.push(...attributes.builders());
      attributes.add(rows.attributes, rows.length, cells, known === undefined);
    }
    // Of several dates on a row, a death belongs to the last.
    if (ids) for (const id of ids.slice(0, -1)) rows.add(animal, id, line, flags & ~KIND);
    // A death with a date of its own follows the row's capture, whatever else the row says of it.
    const death = isTagged ? deathRowOf?.(cells) : undefined;
    const deathTime = death && index.idOf(death, line);
    rows.add(animal, time, line, death ? flags & ~KIND : flags);
    if (deathTime !== undefined) rows.add(animal, deathTime, line, RECOVERY);
  });

  const layout = { table, index, attributes, states, detectors: places.detectors, survey };
  const read = groups.finish((rows, group) => studyOfGroup(layout, rows, group));
  if (!anyTag) throw noTags(table, tagAt);
  const tagged = groups.list().map(({ group, rows }) => ({
    group,
    tags:
      surveyAt === undefined ? rows.animals.keys() : new Set(rows.tags.filter((tag) => tag !== undefined)),
    repeats: rows.length - rows.tags.length,
  }));
  const sharedTags = tagged.length > 1 ? countSharedTags(tagged) : undefined;
  return { ...read, sharedTags };
}
