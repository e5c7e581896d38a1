import { RecaptureError } from "../errors.ts";
import type { Quantity } from "../methods/quantities.ts";
import type { Estimate, Estimates } from "../result.ts";
import type { Draw, Truth } from "./designs/design.ts";
import type { Entrant } from "./entrant.ts";
import type { Feed } from "./feed.ts";

/** An estimate that can be judged, and what it should have been. `sample` counts from 0. */
export interface Trial {
  found: Estimate & { value: number };
  truth: number;
  sample?: number;
}

/** What one method made of one replicate. */
export interface Outcome {
  /** Why there is nothing to judge, if so. */
  failure?: string;
  pValue?: number;
  /** For each of the entrant's quantities; undefined for one that was not offered, or has no true value. */
  trials: (Trial[] | undefined)[];
}

/** The sums hold fourth powers. A value past this would overflow them, and is no estimate anyway. */
const LARGEST = 1e50;

const usable = (value: number | null | undefined): value is number =>
  typeof value === "number" && Math.abs(value) < LARGEST;

const hasValue = (found?: Estimate): found is Trial["found"] => usable(found?.value);

function bySample(
  occasions: readonly Estimates[],
  name: Quantity,
  truths: readonly number[],
  samples: number,
): Trial[] {
  // A method that takes the first sample as its release answers for the later ones only.
  const skipped = samples - occasions.length;
  const trials: Trial[] = [];
  occasions.forEach((estimates, i) => {
    const [found, truth] = [estimates[name], truths[i + skipped]];
    if (hasValue(found) && usable(truth)) trials.push({ found, truth, sample: i + skipped });
  });
  return trials;
}

function trialsOf(
  entrant: Entrant,
  findings: ReturnType<Feed>,
  truth: Truth,
  samples: number,
): Outcome["trials"] {
  // `occasions` may be a costly getter, so it is read only if needed, and then once.
  let occasions: readonly Estimates[] | undefined;
  return entrant.quantities.map((name) => {
    const [found, wanted, truths] = [findings.estimates?.[name], truth.study[name], truth.samples[name]];
    if (truths && (!found || entrant.preferSamples) && entrant.method.results.samples?.includes(name)) {
      occasions ??= findings.occasions ?? [];
      if (occasions.some((estimates) => name in estimates)) return bySample(occasions, name, truths, samples);
    }
    if (!found || !usable(wanted)) return undefined;
    return hasValue(found) ? [{ found, truth: wanted }] : [];
  });
}

export function outcomeOf(entrant: Entrant, draw: Draw, samples: number): Outcome {
  let findings: ReturnType<Feed>;
  try {
    findings = entrant.feed(draw);
  } catch (error) {
    if (error instanceof RecaptureError) return { failure: error.message, trials: [] };
    throw error;
  }
  const trials = trialsOf(entrant, findings, draw.truth(entrant), samples);
  const pValue = entrant.method.family === "checks" ? findings.statistics?.pValue : undefined;
  if (usable(pValue)) return { pValue, trials };
  if (trials.some((each) => each?.length)) return { trials };
  return { failure: findings.warnings?.[0]?.message ?? "The method gave no estimate.", trials };
}
