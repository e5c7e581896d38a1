import { naturalOrder, truncate } from "../text/wording.ts";
import { withRoomFor } from "./growable.ts";

/** A column that describes the animals, with an entry for each row of a study. */
export type Attribute = NumericAttribute | CategoricalAttribute;

export interface NumericAttribute {
  readonly name: string;
  readonly kind: "numeric";
  /** NaN where a row has no value. */
  readonly values: Float64Array;
}

export interface CategoricalAttribute {
  readonly name: string;
  readonly kind: "categorical";
  /** The values that occur, in natural order. */
  readonly levels: readonly string[];
  /** Each row's place in `levels`, counted from 1. It is 0 where a row has no value. */
  readonly codes: Uint16Array;
}

export type AttributeValue = string | number;

export function attributeAt(attribute: Attribute, row: number): AttributeValue | undefined {
  if (attribute.kind === "categorical") return attribute.levels[attribute.codes[row] - 1];
  return Number.isNaN(attribute.values[row]) ? undefined : attribute.values[row];
}

/** Values that differ only in letter case or outer spaces are the same value. */
export function foldValue(value: AttributeValue | boolean): string {
  return String(value).trim().toLowerCase();
}

/** A column of text with more values than this holds notes or identifiers, and is not kept. */
export const MAX_LEVELS = 1000;

/** Collects one attribute. A row keeps the first value that it is given. */
export class AttributeBuilder {
  readonly name: string;
  readonly #numberIn: (value: AttributeValue) => number | undefined;
  readonly #codeOf = new Map<AttributeValue, number>();
  #levels: AttributeValue[] = [];
  #codes = new Uint16Array(0);
  /** Once there are too many different numbers for levels, `#codes` only marks the rows that have one. */
  #values?: Float64Array;
  #abandoned = false;

  /** `numberIn` says which values count as numbers. By default, text never does. */
  constructor(name: string, numberIn?: (text: string) => number | undefined) {
    this.name = name;
    this.#numberIn = (value) => (typeof value === "number" ? value : numberIn?.(value));
  }

  has(row: number): boolean {
    return this.#abandoned || (row < this.#codes.length && this.#codes[row] !== 0);
  }

  /** A row's value as it was first spelt, while the column still has levels. */
  levelAt(row: number): AttributeValue | undefined {
    return this.#values || this.#abandoned ? undefined : this.#levels[(this.#codes[row] ?? 0) - 1];
  }

  set(row: number, value: AttributeValue): void {
    if (this.has(row)) return;
    const code = this.#values ? 1 : (this.#codeOf.get(value) ?? this.#addLevel(value));
    if (this.#values) {
      const number = this.#numberIn(value);
      this.#abandoned = number === undefined;
      this.#values = withRoomFor(this.#values, row);
      this.#values[row] = number ?? 0;
    }
    this.#codes = withRoomFor(this.#codes, row);
    this.#codes[row] = code;
  }

  #addLevel(value: AttributeValue): number {
    if (this.#levels.length === MAX_LEVELS && !this.#codeOf.has(foldValue(value))) {
      this.#values = this.#asNumbers();
      this.#abandoned = this.#values === undefined;
      return 1;
    }
    const code = this.#codeOf.get(foldValue(value)) ?? this.#levels.push(value);
    this.#codeOf.set(foldValue(value), code).set(value, code);
    return code;
  }

  #asNumbers(): Float64Array | undefined {
    const numbers = this.#levels.map(this.#numberIn);
    if (numbers.includes(undefined)) return undefined;
    // Not `Float64Array.from`, which first copies every value into a list.
    const values = new Float64Array(this.#codes.length);
    for (let row = 0; row < values.length; row++) values[row] = numbers[this.#codes[row] - 1] ?? 0;
    return values;
  }

  /** Undefined for a column with no values, or with too many different texts. */
  build(): Attribute | undefined {
    if (this.#abandoned || this.#levels.length === 0) return undefined;
    const [name, codes] = [this.name, this.#codes];
    const numbers = this.#values ?? this.#asNumbers();
    if (numbers) {
      for (let row = 0; row < numbers.length; row++) if (!codes[row]) numbers[row] = Number.NaN;
      return { name, kind: "numeric", values: numbers };
    }
    return {
      name,
      kind: "categorical",
      levels: this.#levels.map((level) => truncate(String(level).trim())),
      codes,
    };
  }
}

/** Renumbers codes that count from 1, so that they point to the names in use, in natural order. */
export function sortLevels(names: readonly string[], codes: Uint8Array | Uint16Array): string[] {
  const used = new Uint8Array(names.length + 1);
  for (let i = 0; i < codes.length; i++) used[codes[i]] = 1;
  const order = [...names.keys()].filter((i) => used[i + 1]).sort((a, b) => naturalOrder(names[a], names[b]));
  const renumbered = new Uint16Array(names.length + 1);
  order.forEach((i, place) => {
    renumbered[i + 1] = place + 1;
  });
  for (let i = 0; i < codes.length; i++) codes[i] = renumbered[codes[i]];
  return order.map((i) => names[i]);
}

/** An attribute for some of its rows, in the order given. */
export function selectRows(attribute: Attribute, rows: Uint32Array): Attribute {
  if (attribute.kind === "numeric") {
    if (rows.length <= attribute.values.length && rows.every((row, i) => row === i))
      return { ...attribute, values: attribute.values.subarray(0, rows.length) };
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = attribute.values[rows[i]] ?? Number.NaN;
    return { ...attribute, values };
  }
  const codes = new Uint16Array(rows.length).map((_, i) => attribute.codes[rows[i]] ?? 0);
  return { ...attribute, levels: sortLevels(attribute.levels, codes), codes };
}
