import { zCritical } from "../numerics/distributions.ts";
import type { Entrant } from "./entrant.ts";
import { addToBins, emptyBins } from "./histogram.ts";
import type { Outcome, Trial } from "./outcome.ts";
import type { MethodSums, QuantitySums } from "./report.ts";
import { addRow, emptyRow, emptyTally, score } from "./tally.ts";

/** Adds one method's outcomes to sums whose size does not depend on how many there are. */
export class Scorer {
  readonly sums: MethodSums;
  readonly #entrant: Entrant;
  readonly #samples: number;
  readonly #z: number;
  readonly #replicateRow = emptyRow();
  readonly #sampleRow = emptyRow();

  constructor(entrant: Entrant, samples: number) {
    this.#entrant = entrant;
    this.#samples = samples;
    this.#z = zCritical(entrant.settings.confidence);
    const quantities = Object.fromEntries(entrant.quantities.map((name) => [name, null]));
    this.sums = { failures: 0, firstFailure: null, tests: 0, rejections: 0, quantities };
  }

  #addTrials(sums: QuantitySums, trials: readonly Trial[]): void {
    const row = this.#replicateRow.fill(0);
    for (const { found, truth, sample } of trials) {
      const relativeError = score(row, found, truth, this.#z);
      if (!Number.isNaN(relativeError)) addToBins(sums.bins, relativeError);
      if (sample === undefined) continue;
      if (sums.samples.length === 0) sums.samples = Array.from({ length: this.#samples }, emptyTally);
      score(this.#sampleRow.fill(0), found, truth, this.#z);
      addRow(sums.samples[sample], this.#sampleRow);
    }
    addRow(sums.overall, row);
  }

  add({ failure, pValue, trials }: Outcome, replicate: number): void {
    const { sums } = this;
    if (failure !== undefined) {
      sums.failures++;
      sums.firstFailure ??= { replicate, message: failure };
    }
    if (pValue !== undefined) {
      sums.tests++;
      if (pValue < 1 - this.#entrant.settings.confidence) sums.rejections++;
    }
    trials.forEach((each, i) => {
      if (!each) return;
      const name = this.#entrant.quantities[i];
      sums.quantities[name] ??= { overall: emptyTally(), bins: emptyBins(), samples: [] };
      this.#addTrials(sums.quantities[name], each);
    });
  }
}
