import { zCritical } from "../numerics/distributions.ts";
import { messageOf } from "../text/message.ts";
import { addToBins, emptyBins } from "./histogram.ts";
import type { ReplicateOutcome, ScoredEstimate } from "./outcome.ts";
import type { MethodSums, QuantitySums } from "./report.ts";
import { addRow, emptyRow, emptySums, score } from "./score-sums.ts";
import type { SimulatedMethod } from "./simulated-method.ts";

/** Adds one method's outcomes to sums whose size does not depend on how many there are. */
export class Scorer {
  readonly sums: MethodSums;
  readonly #simulatedMethod: SimulatedMethod;
  readonly #samples: number;
  readonly #z: number;
  readonly #replicateRow = emptyRow();
  readonly #sampleRow = emptyRow();

  constructor(simulatedMethod: SimulatedMethod, samples: number) {
    this.#simulatedMethod = simulatedMethod;
    this.#samples = samples;
    this.#z = zCritical(simulatedMethod.settings.confidence);
    const quantities = Object.fromEntries(simulatedMethod.quantities.map((name) => [name, null]));
    this.sums = { failures: 0, firstFailure: null, tests: 0, rejections: 0, quantities };
  }

  #addEstimates(sums: QuantitySums, scored: readonly ScoredEstimate[]): void {
    const row = this.#replicateRow.fill(0);
    for (const { found, truth, sample } of scored) {
      const relativeError = score(row, found, truth, this.#z);
      if (!Number.isNaN(relativeError)) addToBins(sums.bins, relativeError);
      if (sample === undefined) continue;
      if (sums.samples.length === 0) sums.samples = Array.from({ length: this.#samples }, emptySums);
      score(this.#sampleRow.fill(0), found, truth, this.#z);
      addRow(sums.samples[sample], this.#sampleRow);
    }
    addRow(sums.overall, row);
  }

  add({ failure, pValue, scored }: ReplicateOutcome, replicate: number): void {
    const { sums } = this;
    if (failure !== undefined) {
      sums.failures++;
      sums.firstFailure ??= { replicate, ...messageOf(failure) };
    }
    if (pValue !== undefined) {
      sums.tests++;
      if (pValue < 1 - this.#simulatedMethod.settings.confidence) sums.rejections++;
    }
    for (const [i, name] of this.#simulatedMethod.quantities.entries()) {
      const estimates = scored[i];
      if (!estimates) continue;
      sums.quantities[name] ??= { overall: emptySums(), bins: emptyBins(), samples: [] };
      this.#addEstimates(sums.quantities[name], estimates);
    }
  }
}
