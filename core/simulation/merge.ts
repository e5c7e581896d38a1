// A browser imports this, so it must not reach zod or the catalogue.
import { invalidInput } from "../errors.ts";
import { formatCount } from "../text/wording.ts";
import { mergedSums } from "./merge-sums.ts";
import type { ReplicateRange, Simulation } from "./report.ts";
import { SUMS_VERSION, simulationOf } from "./summary.ts";

function checkComplete(part: Simulation, i: number): void {
  const { version, stretches, methods } = part?.sums ?? {};
  const place = { field: "sums", sample: i + 1 };
  if (![stretches, methods, part?.results].every(Array.isArray)) {
    throw invalidInput(`Part ${i + 1} is not the whole answer of a simulation. Keep its "sums".`, place);
  }
  if (version !== SUMS_VERSION) {
    throw invalidInput(
      `Part ${i + 1} comes from a later release of Recapture. Merge it with that release.`,
      place,
    );
  }
}

/** Options that some methods gained after parts could be stored, with the values that such parts were run with. */
const LATER_OPTIONS: Record<string, unknown> = { overdispersion: 1 };

function identity({ scenario, seed, preferSamples, results }: Simulation): Record<string, unknown> {
  return {
    scenario,
    seed,
    preferSamples,
    methods: results.map(({ method, settings }) => [
      method,
      Object.entries(settings).filter(([name, value]) => value !== LATER_OPTIONS[name]),
    ]),
  };
}

function checkSameRun(part: Simulation, i: number, first: Simulation): void {
  const [ours, theirs] = [identity(first), identity(part)];
  const field = Object.keys(ours).find((name) => JSON.stringify(ours[name]) !== JSON.stringify(theirs[name]));
  if (!field) return;
  throw invalidInput(
    `Part ${i + 1} differs from part 1 in "${field}". The parts of a run may differ only in "firstReplicate" and "replicates".`,
    { field, sample: i + 1 },
  );
}

function joinRanges(stretches: readonly ReplicateRange[]): ReplicateRange[] {
  const whole: ReplicateRange[] = [];
  for (const [from, until] of stretches.toSorted((a, b) => a[0] - b[0])) {
    const last = whole.at(-1);
    if (last && from < last[1]) {
      throw invalidInput(
        `Replicate ${formatCount(from)} is in two of the parts, and would count twice. Start each part where the one before it ended.`,
        { field: "firstReplicate", value: from },
      );
    }
    if (last?.[1] === from) last[1] = until;
    else whole.push([from, until]);
  }
  return whole;
}

/**
 * Joins parts of one run into exactly the answer that an unbroken run gives. They may come in any order, may leave
 * gaps, and may themselves have been merged.
 * @example
 * const scenario = { design: "fixed-samples", population: 1000, marked: 200, caught: 200 } as const;
 * const run = { scenario, methods: [{ method: "chapman" }], replicates: 100 };
 * mergeSimulations([simulate(run), simulate({ ...run, firstReplicate: 100 })]).replicates; // 200
 */
export function mergeSimulations(parts: readonly Simulation[]): Simulation {
  if (!Array.isArray(parts) || parts.length === 0) {
    throw invalidInput("There is nothing to merge. Give a list of one or more answers from a simulation.");
  }
  const [first]: readonly Simulation[] = parts;
  parts.forEach((part, i) => {
    checkComplete(part, i);
    checkSameRun(part, i, first);
  });
  return simulationOf(
    first,
    first.results,
    joinRanges(parts.flatMap(({ sums }) => sums.stretches)),
    first.results.map((_, i) => mergedSums(parts.map(({ sums }) => sums.methods[i]))),
  );
}
