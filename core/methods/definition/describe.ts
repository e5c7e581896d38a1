import { describeFields, type FieldDescription } from "../../input/describe-fields.ts";
import { confidence } from "../../input/fields.ts";
import { SERIES_SUMMARY } from "../../numerics/series.ts";
import { QUANTITIES, type Quantity, type QuantityDescription } from "../../result/quantities.ts";
import type { Assumption } from "./assumptions.ts";
import type { Example, Method } from "./method.ts";
import { REFERENCES, type Reference } from "./references.ts";

export type NamedQuantity = QuantityDescription & { name: Quantity };

/** A method's definition as plain data: an entry of `GET /methods`, and all that a calculator needs. */
export interface MethodDescription
  extends Pick<
    Method,
    "id" | "title" | "family" | "summary" | "ownContribution" | "priors" | "measuredCoverage"
  > {
  /** Its own counts. Empty when it needs a study. */
  fields: FieldDescription[];
  options: FieldDescription[];
  takesStudy: boolean;
  results: { study: NamedQuantity[]; samples: NamedQuantity[] };
  assumptions: Assumption[];
  references: Reference[];
  alternatives: Record<string, string>;
  examples: Example[];
}

const described = new WeakMap<Method, MethodDescription>();

function named(names: readonly Quantity[]): NamedQuantity[] {
  return names.map((name) => ({ name, ...QUANTITIES[name] }));
}

export function describeMethod(method: Method): MethodDescription {
  const { id, title, family, summary, source, options, results, assumptions, alternatives, examples } =
    method;
  const { study = [], samples = [] } = results;
  const ofSeries = samples.includes("population") ? SERIES_SUMMARY : [];
  const description = described.get(method) ?? {
    id,
    title,
    family,
    summary,
    ...(method.ownContribution && { ownContribution: method.ownContribution }),
    ...(method.priors && { priors: method.priors, measuredCoverage: method.measuredCoverage }),
    fields: describeFields(source.fields),
    options: describeFields({ ...options, confidence }),
    takesStudy: source.fromStudy !== undefined,
    results: { study: named([...new Set([...study, ...ofSeries])]), samples: named(samples) },
    assumptions,
    references: method.references.map((reference) => REFERENCES[reference]),
    alternatives,
    examples,
  };
  described.set(method, description);
  return description;
}
