import type { Warning } from "../result.ts";
import type { CountsTable } from "./counts-table.ts";

/**
 * Who was caught when. A row is one capture history, shared by `counts[row]` animals. Only captures
 * are stored, so memory follows the size of the input however many samples there are.
 */
export interface Study {
  /** One for each sample, rising. */
  readonly times: readonly number[];
  /** Each sample's date or name, where the input gave them. */
  readonly labels?: readonly string[];
  /** A row's captures are `samples[starts[row]]` up to, but not including, `samples[starts[row + 1]]`. */
  readonly starts: Uint32Array;
  /** Sample numbers from 0, rising within a row. No row is empty. */
  readonly samples: Uint16Array;
  readonly counts: Float64Array;
  /** 1 where the row's animals were not released at their last capture. */
  readonly removed: Uint8Array;
}

export type Schedule = Pick<Study, "times" | "labels">;

/** Each animal's history, or only the totals of each sample. */
export type StudyOrTable = { study: Study; table?: undefined } | { study?: undefined; table: CountsTable };

/** A study, with what its reader wants the user to know. */
export interface ReadStudy {
  study: Study;
  warnings: Warning[];
}

function doubled<List extends Uint8Array | Uint16Array | Uint32Array | Float64Array>(list: List): List {
  const larger = new (list.constructor as new (length: number) => List)(list.length * 2);
  larger.set(list);
  return larger;
}

/** Builds a study row by row: `capture` for each sample in rising order, then `endRow`. */
export class StudyBuilder {
  #starts = new Uint32Array(16);
  #samples = new Uint16Array(32);
  #counts = new Float64Array(16);
  #removed = new Uint8Array(16);
  #rows = 0;
  #captures = 0;

  capture(sample: number): void {
    if (this.#captures === this.#samples.length) this.#samples = doubled(this.#samples);
    this.#samples[this.#captures++] = sample;
  }

  /** A row with no captures or no animals says nothing, and is not kept. Returns its captures. */
  endRow(count = 1, removed = false): number {
    const captures = this.#captures - this.#starts[this.#rows];
    if (captures === 0 || count === 0) {
      this.#captures -= captures;
      return captures;
    }
    if (this.#rows + 1 === this.#starts.length) {
      this.#starts = doubled(this.#starts);
      this.#counts = doubled(this.#counts);
      this.#removed = doubled(this.#removed);
    }
    this.#counts[this.#rows] = count;
    this.#removed[this.#rows] = removed ? 1 : 0;
    this.#starts[++this.#rows] = this.#captures;
    return captures;
  }

  build({ times, labels }: Schedule): Study {
    return {
      times,
      ...(labels && { labels }),
      starts: this.#starts.subarray(0, this.#rows + 1),
      samples: this.#samples.subarray(0, this.#captures),
      counts: this.#counts.subarray(0, this.#rows),
      removed: this.#removed.subarray(0, this.#rows),
    };
  }
}
