// What the symbols of a history, or the cells of a grid's row, mean.

import { ambiguousInput, choicesOf } from "../../errors.ts";
import { namesFrom } from "../../input/from-text.ts";
import { StateIndex } from "../../study/states.ts";
import { type MessageText, msg } from "../../text/message.ts";
import { formatChoices, naturalOrder, quote } from "../../text/wording.ts";
import { CODES, labelledChoices } from "../options.ts";
import { type InputTable, locationOf } from "../table/table.ts";

/** It finishes the sentence "…, but". */
export const MISSED_OCCASION =
  "a dot or NA marks a missed occasion, which these methods do not model. Write 0 if the animal could have been caught, or drop that sample";

/** Capital letters are states where they stand in place of the ones. Among ones, a letter may be a typing error. */
export function usesLetters(symbols: readonly string[]): boolean {
  return (
    symbols.some((symbol) => /^[A-Z]$/.test(symbol)) && !symbols.some((symbol) => /^[1-9]$/.test(symbol))
  );
}

/** Reads one row after another: `start`, then `add` for each symbol but 0, in order. */
export class HistoryDecoder {
  readonly #table: InputTable;
  readonly codes: keyof typeof CODES | undefined;
  readonly states = new StateIndex();
  /** The row's captures so far, and their states. */
  readonly caught: number[] = [];
  readonly caughtStates: number[] = [];
  readonly #absent: string[];
  removed = false;
  /** The last sample before the animal was found dead, or −1. */
  deadAfter = -1;

  constructor(table: InputTable, lettered: boolean) {
    this.#table = table;
    this.codes = table.options.codes ?? (lettered ? "states" : undefined);
    this.#absent = ["0", ...namesFrom(String(table.options.notCaught ?? ""))];
  }

  /** Refuses states that leave no symbol for "not caught", which would have every animal caught every time. */
  checkAbsences(anyAbsent: boolean): void {
    if (
      anyAbsent ||
      this.codes !== "states" ||
      this.#table.options.notCaught !== undefined ||
      this.states.names.length < 2
    )
      return;
    const symbols = this.states.names.toSorted(naturalOrder);
    throw ambiguousInput(
      msg`No cell is 0 or blank, so every animal would have been caught in every sample. [Set "notCaught" to the codes that mean not caught, among ${formatChoices(symbols)}, or to 0 if none does.]`,
      { field: "notCaught", choices: choicesOf([...symbols, "0"]) },
    );
  }

  /** The number of samples in a row of so many symbols. */
  samplesIn(symbols: number): number {
    if (this.codes !== "live-dead") return symbols;
    if (symbols % 2 === 0) return symbols / 2;
    const message = msg`"codes" is "live-dead", which needs two digits for each sample, but the histories have ${symbols}.`;
    throw ambiguousInput(message, { field: "codes", choices: labelledChoices(CODES, ["live", "states"]) });
  }

  start(): void {
    this.caught.length = 0;
    this.caughtStates.length = 0;
    this.removed = false;
    this.deadAfter = -1;
  }

  /** Returns the rule that the symbol breaks, if any, to finish the sentence "…, but". */
  add(position: number, symbol: string, line: number, column: number): MessageText | undefined {
    const { codes } = this;
    if (this.#absent.length > 1 && this.#absent.includes(symbol)) return undefined;
    if (this.removed || this.deadAfter >= 0)
      return "that animal is caught after it was removed or found dead";
    if (symbol === ".") return MISSED_OCCASION;
    if (codes === "states")
      return this.#capture(position, this.states.indexOf(symbol, { line, column: column + 1 }));
    if (codes === "live-dead" && symbol === "1") {
      if (position % 2 === 0) return this.#capture(position / 2);
      this.deadAfter = (position - 1) / 2;
      return undefined;
    }
    if (symbol === "1" || (codes === "sightings" && /^\d+$/.test(symbol))) return this.#capture(position);
    if (codes === "losses" && symbol === "2") {
      this.removed = true;
      return this.#capture(position);
    }
    if (codes !== undefined) return msg`under "codes" ${quote(codes)}, ${quote(symbol)} means nothing`;
    if (!/^\d+$/.test(symbol))
      return msg`a capture must be 1 or 0. If such symbols are states, set "codes" to "states"`;
    throw ambiguousInput(
      msg`Line ${line} has the code ${quote(symbol)} in ${quote(this.#table.nameOf(column))}, and programs mean different things by it. [Set "codes" to "states" if each code is a state, "sightings" if it counts them, "losses" if 2 is a capture without release, or "live" if it is a typing error.]`,
      {
        field: "codes",
        ...locationOf({ text: symbol, line, column }),
        choices: labelledChoices(CODES, ["states", "sightings", "losses", "live"]),
      },
    );
  }

  #capture(sample: number, state = -1): undefined {
    this.caught.push(sample);
    this.caughtStates.push(state);
    return undefined;
  }
}

/** Below both of these, live captures could fall into the pattern by chance, and it earns only a warning. */
const [MIN_ANIMALS, MIN_HISTORIES] = [20, 5];
/** A live history begins on an L about half the time, so this many in a row do so by chance once in 1,000. */
const MIN_REPEATED = 10;

/**
 * MARK's live-dead and known-fate formats give each occasion two digits, L and D, and use only 1 and 0. They
 * show in that no history goes on after a D, and few or none begin on one.
 */
export class LiveDeadPattern {
  readonly #possible: boolean;
  /** The histories that go on after a D. A real file may hold one or two by mistake. */
  #broken = 0;
  readonly #digits: number;
  readonly #releases = new Set<number>();
  #histories = 0;
  #animals = 0;
  #deaths = 0;
  /** The histories that begin on a D, and those with more than one 1. */
  #onlyDead = 0;
  #repeated = 0;

  constructor(digits: number) {
    this.#digits = digits;
    this.#possible = digits >= 4 && digits % 2 === 0;
  }

  note(ones: readonly number[], animals: number): void {
    if (!this.#possible || ones.length === 0 || animals === 0) return;
    this.#broken += Number(ones.some((position, k) => position % 2 === 1 && k < ones.length - 1));
    this.#onlyDead += ones[0] % 2;
    this.#repeated += Number(ones.length > 1);
    this.#releases.add(ones[0]);
    this.#histories++;
    this.#animals += animals;
    this.#deaths += ones[ones.length - 1] % 2;
  }

  check(table: InputTable): void {
    const plenty = this.#animals >= MIN_ANIMALS || this.#histories >= MIN_HISTORIES;
    // Few live animals from one release, or with no capture at any second digit, prove little.
    const telling = (this.#releases.size > 1 && this.#deaths > 0) || (plenty && this.#digits >= 6);
    if (
      !this.#possible ||
      !telling ||
      this.#broken > this.#repeated / 50 ||
      (this.#onlyDead > 0 && this.#repeated < MIN_REPEATED)
    )
      return;
    const message = msg`These look like live-dead or known-fate histories, with two digits for each occasion. [If they are, set "codes" to "live-dead". If every digit is a live capture, set it to "live".]`;
    if (plenty)
      throw ambiguousInput(message, {
        field: "codes",
        choices: labelledChoices(CODES, ["live-dead", "live"]),
      });
    table.warn("live-histories-assumed", message);
  }
}
