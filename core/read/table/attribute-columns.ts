// The columns that describe the animals, collected for one group of rows.

import { type Attribute, AttributeBuilder } from "../../study/attributes.ts";
import { MAX_ATTRIBUTES } from "../../study/json-attributes.ts";
import { msg } from "../../text/message.ts";
import { formatFew, quote } from "../../text/wording.ts";
import { cellKind, isMissing, parseDecimal } from "./cells.ts";
import { isRowNumber } from "./columns.ts";
import type { InputTable } from "./table.ts";

/** Spreadsheets write very small and very large measurements with an exponent. */
function numberIn(cell: string): number | undefined {
  const number = parseDecimal(cell) ?? (/^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(cell) ? Number(cell) : undefined);
  return Number.isFinite(number) ? number : undefined;
}

function describesAnimals(table: InputTable, column: number): boolean {
  if (table.meanings[column] === "notes" || table.meanings[column] === "animal") return false;
  if (table.header && table.names[column] === "") return false;
  return (
    !(table.meanings[column] !== "group" && isRowNumber(table, column)) &&
    !table.mostly(column, (cell) => cellKind(cell) === "date")
  );
}

/** The attribute columns of a table, and the memory that all its groups may still spend on them. */
export class AttributeColumns {
  readonly #table: InputTable;
  /** The most useful first, since the last are dropped when there is no room for them. */
  readonly columns: number[];
  readonly #dropped: number[];
  #animals = 0;

  constructor(table: InputTable) {
    this.#table = table;
    const named = [...table.roles.keys()].filter(
      (column) => table.roles[column] === "attribute" || table.roles[column] === "group",
    );
    const others = table.unused().filter((column) => describesAnimals(table, column));
    const isGroup = (column: number): number => Number(table.meanings[column] === "group");
    this.columns = [...named, ...others.sort((a, b) => isGroup(b) - isGroup(a))];
    this.#dropped = this.columns.splice(MAX_ATTRIBUTES);
  }

  builders(): AttributeBuilder[] {
    return this.columns.map((column) => new AttributeBuilder(this.#table.nameOf(column), numberIn));
  }

  /** Records a row's values for an animal. `isNew` says that this is the animal's first row. */
  add(builders: AttributeBuilder[], animal: number, cells: readonly string[], isNew: boolean): void {
    const { columns } = this;
    if (isNew && ++this.#animals * columns.length > this.#table.sheet.limits.attributeValues)
      this.#dropped.push(...columns.splice(-1));
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[columns[i]];
      if (!builders[i].has(animal) && !isMissing(cell)) builders[i].set(animal, cell);
    }
  }

  /** The attributes in the file's order. It gives their columns that role. */
  build(builders: readonly AttributeBuilder[]): Attribute[] {
    const table = this.#table;
    if (this.#dropped.length > 0) {
      const names = formatFew(this.#dropped.map((column) => quote(table.nameOf(column))));
      table.warn(
        "attributes-dropped",
        msg`There is no room to keep ${names} as attributes. "where" and "by" can still use them. [To use one in a model, give it the role "attribute" in "columns".]`,
      );
    }
    return [...this.columns.entries()]
      .sort((a, b) => a[1] - b[1])
      .flatMap(([i, column]) => {
        const attribute = table.roles[column] === "removed" ? undefined : builders[i].build();
        if (attribute && table.roles[column] === "ignored") table.roles[column] = "attribute";
        return attribute ?? [];
      });
  }
}
