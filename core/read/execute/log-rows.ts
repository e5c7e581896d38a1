import type { AttributeBuilder } from "../../study/attributes.ts";
import type { CaptureLog } from "../../study/capture-log.ts";
import { discard, withRoomFor } from "../../study/growable.ts";
import type { MessageText } from "../../text/message.ts";

const [ANIMAL, TIME, LINE, FLAGS, FIELDS] = [0, 1, 2, 3, 4];

/** A row's flags hold its kind of encounter in their two lowest bits, and then these. */
export const [SAID_NEW, SAID_RECAPTURED, TAG_LOST] = [4, 8, 16];
/** Above them stand its state and its detector, each counted from 1. */
export const [STATE_SHIFT, DETECTOR_SHIFT] = [8, 16];
export const KIND = 3;

/** A log with the line and the flags of each encounter. */
export interface LocatedLog extends CaptureLog {
  lines: Uint32Array;
  flags: Uint8Array;
}

/** One group's encounters as four numbers each, since half a million objects would not fit in a Worker. */
export class LogRows {
  /** Each animal's tag. Undefined for one with no tag. */
  readonly tags: (string | undefined)[] = [];
  /** Each tag's animal, as an index into `tags`. */
  readonly animals = new Map<string, number>();
  /** The untagged animals that stand for several alike. */
  readonly counts = new Map<number, number>();
  /** Each has a row for each encounter. */
  readonly attributes: AttributeBuilder[] = [];
  /** For the id of each date, its first values in the columns that describe the samples. */
  readonly sampleCells = new Map<number, string[]>();
  /** The ids of the dates on which a row says that nothing was caught. */
  readonly emptyTimes = new Set<number>();
  /** Warnings about its tags, by code. */
  readonly warnings = new Map<string, MessageText>();
  #end = 0;
  #fields = new Uint32Array(16 * FIELDS);

  get length(): number {
    return this.#end / FIELDS;
  }

  /** Numbers a new animal. `key` tells it from one with the same tag in another survey. */
  addAnimal(tag: string | undefined, key: string): number {
    if (tag !== undefined) this.animals.set(key, this.tags.length);
    return this.tags.push(tag) - 1;
  }

  add(animal: number, time: number, line: number, flags: number): void {
    const at = this.#end;
    if (at === this.#fields.length) this.#fields = withRoomFor(this.#fields, at);
    const fields = this.#fields;
    fields[at + ANIMAL] = animal;
    fields[at + TIME] = time;
    fields[at + LINE] = line;
    fields[at + FLAGS] = flags;
    this.#end += FIELDS;
  }

  /** The ids of its dates. */
  timeIds(): Set<number> {
    const ids = new Set(this.emptyTimes);
    for (let at = 0; at < this.#end; at += FIELDS) ids.add(this.#fields[at + TIME]);
    return ids;
  }

  /**
   * The log, with each encounter's sample number as its time. One with no sample goes to `onUndated`. `sampleOf`
   * and `dateOf` have an entry for each id. Call it once, and last, since it frees the rows.
   */
  asLog(
    sampleOf: readonly number[],
    dateOf: readonly number[] | undefined,
    onUndated: (time: number, line: number) => void,
  ): LocatedLog {
    const fields = this.#fields;
    const all = new Uint32Array(this.length).map((_, row) => row);
    const isDated = (row: number): boolean => sampleOf[fields[row * FIELDS + TIME]] !== undefined;
    const rows = all.every(isDated) ? all : all.filter(isDated);
    if (rows !== all) {
      for (const row of all)
        if (!isDated(row)) onUndated(fields[row * FIELDS + TIME], fields[row * FIELDS + LINE]);
      for (const column of this.attributes) column.keep(rows);
    }
    /** A list with an entry for each row that is kept, worked out from one of its fields. */
    function columnOf<List extends Uint8Array | Uint16Array | Uint32Array | Float64Array>(
      list: List,
      field: number,
      from = (value: number) => value,
    ): List {
      for (let i = 0; i < rows.length; i++) list[i] = from(fields[rows[i] * FIELDS + field]);
      return list;
    }
    const { length } = rows;
    let everyFlag = 0;
    for (let at = FLAGS; at < this.#end; at += FIELDS) everyFlag |= fields[at];
    const flags = columnOf(new Uint8Array(length), FLAGS);
    const log = {
      animal: columnOf(new Uint32Array(length), ANIMAL),
      animals: this.tags.length,
      time: columnOf(new Float64Array(length), TIME, (id) => sampleOf[id]),
      kind: everyFlag <= KIND ? flags : flags.map((bits) => bits & KIND),
      date: dateOf && columnOf(new Uint16Array(length), TIME, (id) => dateOf[id]),
      state:
        (everyFlag >> STATE_SHIFT) & 0xff
          ? columnOf(new Uint8Array(length), FLAGS, (bits) => bits >>> STATE_SHIFT)
          : undefined,
      detector:
        everyFlag >>> DETECTOR_SHIFT
          ? columnOf(new Uint16Array(length), FLAGS, (bits) => bits >>> DETECTOR_SHIFT)
          : undefined,
      counts: this.counts,
      lines: columnOf(new Uint32Array(length), LINE),
      flags,
    };
    discard(all);
    discard(fields);
    return log;
  }
}
