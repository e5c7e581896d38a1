import { invalidInput } from "../../errors.ts";
import { overHostLimit } from "../../limits.ts";
import { AttributeBuilder } from "../../study/attributes.ts";
import { withRoomFor } from "../../study/growable.ts";
import type { Schedule } from "../../study/schedule.ts";
import { countAnimals, StudyBuilder } from "../../study/study.ts";
import { formatCount, quote } from "../../text/wording.ts";
import type { DateOrder } from "../../understanding.ts";
import { AttributeColumns } from "../table/attribute-columns.ts";
import { isMissing } from "../table/cells.ts";
import { columnWithRole } from "../table/columns.ts";
import { type DerivedColumn, Groups } from "../table/groups.ts";
import type { InputTable } from "../table/table.ts";
import type { HistoryDecoder } from "./history-codes.ts";
import type { TableGroups } from "./parsed-table.ts";

/** Tags are compared among this many rows, which bounds the memory that they take. */
const TAGS_COMPARED = 100_000;

/** Takes a column for the tags, if one is named so or the first could be. Only repeats are looked for in it. */
export function takeTags(table: InputTable): void {
  if (columnWithRole(table, "animal") !== undefined) return;
  const first = table.firstValues(0);
  const distinct =
    table.roles[0] === "ignored" &&
    !table.meanings[0] &&
    first.length > 2 &&
    new Set(first).size === first.length;
  const [column] = [...table.named("animal"), ...table.named("maybeAnimal"), ...(distinct ? [0] : [])];
  if (column !== undefined) table.roles[column] = "animal";
}

/** One group's rows so far. Its attributes, lines and deaths have an entry for each row that was added. */
class GroupRows {
  readonly builder = new StudyBuilder();
  readonly lineOfTag = new Map<string, number>();
  readonly attributes: AttributeBuilder[] = [];
  /** Which column of counts each row came from, when there are several. */
  countGroup?: AttributeBuilder;
  lines = new Uint32Array(0);
  deaths?: Uint16Array;
  length = 0;
  repeatedTag?: string;
}

/** Builds studies from a grid or from histories, in which a row is an animal or several alike. */
export class AnimalRows {
  readonly #table: InputTable;
  readonly #decoder: HistoryDecoder;
  readonly #groups: Groups<GroupRows>;
  readonly #attributes: AttributeColumns;
  readonly #tagAt: number | undefined;
  readonly #countGroup?: DerivedColumn;
  #captures = 0;
  #tags = 0;

  /** `countGroup` names the column of counts that is being added, where each such column is a group. */
  constructor(table: InputTable, decoder: HistoryDecoder, countGroup?: DerivedColumn) {
    this.#table = table;
    this.#decoder = decoder;
    this.#tagAt = columnWithRole(table, "animal");
    this.#countGroup = countGroup && countGroup.values().length > 1 ? countGroup : undefined;
    this.#groups = new Groups(
      table,
      () => new GroupRows(),
      countGroup && { derived: [countGroup], groupColumn: countGroup },
    );
    this.#attributes = new AttributeColumns(table);
  }

  /** Adds the history that the decoder has just read. A negative count is a loss on capture. */
  add(
    cells: readonly string[],
    line: number,
    count: number,
    isRemoved: (cells: readonly string[], line: number) => boolean,
  ): void {
    const rows = this.#groups.of(cells, line);
    if (!rows) return;
    const { caught, caughtStates, deadAfter } = this.#decoder;
    const removed = isRemoved(cells, line) || count < 0 || this.#decoder.removed;
    this.#checkTag(rows, cells, line);
    if (count === 0) return;
    if (caught.length === 0) {
      this.#table.leaveOut("uncaught", line);
      return;
    }
    this.#captures += caught.length;
    const { limits } = this.#table.sheet;
    if (this.#captures > limits.captures) {
      const message = `The rows hold more than the limit of ${formatCount(limits.captures)} captures. Send each distinct history once, with its count.`;
      throw overHostLimit(limits, message);
    }
    for (let k = 0; k < caught.length; k++) rows.builder.capture(caught[k], caughtStates[k]);
    const described =
      this.#attributes.columns.length > 0 || this.#countGroup || this.#decoder.codes === "live-dead";
    rows.builder.endRow(
      Math.abs(count),
      removed,
      described ? this.#describe(rows, cells, line, deadAfter) : -1,
    );
  }

  #describe(rows: GroupRows, cells: readonly string[], line: number, deadAfter: number): number {
    const row = rows.length++;
    if (row === 0) rows.attributes.push(...this.#attributes.builders());
    this.#attributes.add(rows.attributes, row, cells, true);
    rows.lines = withRoomFor(rows.lines, row);
    rows.lines[row] = line;
    if (this.#countGroup) {
      rows.countGroup ??= new AttributeBuilder(this.#countGroup.name);
      rows.countGroup.set(row, this.#countGroup.read(cells));
    }
    if (this.#decoder.codes === "live-dead") {
      rows.deaths = withRoomFor(rows.deaths ?? new Uint16Array(0), row);
      rows.deaths[row] = deadAfter + 1;
    }
    return row;
  }

  /** Notes the first tag that has two rows. */
  #checkTag(rows: GroupRows, cells: readonly string[], line: number): void {
    if (this.#tagAt === undefined || rows.repeatedTag || this.#tags === TAGS_COMPARED) return;
    const tag = cells[this.#tagAt];
    if (isMissing(tag)) return;
    const earlier = rows.lineOfTag.get(tag) ?? line;
    rows.lineOfTag.set(tag, line);
    this.#tags++;
    if (earlier < line)
      rows.repeatedTag = `Tag ${quote(tag)} has a row on line ${earlier} and another on line ${line}, and others may too. Each row was taken as a different animal.`;
  }

  finish(schedule: Schedule, dateOrder?: DateOrder): TableGroups {
    return this.#groups.finish(({ builder, attributes, countGroup, lines, deaths, repeatedTag }) => {
      const study = builder.build(schedule, {
        attributes: [
          countGroup?.build() ?? [],
          attributes.length > 0 ? this.#attributes.build(attributes) : [],
        ].flat(),
        sources: { unit: "line", numbers: lines },
        stateNames: this.#decoder.states.names,
        deaths,
      });
      if (countAnimals(study) === 0)
        throw invalidInput(
          "The file holds no captures. Write 1 for each sample in which an animal was caught.",
        );
      if (repeatedTag) this.#table.warn("repeated-animal", repeatedTag);
      return { study, dateOrder };
    });
  }
}
