import { invalidInput } from "../../errors.ts";
import { quote } from "../../text/wording.ts";
import type { Role } from "../../understanding.ts";
import { isListed, type Meaning } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import type { Counts } from "./counts-rows.ts";

/** A column of a table of counts, with a value for each sample. */
export interface CountColumn {
  index: number;
  values: Counts;
}

/** `marks` is a column of marked animals that are not recaptures. Only its values say which they are. */
export type NamedCounts = Partial<
  Record<"caught" | "recaptured" | "unmarked" | "released" | "newlyMarked" | "removed" | "marks", CountColumn>
>;

/**
 * Says which column is which. The letters differ between books: Seber's n, m and R are the catch, the
 * recaptures and the release, but Ricker's C, R and M are the catch, the recaptures and the marks at large.
 */
export function nameCounts(
  table: InputTable,
  columns: readonly CountColumn[],
  hasLastSeen: boolean,
): NamedCounts {
  const nameOf = (column?: CountColumn): string => (column ? table.names[column.index] : "");
  const free = (meaning: Meaning): CountColumn[] =>
    columns.filter(({ index }) => table.meanings[index] === meaning && table.roles[index] === "ignored");
  const take = (role: Role, ...meanings: Meaning[]): CountColumn | undefined => {
    const all = meanings.map(free).find(({ length }) => length > 0) ?? [];
    const usual = (column: CountColumn): boolean =>
      /^[nmrcu].?.?$/i.test(nameOf(column))
        ? /^[A-Z]/.test(nameOf(column)) === (role === "released")
        : isListed(nameOf(column));
    const [column, duplicate] = all.some(usual) ? all.filter(usual) : all;
    if (duplicate) {
      throw invalidInput(
        `Columns ${quote(nameOf(column))} and ${quote(nameOf(duplicate))} seem to count the same thing. Rename or delete one.`,
        {
          line: table.header?.line,
          column: duplicate.index + 1,
        },
      );
    }
    if (column) table.roles[column.index] = role;
    return column;
  };

  const [[r], [m], [marked]] = [free("r"), free("m"), free("marked")];
  const isSeber = /^m/.test(nameOf(m)) && /^R/.test(nameOf(r));
  const isRicker =
    r &&
    !isSeber &&
    !hasLastSeen &&
    (free("c").length > 0 || !r.values[0] || r.values.length === 1 || !(m ?? marked));
  const recaptured = take("recaptured", "recaptured", ...(isRicker ? (["r"] as const) : []), "m", "marked");
  const unmarked = take("unmarked", "unmarked", "u");
  // Beside a last-seen table, or beside the marked and the unmarked, "total" may be the total of anything.
  const ambiguous: Meaning[] = hasLastSeen || (recaptured && unmarked) ? [] : ["total", "count"];
  return {
    recaptured,
    unmarked,
    caught: take("caught", "caught", "n", "c", ...ambiguous),
    released: take("released", "released", "r"),
    newlyMarked: take("newlyMarked", "newlyMarked"),
    removed: take("removed", "removed"),
    marks: take("atLarge", "atLarge", "marked", "m"),
  };
}
