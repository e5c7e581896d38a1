import { tooLarge } from "../errors.ts";
import { msg } from "../text/message.ts";
import { formatCount } from "../text/wording.ts";

/** The most that a model may ask for. Each limit is checked before the work that it bounds. */
export const MODEL_LIMITS = {
  formulaLength: 500,
  terms: 64,
  /** A fit factors a matrix of this order at every step. */
  coefficients: 150,
  /** The rates that one formula gives, times its terms plus three. Each takes about 12 bytes. */
  designEntries: 2_400_000,
  /** The steps in one pass over the data, times the coefficients plus ten. This is some seconds of work. */
  work: 50_000_000,
  /** The same, summed over the models of a ranking. */
  rankingWork: 200_000_000,
  strata: 100,
  /** The entries of `fixed`. */
  fixedValues: 100,
  /** The models in one ranking. */
  models: 64,
} as const;

const WAY_OUT = msg`Use fewer terms, round numeric attributes so that animals share values, merge samples with "pool", or keep some animals with "where".`;

/** `what` finishes the sentence "This needs 200 …". */
export function checkModelLimit(
  limit: keyof typeof MODEL_LIMITS,
  value: number,
  what: string,
  field?: string,
): void {
  if (value <= MODEL_LIMITS[limit]) return;
  const message = msg`This needs ${formatCount(Math.ceil(value))} ${what}, and the limit is ${formatCount(MODEL_LIMITS[limit])}. ${WAY_OUT}`;
  throw tooLarge(message, { ...(field && { field }), value, limit: MODEL_LIMITS[limit] });
}
