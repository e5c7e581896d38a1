// The columns that describe the animals, collected for one group of rows.

import { ATTRIBUTE_ROLES } from "../../roles.ts";
import { AttributeBuilder } from "../../study/attributes.ts";
import { stemOf } from "../../study/changing-attributes.ts";
import { MAX_ATTRIBUTES } from "../../study/json-attributes.ts";
import { msg } from "../../text/message.ts";
import { formatFew, quote } from "../../text/wording.ts";
import { isMissing, parseMeasurement, parseNumber } from "../table/cells.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { Cells } from "../table/table.ts";

/** The attribute columns of a table, and the memory that all its groups may still spend on them. */
export class AttributeColumns {
  readonly #table: PlannedTable;
  /** The most useful first, since the last are dropped when there is no room for them. */
  readonly columns: readonly number[];
  /** The places in `columns` of those that are still kept. */
  readonly #kept: number[];
  /** How many of `columns`, from the first, have a builder. */
  readonly #built: number;
  readonly #isMeasured: boolean[];
  #animals = 0;
  #wideValues = 0;

  constructor(table: PlannedTable) {
    this.#table = table;
    const rank = (column: number): number =>
      table.columns[column].confirmed || table.roleOf(column) === "group"
        ? 0
        : table.headings[column] === "group"
          ? 1
          : 2;
    this.columns = table.withRole(...ATTRIBUTE_ROLES).sort((a, b) => rank(a) - rank(b) || a - b);
    const stems = this.columns.map((column) => stemOf(table.nameOf(column)));
    const allowed = new Set([...new Set(stems)].slice(0, MAX_ATTRIBUTES));
    this.#kept = [...stems.keys()].filter((i) => allowed.has(stems[i]));
    this.#built = (this.#kept.at(-1) ?? -1) + 1;
    this.#isMeasured = this.columns.map((column) => table.roleOf(column) === "measurement");
  }

  builders(): AttributeBuilder[] {
    return this.columns
      .slice(0, this.#built)
      .map((column) => new AttributeBuilder(this.#table.nameOf(column), parseNumber));
  }

  /** Records the values of one row, which is an encounter or an animal. `isNew` says that it is the animal's first. */
  add(builders: readonly AttributeBuilder[], row: number, cells: Cells, isNew: boolean): void {
    const [kept, most] = [this.#kept, this.#table.sheet.limits.attributeValues];
    if (isNew && ++this.#animals * kept.length > most) kept.pop();
    // A log keeps a value for each encounter, so its columns of many different numbers have a limit of their own.
    const wide = this.#wideValues > most ? kept.filter((i) => builders[i].isWide) : undefined;
    if (wide?.length) {
      this.#wideValues *= 1 - 1 / wide.length;
      kept.splice(kept.indexOf(wide[wide.length - 1]), 1);
    }
    for (let k = 0; k < kept.length; k++) {
      const i = kept[k];
      const cell = cells[this.columns[i]];
      const value = isMissing(cell) ? undefined : this.#isMeasured[i] ? parseMeasurement(cell) : cell;
      if (value !== undefined) builders[i].set(row, value);
      if (builders[i].isWide) this.#wideValues++;
    }
  }

  /** Those of a group's builders that were kept to the end, in the file's order. It warns of the others. */
  finish(builders: readonly AttributeBuilder[]): AttributeBuilder[] {
    const table = this.#table;
    const dropped = this.columns.filter((_, i) => !this.#kept.includes(i));
    if (dropped.length > 0) {
      const names = formatFew(dropped.map((column) => quote(table.nameOf(column))));
      table.warn(
        "attributes-dropped",
        msg`There is no room to keep ${names} as attributes. "where" and "by" can still use them. [To use one in a model, give it the role "attribute" in "columns".]`,
      );
    }
    return this.#kept.toSorted((a, b) => this.columns[a] - this.columns[b]).flatMap((i) => builders[i] ?? []);
  }
}
