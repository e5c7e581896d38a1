// The models that a ranking fits when it is given terms instead of models.
import { callOf } from "../../models/calls.ts";
import { formatFormula, type Term } from "../../models/formula.ts";
import { MODEL_LIMITS } from "../../models/limits.ts";

/** Up to this many terms, every subset of them is tried. */
const ALL_SUBSETS_UP_TO = 4;

/** A number is a part of its square, since a curve without it would have its turn at 0. */
const isPowerOf = (name: string, base: string): boolean =>
  callOf(name)?.function === "I" && callOf(name)?.variable === base;

const isPartOf = (part: Term, whole: Term): boolean =>
  part.every((name) => whole.some((other) => other === name || isPowerOf(other, name)));

/** From the empty formula to the full one. An interaction never appears without those of its parts that are listed. */
function formulasFrom(terms: readonly Term[]): string[] {
  const subsets =
    terms.length <= ALL_SUBSETS_UP_TO
      ? Array.from({ length: 2 ** terms.length }, (_, bits) => terms.filter((_, t) => (bits >> t) & 1))
      : [
          [],
          ...terms.map((term) => [term]),
          ...terms.map((term) => terms.filter((other) => !isPartOf(term, other))),
          terms,
        ];
  const completed = subsets.map((subset) =>
    terms.filter((term) => subset.some((other) => isPartOf(term, other))),
  );
  return [...new Set(completed.sort((a, b) => a.length - b.length).map(formatFormula))];
}

function combinations(lists: readonly (readonly string[])[]): string[][] {
  return lists.reduce<string[][]>(
    (all, list) => all.flatMap((chosen) => list.map((each) => [...chosen, each])),
    [[]],
  );
}

/**
 * Every combination of the formulas for each option. Where those are too many, each option's formulas are tried
 * with the other options at their simplest, and again at their fullest.
 */
export function modelSet(termsByOption: ReadonlyMap<string, readonly Term[]>): Record<string, string>[] {
  const names = [...termsByOption.keys()];
  const lists = [...termsByOption.values()].map(formulasFrom);
  const total = lists.reduce((product, list) => product * list.length, 1);
  const chosen =
    total <= MODEL_LIMITS.models
      ? combinations(lists)
      : [0, -1].flatMap((end) =>
          lists.flatMap((_, varied) =>
            combinations(lists.map((list, o) => (o === varied ? list : [list.at(end) as string]))),
          ),
        );
  return chosen.map((formulas) => Object.fromEntries(names.map((name, o) => [name, formulas[o]])));
}
