// A comparison and a ranking as CSV, for every host.
import type { Comparison } from "../../advice/comparison.ts";
import type { Ranking } from "../../advice/ranking/ranking.ts";
import type { Grouped } from "../../result/grouped.ts";
import { groupedCsv, RESULT_HEADER, resultRows } from "./result-csv.ts";

/** Every method's estimates, the recommended first, with two more columns that say which methods to trust. */
export function comparisonCsv(output: Comparison | Grouped<Comparison>): Iterable<string> {
  return groupedCsv<Comparison>(output, {
    header: [...RESULT_HEADER, "recommended", "doubts"],
    afterProblem: 2,
    rowsOf: ({ results, recommendation }) =>
      results
        .toSorted(
          (a, b) => Number(b.method === recommendation.method) - Number(a.method === recommendation.method),
        )
        .flatMap((result) =>
          resultRows(result).map((row) => [
            ...row,
            result.method === recommendation.method,
            result.doubts.join(", "),
          ]),
        ),
  });
}

const NUMBERS = ["logLikelihood", "parameters", "aic", "aicc", "delta", "weight"] as const;

/** A row for each model. `options` are the names of those that get a column. */
export function rankingCsv(output: Ranking | Grouped<Ranking>, options: readonly string[]): Iterable<string> {
  return groupedCsv<Ranking>(output, {
    header: ["method", "criterion", ...NUMBERS, "cause", ...options],
    rowsOf: ({ method, criterion, models }) =>
      models.map((model) => [
        method,
        criterion,
        ...NUMBERS.map((name) => model[name]),
        model.problem?.detail,
        ...options
          .map((name) => model.options[name])
          .map((value) => (typeof value === "object" ? JSON.stringify(value) : value?.toString())),
      ]),
  });
}
