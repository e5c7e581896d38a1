import { type FaultLocation, tooLarge } from "../errors.ts";
import { quote, truncate } from "../text/wording.ts";
import { foldValue } from "./attributes.ts";

/** A history writes each state as one of these letters, which sets the limit on their number. */
export const STATE_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Numbers the states of a study from 0, in the order in which they appear. */
export class StateIndex {
  readonly names: string[] = [];
  readonly #indices = new Map<string, number>();

  indexOf(name: string, place?: FaultLocation): number {
    let index = this.#indices.get(name);
    if (index !== undefined) return index;
    index = this.names.findIndex((other) => foldValue(other) === foldValue(truncate(name)));
    if (index < 0 && this.names.length === STATE_LETTERS.length)
      throw tooLarge(
        `With ${quote(name)}, the study has more than the limit of ${STATE_LETTERS.length} states. Merge some of them.`,
        place,
      );
    if (index < 0) index = this.names.push(truncate(name.trim())) - 1;
    if (this.#indices.size < 1000) this.#indices.set(name, index);
    return index;
  }
}
