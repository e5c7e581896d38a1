// An illustration of van der Eijk's (1980) table 10: a closed population walks about a fenced square plot, with
// four traps in a square at its centre. He does not describe how his beetles moved, so this random walk is ours.
import * as z from "zod";
import { tooLarge } from "../../errors.ts";
import { strictObject } from "../../input/validate.ts";
import { drawNormal } from "../../numerics/draws.ts";
import { oneTo } from "../../numerics/sums.ts";
import { StudyBuilder } from "../../study/study.ts";
import { formatCount } from "../../text/wording.ts";
import { staticTruth } from "./fixed-samples.ts";
import { animals, checkWithin, numberField, occasions } from "./parameters.ts";
import type { Simulator, Truth } from "./simulator.ts";

const MAX_DISTANCE = 1e6;

export const trapSpacingSchema = strictObject({
  design: z.literal("trap-spacing"),
  population: animals("Population", "The animals on the plot. None enter, leave or die."),
  occasions: occasions("How many samples are taken.", 2),
  plotWidth: numberField(
    1,
    MAX_DISTANCE,
    "Plot width",
    "The side of the square plot. Use one unit for all distances.",
  ),
  trapSpacing: numberField(
    0,
    MAX_DISTANCE,
    "Trap spacing",
    "The side of the square at whose corners the four traps stand.",
  ),
  trapRadius: numberField(
    0,
    MAX_DISTANCE,
    "Trap radius",
    "An animal this near to a trap at a sample is caught, and released where it was.",
  ),
  movement: numberField(
    0,
    MAX_DISTANCE,
    "Movement",
    "The standard deviation of an animal's move between samples, along each side of the plot.",
  ),
});

/** Every animal is followed through every sample. This many moves take about a sixth of a second. */
const MAX_MOVES = 1_000_000;
/** Measured: two normal draws and a distance. */
const MICROSECONDS_PER_MOVE = 0.15;

/** Where a walk to `x` ends when it turns back at the fences, 0 and `width`. */
function reflect(x: number, width: number): number {
  return Math.abs(x - 2 * width * Math.round(x / (2 * width)));
}

export function trapSpacingSimulator(scenario: z.output<typeof trapSpacingSchema>): Simulator {
  checkWithin(scenario, "trapSpacing", "plotWidth");
  const { population: N, occasions: k, plotWidth: width, trapSpacing, trapRadius, movement } = scenario;
  if (N * k > MAX_MOVES) {
    throw tooLarge(
      `The animals times the samples come to ${formatCount(N * k)}, and the limit is ${formatCount(MAX_MOVES)}. Take fewer samples or a smaller population.`,
      { field: "scenario.population", value: N },
    );
  }
  const times = oneTo(k);
  const each = (value: number): number[] => times.map(() => value);
  const known: Truth = {
    study: { ...staticTruth(N, Number.NaN), superpopulation: N, survival: 1 },
    samples: { population: each(N), survival: each(1), survivalRate: each(1), recruits: each(0) },
  };
  /** The distance along one side of the plot to the nearer line of traps. */
  const toTraps = (x: number): number => Math.abs(x - width / 2) - trapSpacing / 2;
  const caught = N * Math.min(1, 4 * Math.PI * (trapRadius / width) ** 2);

  return {
    samples: k,
    histories: true,
    layouts: [],
    size: { microseconds: 20 + MICROSECONDS_PER_MOVE * N * k, captures: caught * k, caught },
    draw(random) {
      const builder = new StudyBuilder();
      for (let animal = 0; animal < N; animal++) {
        let [x, y, seen] = [width * random(), width * random(), false];
        for (let sample = 0; sample < k; sample++) {
          x = reflect(x + movement * drawNormal(random), width);
          y = reflect(y + movement * drawNormal(random), width);
          if (toTraps(x) ** 2 + toTraps(y) ** 2 >= trapRadius ** 2) continue;
          builder.capture(sample);
          seen = true;
        }
        if (seen) builder.endRow(1);
      }
      return { study: builder.build({ times }), truth: () => known };
    },
  };
}
