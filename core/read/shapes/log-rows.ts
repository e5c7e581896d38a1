import type { CaptureLog } from "../../study/capture-log.ts";
import { TagNumbers } from "./tag-numbers.ts";

const [ANIMAL, TIME, LINE, FATE, FIELDS] = [0, 1, 2, 3, 4];

/** A log's rows as four numbers each, since half a million objects would not fit in a Worker. */
export class LogRows {
  /** A row's fate is 0 for released, 1 for removed, or this. */
  static readonly UNTAGGED = 2;
  readonly animals = new TagNumbers();
  #end = 0;
  #fields = new Uint32Array(64 * FIELDS);

  add(animal: number, time: number, line: number, fate: number): void {
    if (this.#end === this.#fields.length) {
      const larger = new Uint32Array(2 * this.#end);
      larger.set(this.#fields);
      this.#fields = larger;
    }
    const [fields, at] = [this.#fields, this.#end];
    fields[at + ANIMAL] = animal;
    fields[at + TIME] = time;
    fields[at + LINE] = line;
    fields[at + FATE] = fate;
    this.#end += FIELDS;
  }

  keep(test: (row: number, animal: number, line: number) => boolean): void {
    const fields = this.#fields;
    let end = 0;
    for (let at = 0; at < this.#end; at += FIELDS) {
      if (!test(at / FIELDS, fields[at + ANIMAL], fields[at + LINE])) continue;
      fields.copyWithin(end, at, at + FIELDS);
      end += FIELDS;
    }
    this.#end = end;
  }

  untaggedLines(): number[] {
    const lines: number[] = [];
    for (let at = 0; at < this.#end; at += FIELDS) {
      if (this.#fields[at + FATE] === LogRows.UNTAGGED) lines.push(this.#fields[at + LINE]);
    }
    return lines;
  }

  /** The log, with each row's sample number as its time. */
  asLog(sampleOf: readonly number[]): { log: CaptureLog; lines: Uint32Array } {
    const [fields, length] = [this.#fields, this.#end / FIELDS];
    const [animal, lines] = [new Uint32Array(length), new Uint32Array(length)];
    const [time, removed] = [new Float64Array(length), new Uint8Array(length)];
    for (let row = 0, at = 0; row < length; row++, at += FIELDS) {
      animal[row] = fields[at + ANIMAL];
      time[row] = sampleOf[fields[at + TIME]];
      lines[row] = fields[at + LINE];
      removed[row] = fields[at + FATE] === 0 ? 0 : 1;
    }
    return { log: { animal, animals: this.animals.tags.length, time, removed }, lines };
  }
}
