import type { AttributeBuilder } from "../../study/attributes.ts";
import type { CaptureLog } from "../../study/capture-log.ts";
import { withRoomFor } from "../../study/growable.ts";
import type { MessageText } from "../../text/message.ts";

const [ANIMAL, TIME, LINE, FLAGS, FIELDS] = [0, 1, 2, 3, 4];

/** The bits of a row's flags. Its state, counted from 1, stands above them. */
export const [REMOVED, SAID_NEW, SAID_RECAPTURED] = [1, 2, 4];
export const STATE_SHIFT = 3;

/** A log with the line and the flags of each capture. */
export interface LocatedLog extends CaptureLog {
  lines: Uint32Array;
  flags: Uint8Array;
}

/** One group's captures as four numbers each, since half a million objects would not fit in a Worker. */
export class LogRows {
  /** Each animal's tag. Undefined for one with no tag. */
  readonly tags: (string | undefined)[] = [];
  /** Each tag's animal, as an index into `tags`. */
  readonly animals = new Map<string, number>();
  readonly attributes: AttributeBuilder[] = [];
  /** For each attribute, the animals that have two values in it, with the line and the cell of the second. */
  readonly changes = new Map<number, Map<number, { line: number; cell: string }>>();
  /** The ids of the dates on which a row says that nothing was caught. */
  readonly emptyTimes = new Set<number>();
  /** Warnings about its tags, by code. */
  readonly warnings = new Map<string, MessageText>();
  #end = 0;
  #fields = new Uint32Array(16 * FIELDS);

  get length(): number {
    return this.#end / FIELDS;
  }

  /** Numbers a new animal. */
  addAnimal(tag: string | undefined): number {
    if (tag !== undefined) this.animals.set(tag, this.tags.length);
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

  /** The ids of its dates, in the order of the file. */
  timeIds(): number[] {
    const ids = new Set<number>();
    for (let at = 0; at < this.#end; at += FIELDS) ids.add(this.#fields[at + TIME]);
    return [...ids, ...[...this.emptyTimes].filter((id) => !ids.has(id))].sort((a, b) => a - b);
  }

  /** The log, with each capture's sample number as its time. A capture with no sample goes to `onUndated`. */
  asLog(sampleOf: readonly number[], onUndated: (time: number, line: number) => void): LocatedLog {
    const [fields, most] = [this.#fields, this.length];
    const [animal, lines] = [new Uint32Array(most), new Uint32Array(most)];
    const [time, flags] = [new Float64Array(most), new Uint8Array(most)];
    let [length, everyFlag] = [0, 0];
    for (let at = 0; at < this.#end; at += FIELDS) {
      const sample: number | undefined = sampleOf[fields[at + TIME]];
      if (sample === undefined) {
        onUndated(fields[at + TIME], fields[at + LINE]);
        continue;
      }
      animal[length] = fields[at + ANIMAL];
      time[length] = sample;
      lines[length] = fields[at + LINE];
      flags[length++] = fields[at + FLAGS];
      everyFlag |= fields[at + FLAGS];
    }
    const kept = flags.subarray(0, length);
    return {
      animal: animal.subarray(0, length),
      animals: this.tags.length,
      time: time.subarray(0, length),
      removed: everyFlag <= REMOVED ? kept : kept.map((bits) => bits & REMOVED),
      state: everyFlag >> STATE_SHIFT ? kept.map((bits) => bits >> STATE_SHIFT) : undefined,
      emptyTimes: [...this.emptyTimes].flatMap((id) => sampleOf[id] ?? []),
      lines,
      flags: kept,
    };
  }
}
