import { RecaptureError } from "../errors.ts";
import { nearestName } from "../input/nearest.ts";
import { quote } from "../text/wording.ts";
import * as all from "./all.ts";
import { definitionOf } from "./definition/define.ts";
import { describeMethod, type MethodDescription } from "./definition/describe.ts";
import { FAMILIES } from "./definition/families.ts";
import type { Method } from "./definition/method.ts";

const familyOrder = Object.keys(FAMILIES);

/** Every method, by family and then by id. A method joins by a line in its family's `index.ts`. */
export const catalogue: readonly Method[] = Object.values(all)
  .map(definitionOf)
  .sort((a, b) => familyOrder.indexOf(a.family) - familyOrder.indexOf(b.family) || (a.id < b.id ? -1 : 1));

/** The refusal for an id that is not among `known`, naming the nearest one that is. */
export function unknownMethod(id: string, known: readonly string[]): RecaptureError {
  const suggestion = nearestName(id, known);
  const message = `There is no method ${quote(id)}. Did you mean "${suggestion}"?`;
  return new RecaptureError("unknown-method", message, [], [suggestion]);
}

const byId = new Map(catalogue.map((method) => [method.id, method]));

export function findMethod(id: string): Method {
  const method = byId.get(id);
  if (method) return method;
  throw unknownMethod(id, [...byId.keys()]);
}

export function methodOf(id: string): MethodDescription {
  return describeMethod(findMethod(id));
}
