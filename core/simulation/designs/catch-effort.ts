// A closed population is fished down, and each sample takes a share of those left in proportion to its effort.
import * as z from "zod";
import { invalidInput } from "../../errors.ts";
import { strictObject } from "../../input/validate.ts";
import { LIMITS } from "../../limits.ts";
import { effortList } from "../../methods/runner/effort.ts";
import { drawBinomial } from "../../numerics/draws.ts";
import { mean } from "../../numerics/sums.ts";
import { animals, numberField } from "./parameters.ts";
import type { Simulator, Truth } from "./simulator.ts";

export const catchEffortSchema = strictObject({
  design: z.literal("catch-effort"),
  population: animals("Population", "The animals present before the first sample."),
  catchability: numberField(
    0,
    LIMITS.count,
    "Catchability",
    "The share of the population that one unit of effort catches.",
  ),
  effort: effortList,
});

export function catchEffortSimulator({
  population,
  catchability,
  effort,
}: z.output<typeof catchEffortSchema>): Simulator {
  const shares = effort.map((f) => catchability * f);
  const i = shares.findIndex((share) => share > 1);
  if (i >= 0) {
    throw invalidInput(
      `An effort of ${effort[i]} with a catchability of ${catchability} would catch more than the whole population in sample ${i + 1}. Lower one of them.`,
      { field: "scenario.effort", sample: i + 1, value: effort[i] },
    );
  }
  const known: Truth = { study: { population, catchability, captureProbability: mean(shares) }, samples: {} };
  return {
    samples: effort.length,
    histories: false,
    layouts: [{ key: "caught", kinds: { caught: "list", effort: "list" } }],
    size: { microseconds: 2 + 1.5 * effort.length, captures: 0, caught: population * shares[0] },
    draw(random) {
      let left = population;
      const caught = shares.map((share) => {
        const taken = drawBinomial(random, left, share);
        left -= taken;
        return taken;
      });
      return { counts: [{ caught, effort }], truth: () => known };
    },
  };
}
