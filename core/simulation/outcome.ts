import { attempt, RecaptureError } from "../errors.ts";
import { slopeContrast } from "../numerics/regression.ts";
import { mean, sum } from "../numerics/sums.ts";
import type { Quantity } from "../result/quantities.ts";
import type { Estimate, Estimates } from "../result/result.ts";
import { transitionRows } from "../result/rows.ts";
import type { MessageText } from "../text/message.ts";
import type { Replicate, Truth } from "./designs/simulator.ts";
import type { ReplicateRunner } from "./run-replicate.ts";
import type { SimulatedMethod } from "./simulated-method.ts";

/** An estimate that can be judged, and what it should have been. `sample` counts from 0. */
export interface ScoredEstimate {
  found: Estimate & { value: number };
  truth: number;
  sample?: number;
}

/** What one method made of one replicate. */
export interface ReplicateOutcome {
  /** Why there is nothing to judge, if so. */
  failure?: MessageText;
  pValue?: number;
  /** For each of the method's quantities; undefined for one that was not offered, or has no true value. */
  scored: (ScoredEstimate[] | undefined)[];
}

/** The sums hold fourth powers. A value past this would overflow them, and is no estimate anyway. */
const MAX_ESTIMATE = 1e50;

const usable = (value: number | null | undefined): value is number =>
  typeof value === "number" && Math.abs(value) < MAX_ESTIMATE;

const hasValue = (found?: Estimate): found is ScoredEstimate["found"] => usable(found?.value);

function bySample(
  occasions: readonly Estimates[],
  name: Quantity,
  truths: readonly number[],
  samples: number,
): ScoredEstimate[] {
  // A method that takes the first sample as its release answers for the later ones only.
  const skipped = samples - occasions.length;
  const scored: ScoredEstimate[] = [];
  occasions.forEach((estimates, i) => {
    const [found, truth] = [estimates[name], truths[i + skipped]];
    if (hasValue(found) && usable(truth)) scored.push({ found, truth, sample: i + skipped });
  });
  return scored;
}

/** A quantity that is given for each stratum, or for each move between two states, is judged over all of them together. */
function byStratum(
  output: ReturnType<ReplicateRunner>,
  name: Quantity,
  { stratum, transitions }: Truth,
): ScoredEstimate[] | undefined {
  const pairs =
    name === "transitionProbability"
      ? transitionRows(output)
          .filter(({ from, to }) => from !== to)
          .map((found) => ({ found, truth: transitions?.[found.from][found.to] }))
      : (output.strata ?? []).map(({ attributes, estimates }) => ({
          found: estimates[name],
          truth: stratum?.(attributes)?.[name],
        }));
  if (!pairs.some(({ found, truth }) => found && usable(truth))) return undefined;
  return pairs.flatMap(({ found, truth }) => (hasValue(found) && usable(truth) ? [{ found, truth }] : []));
}

/** The true mean and trend of the samples for which a method gives a population. */
export function seriesTruth(
  { occasions = [], times = [] }: { occasions?: readonly Estimates[]; times?: readonly number[] },
  sizes: readonly number[] = [],
): Truth["study"] {
  const given = [...occasions.keys()].filter((i) => hasValue(occasions[i].population));
  const contrast = slopeContrast(given.map((i) => times[i]));
  return {
    meanPopulation: mean(given.map((i) => sizes[i])),
    populationTrend: Math.exp(sum(given.map((i, j) => contrast[j] * Math.log(sizes[i])))),
  };
}

function scoredEstimates(
  simulatedMethod: SimulatedMethod,
  output: ReturnType<ReplicateRunner>,
  truth: Truth,
  samples: number,
): ReplicateOutcome["scored"] {
  // `occasions` may be a costly getter, so it is read only if needed, and then once.
  let occasions: readonly Estimates[] | undefined;
  const study = {
    ...truth.study,
    ...(output.estimates?.meanPopulation && seriesTruth(output, truth.samples.population)),
  };
  return simulatedMethod.quantities.map((name) => {
    const [found, wanted, truths] = [output.estimates?.[name], study[name], truth.samples[name]];
    if (
      truths &&
      (!found || simulatedMethod.preferSamples) &&
      simulatedMethod.method.results.samples?.includes(name)
    ) {
      occasions ??= output.occasions ?? [];
      if (occasions.some((estimates) => name in estimates)) return bySample(occasions, name, truths, samples);
    }
    if (!found) return truth.stratum && byStratum(output, name, truth);
    if (!usable(wanted)) return undefined;
    return hasValue(found) ? [{ found, truth: wanted }] : [];
  });
}

export function outcomeOf(
  simulatedMethod: SimulatedMethod,
  draw: Replicate,
  samples: number,
): ReplicateOutcome {
  const output = attempt(() => simulatedMethod.runReplicate(draw));
  if (output instanceof RecaptureError) return { failure: output, scored: [] };
  const scored = scoredEstimates(simulatedMethod, output, draw.truth(simulatedMethod), samples);
  const pValue = simulatedMethod.method.family === "checks" ? output.statistics?.pValue : undefined;
  if (usable(pValue)) return { pValue, scored };
  if (scored.some((each) => each?.length)) return { scored };
  return { failure: output.warnings?.[0] ?? "The method gave no estimate.", scored };
}
