// The methods' estimates, arranged to be compared. Nothing here is calculated.
import type { ComparedResult } from "@recapture/core/advice/comparison";
import type { NamedQuantity } from "@recapture/core/methods/definition/describe";
import { hasValue, withUnits } from "@recapture/core/output/sentences/headline";
import type { Quantity } from "@recapture/core/result/quantities";
import type { Estimate, Occasion } from "@recapture/core/result/result";
import type { Compared, WorkbenchMethod } from "./config.ts";

export interface ComparedMethod {
  entry: ComparedResult;
  method: WorkbenchMethod;
  status: "recommended" | "sound" | "doubted";
}

/** What one method says of the quantity in hand. */
export interface ComparisonRow extends ComparedMethod {
  estimate?: Estimate;
  /** Set when it gives a closely related quantity in its place. */
  substitute?: NamedQuantity;
  /** Set when the figure is for one sample alone. */
  sample?: Occasion;
}

/** The two differ by the animals released, and a method may give either alone. */
const RELATED_QUANTITIES: Partial<Record<Quantity, Quantity>> = {
  population: "wildPopulation",
  wildPopulation: "population",
};

/** Every method that gives estimates: the recommended one, its runners-up, the rest, and last the doubted. */
export function comparedMethods({
  config,
  comparison: { results, recommendation },
}: Compared): ComparedMethod[] {
  const preferred = [recommendation.method, ...recommendation.runnersUp];
  const rank = ({ method, doubts }: ComparedResult): number => {
    if (method === recommendation.method) return 0;
    const place = preferred.includes(method) ? preferred.indexOf(method) : preferred.length;
    return place + (doubts.length > 0 ? preferred.length + 1 : 0);
  };
  return results
    .filter(({ method }) => config.methods[method].family !== "checks")
    .toSorted((a, b) => rank(a) - rank(b))
    .map((entry) => ({
      entry,
      method: config.methods[entry.method],
      status:
        entry.method === recommendation.method
          ? "recommended"
          : entry.doubts.length > 0
            ? "doubted"
            : "sound",
    }));
}

function samplesWith({ occasions }: ComparedResult, name: Quantity): Occasion[] {
  return occasions.filter((sample) => hasValue(sample[name]));
}

function estimatedQuantities({ entry, method }: ComparedMethod): NamedQuantity[] {
  const { study, samples } = withUnits(method.results, entry);
  return [...study, ...samples].filter(
    ({ name }) => hasValue(entry.estimates[name]) || samplesWith(entry, name).length > 0,
  );
}

/** What can be compared: what two methods give, or what one leads with. The density or the size of the population comes first. */
export function quantitiesOf(methods: readonly ComparedMethod[]): NamedQuantity[] {
  const given = methods.map(estimatedQuantities);
  const all = [...new Map(given.flat().map((quantity) => [quantity.name, quantity])).values()];
  const listsWith = (name: Quantity): NamedQuantity[][] =>
    given.filter((list) => list.some((quantity) => quantity.name === name));
  const rank = ({ name }: NamedQuantity): number =>
    name === "density" ? 2 : Number(name in RELATED_QUANTITIES);
  return all
    .filter(({ name }) => listsWith(name).length > 1 || listsWith(name)[0][0].name === name)
    .sort((a, b) => rank(b) - rank(a));
}

/** The methods that give the quantity sample by sample, with no one figure for the study. */
export function withSeries(methods: readonly ComparedMethod[], name: Quantity): ComparedMethod[] {
  return methods.filter(
    ({ entry }) => !hasValue(entry.estimates[name]) && samplesWith(entry, name).length > 0,
  );
}

/** The samples at which a series has a figure, and the best to compare at: the fullest, nearest the middle. */
export function samplesOf(
  series: readonly ComparedMethod[],
  name: Quantity,
): { all: Occasion[]; best?: Occasion } {
  const votes = new Map<number, { sample: Occasion; count: number }>();
  for (const { entry, status } of series) {
    for (const sample of samplesWith(entry, name)) {
      const count = (votes.get(sample.occasion)?.count ?? 0) + (status === "recommended" ? series.length : 1);
      votes.set(sample.occasion, { sample, count });
    }
  }
  const tallied = [...votes.values()].sort((a, b) => a.sample.occasion - b.sample.occasion);
  const most = Math.max(...tallied.map(({ count }) => count));
  const fullest = tallied.filter(({ count }) => count === most);
  return { all: tallied.map(({ sample }) => sample), best: fullest[fullest.length >> 1]?.sample };
}

export function rowOf(compared: ComparedMethod, name: Quantity, occasion?: number): ComparisonRow {
  const { entry } = compared;
  const given = estimatedQuantities(compared);
  const quantity =
    given.find((one) => one.name === name) ?? given.find((one) => one.name === RELATED_QUANTITIES[name]);
  if (!quantity) return compared;
  const substitute = quantity.name === name ? undefined : quantity;
  const whole = entry.estimates[quantity.name];
  if (hasValue(whole)) return { ...compared, substitute, estimate: whole };
  const sample = entry.occasions.find((one) => one.occasion === occasion);
  const estimate = sample?.[quantity.name];
  return { ...compared, substitute, sample, ...(hasValue(estimate) && { estimate }) };
}
