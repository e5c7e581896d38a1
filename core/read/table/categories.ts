// The columns by which a table's rows could be grouped, and the values found in them.
import { foldValue, MAX_LEVELS } from "../../study/attributes.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { naturalOrder, truncate } from "../../text/wording.ts";
import type { Understanding } from "../../understanding.ts";
import { cellKind } from "./cells.ts";
import type { InputTable } from "./table.ts";

/** Each column that is followed costs a look-up for every row. */
const MAX_FOLLOWED = 20;
const MAX_SHOWN = 100;
/** `groupColumns` lists every value of a column, so it leaves out those with more than this. */
const FEW_VALUES = 20;

/** Numbers are measurements, unless the heading says that they name something, as with site 1 and site 2. */
function isCategorical(table: InputTable, column: number): boolean {
  const meaning = table.meanings[column];
  if (table.roles[column] === "group" || populationKindOf(table.names[column])) return true;
  if (meaning === "group" || meaning === "year" || meaning === "month" || meaning === "occasion") return true;
  if (meaning === "notes" || meaning === "animal") return false;
  return (
    !table.mostly(column, (cell) => cellKind(cell) === "number") &&
    !table.firstValues(column).some((cell) => /^-?\d*[.,]\d+$/.test(cell))
  );
}

/** Follows the categorical columns that have no other role. Make it once every other column has its role. */
export class Categories {
  readonly #table: InputTable;
  #followed: { column: number; values: Set<string> }[];

  constructor(table: InputTable) {
    this.#table = table;
    const unused = new Set(table.unused());
    this.#followed = [...table.roles.keys()]
      .filter((column) => unused.has(column) || ["group", "attribute", "year"].includes(table.roles[column]))
      .filter((column) => isCategorical(table, column))
      .sort((a, b) => Number(table.roles[b] === "group") - Number(table.roles[a] === "group"))
      .slice(0, MAX_FOLLOWED)
      .map((column) => ({ column, values: new Set() }));
  }

  note(cells: readonly string[]): void {
    for (const { column, values } of this.#followed) {
      if (values.add(cells[column]).size > MAX_LEVELS)
        this.#followed = this.#followed.filter((other) => other.column !== column);
    }
  }

  /** A column's values, each in its first spelling. */
  valuesOf(column: number | undefined): string[] {
    const written = [...(this.#followed.find((entry) => entry.column === column)?.values ?? [])].filter(
      Boolean,
    );
    return [...new Map(written.reverse().map((value) => [foldValue(value), truncate(value)])).values()];
  }

  summary(): Pick<Understanding, "categories" | "groupColumns"> {
    const { roles } = this.#table;
    const found = this.#followed.map(({ column }) => ({
      column,
      name: this.#table.nameOf(column),
      values: this.valuesOf(column),
    }));
    return {
      categories: found
        .filter(({ values }) => values.length > 1)
        .map(({ name, values }) => ({
          name,
          count: values.length,
          values: values.toSorted(naturalOrder).slice(0, MAX_SHOWN),
        })),
      groupColumns: found
        .filter(
          ({ column, values }) =>
            roles[column] === "group" ||
            (roles[column] !== "year" && values.length > 1 && values.length <= FEW_VALUES),
        )
        .map(({ name, values }) => ({ name, groups: values.toSorted() })),
    };
  }
}
