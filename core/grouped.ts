import type { ErrorCode, Fault } from "./errors.ts";
import type { Understanding } from "./understanding.ts";

/** A group's value in each column of `by`. A blank cell gives an empty text. */
export type GroupKey = Record<string, string>;

/** Why one group has no answer. Its fields are those of the API's problem documents. */
export interface GroupProblem {
  code: ErrorCode;
  detail: string;
  errors: readonly Fault[];
  alternatives: readonly string[];
}

export type GroupAnswer<Answer> = { group: GroupKey } & (
  | (Answer & { problem?: undefined })
  | { problem: GroupProblem }
);

/** The answer to a request with `by`. */
export interface Grouped<Answer> {
  by: string[];
  /** In natural order. */
  groups: GroupAnswer<Answer>[];
  /** The sum of the groups' chi-square tests, if they have any. */
  statistics?: Record<"chiSquare" | "degreesOfFreedom" | "pValue" | "overdispersion", number>;
  /** How the file as a whole was read, when the input was one. */
  understood?: Understanding;
}

export function isGrouped<Answer extends object>(
  answer: Answer | Grouped<Answer>,
): answer is Grouped<Answer> {
  return "groups" in answer;
}

/** A group's name for people: "chub, P2". */
export function groupLabel(group: GroupKey): string {
  return Object.values(group)
    .map((value) => value || "(blank)")
    .join(", ");
}
