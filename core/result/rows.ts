import type { Quantity } from "./quantities.ts";
import type { Estimate, Estimates, Occasion, Result, Stratum } from "./result.ts";

/** One estimate, with the sample that it belongs to unless it is for the whole study. */
export interface EstimateRow extends Estimate {
  quantity: Quantity;
  sample?: Pick<Occasion, "occasion" | "time" | "label">;
}

function rowsOf(estimates: Estimates, sample?: EstimateRow["sample"]): EstimateRow[] {
  return Object.entries(estimates).map(([quantity, estimate]) => ({
    quantity: quantity as Quantity,
    sample,
    ...estimate,
  }));
}

/** Every estimate of a result, those for the whole study first. */
export function estimateRows({
  estimates,
  occasions,
}: Pick<Result, "estimates" | "occasions">): EstimateRow[] {
  return [
    ...rowsOf(estimates),
    ...occasions.flatMap(({ occasion, time, label, ...atSample }) =>
      rowsOf(atSample, { occasion, time, label }),
    ),
  ];
}

/** What one of a result's occasions is called. */
export function occasionNoun({
  bySession,
  occasionName,
}: Pick<Result, "bySession" | "occasionName">): string {
  return occasionName ?? (bySession ? "session" : "sample");
}

/** Such as "sex=F, age=adult". */
export function stratumLabel({ attributes }: Pick<Stratum, "attributes">): string {
  return Object.entries(attributes)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ");
}

export function coefficientRows({
  coefficients = {},
}: Pick<Result, "coefficients">): (Estimate & { parameter: string; term: string })[] {
  return Object.entries(coefficients).flatMap(([parameter, terms]) =>
    Object.entries(terms).map(([term, estimate]) => ({ parameter, term, ...estimate })),
  );
}

/** The strata that have transitions of their own. A move names its state, so strata that differ only in that are one. */
export function stratumTransitions({
  strata = [],
}: Pick<Result, "strata">): Pick<Stratum, "attributes" | "transitions">[] {
  const merged = new Map<string, Pick<Stratum, "attributes" | "transitions">>();
  for (const {
    attributes: { state: _, ...attributes },
    transitions,
  } of strata) {
    const label = stratumLabel({ attributes });
    if (transitions)
      merged.set(label, { attributes, transitions: { ...merged.get(label)?.transitions, ...transitions } });
  }
  return [...merged.values()];
}

export function transitionRows({
  transitions = {},
}: Pick<Result, "transitions">): (Estimate & { from: string; to: string })[] {
  return Object.entries(transitions).flatMap(([from, row]) =>
    Object.entries(row).map(([to, estimate]) => ({ from, to, ...estimate })),
  );
}
