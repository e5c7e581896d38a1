// What any fit on the model engine warns of.
import type { Mixture } from "../../models/mixture.ts";
import type { EstimateSet } from "../../models/rate-sets.ts";
import { QUANTITIES, type Quantity } from "../../result/quantities.ts";
import type { Estimate, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatList } from "../../text/wording.ts";
import type { Fitted } from "./model-output.ts";
import { warning } from "./warnings.ts";

/** One warning or none, for a population that was estimated under a mixture. */
export function assumedHeterogeneity({ size }: Mixture): Warning[] {
  const message = msg`The estimate depends on the shape assumed for the differences between animals, which the data cannot check. [Try the other kind of heterogeneity as well.]`;
  return size > 1 ? [warning("assumed-heterogeneity", message)] : [];
}

type EstimateTest = (estimate: Estimate, quantity: Quantity, sample?: number) => boolean;

/** Such as "survival at samples 2 and 3", for each quantity that has estimates which pass the test. */
function named(sets: readonly EstimateSet[], passes: EstimateTest, noun: string): string[] {
  const label = (quantity: Quantity): string => QUANTITIES[quantity].label.toLowerCase();
  const whole = new Set<string>();
  const bySample = new Map<Quantity, Set<number>>();
  for (const { estimates, occasions } of sets) {
    for (const [name, found] of Object.entries(estimates) as [Quantity, Estimate][])
      if (passes(found, name)) whole.add(`the ${label(name)}`);
    occasions.forEach((occasion, i) => {
      for (const [name, found] of Object.entries(occasion) as [Quantity, Estimate][]) {
        if (name === "survivalRate" && occasion.survival) continue;
        const samples = bySample.get(name) ?? new Set();
        bySample.set(name, passes(found, name, i) ? samples.add(i + 1) : samples);
      }
    });
  }
  const some = [...bySample].filter(([, samples]) => samples.size > 0);
  return [
    ...whole,
    ...some.map(([name, samples]) => {
      const numbers = formatList(
        [...samples].sort((a, b) => a - b),
        "and",
      );
      return `${label(name)} at ${noun}${samples.size === 1 ? "" : "s"} ${numbers}`;
    }),
  ];
}

/** `alsoAbsent` says which of a family's own estimates the model never has. */
export function fitWarnings(
  { fit, sets, model }: Fitted,
  alsoAbsent: (quantity: Quantity, sample?: number) => boolean = () => false,
  occasionNoun = "sample",
): Warning[] {
  const absent = (name: Quantity, i?: number): boolean =>
    alsoAbsent(name, i) ||
    model.reports.some(
      ({ rate, quantity, overGap }) =>
        i !== undefined &&
        (name === quantity || name === overGap) &&
        rate.frame === model.frame &&
        !rate.samples.includes(i),
    );
  const warnings: Warning[] = [];
  const wayOut = "Try a model with fewer terms, or pool sparse samples.";
  if (!fit.converged) {
    const message = msg`The search for the best fit stopped before it had converged, so these estimates cannot be relied on. [${wayOut}]`;
    warnings.push(warning("no-convergence", message));
  } else if (fit.budget.steps <= 0) {
    const message = msg`The search for the intervals ran too long, so some are left blank. An estimate that has none cannot be relied on. [${wayOut}]`;
    warnings.push(warning("no-convergence", message));
  }

  const where = sets.length > 1 ? ", in one stratum or more" : "";
  const unknown = named(sets, ({ value }, name, i) => value === null && !absent(name, i), occasionNoun);
  if (unknown.length > 0) {
    const product = sets.some(({ occasions }) =>
      occasions.some((each) => each.survivalTimesCapture?.interval),
    );
    const message =
      `Under this model the data cannot determine these${where}, so they are left blank: ${unknown.join("; ")}.` +
      (product
        ? " Where survival and the next capture probability are known only as a product, that is given."
        : "");
    warnings.push(warning("not-identifiable", message));
  }

  const extreme = named(sets, ({ value, se }) => value !== null && se === null, occasionNoun);
  if (extreme.length > 0) {
    const message = `These lie at the edge of what is possible${where}: ${extreme.join("; ")}. That usually reflects few data, not certainty. They have no standard error, but they have one-sided intervals.`;
    warnings.push(warning("on-boundary", message));
  }
  return warnings;
}
