import * as z from "zod";
import { invalidInput, notEstimable } from "../../errors.ts";
import { field } from "../../input/fields.ts";
import { estimate } from "../../numerics/intervals.ts";
import { oneTo } from "../../numerics/sums.ts";
import type { Step, Table, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatCount, pluralize, subscript } from "../../text/wording.ts";
import { fullMixing, noGains, noLosses, noMarkLoss, noTrapResponse } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { belowKnownAlive, fewRecaptures, warning } from "../results/warnings.ts";
import { column, pluck, step } from "../results/working.ts";
import { groundBeetles } from "./examples.ts";
import {
  checkRecaptures,
  type Frequencies,
  frequencyCounts,
  frequencySource,
  frequencyTable,
  lossesOnCapture,
  unseenFigure,
  unseenLimits,
} from "./frequencies.ts";
import { HIGHEST_ORDER, interpolated, jackknifeOrders, type Order, weight } from "./jackknife-formulas.ts";

function samplesAssumed({ samples, frequencies }: Frequencies): Warning[] {
  if (samples !== undefined) return [];
  const message = msg`The number of samples is taken to be ${formatCount(frequencies.length)}, the length of "frequencies". The estimate depends on it. [If there were more, give "samples".]`;
  return [warning("samples-assumed", message)];
}

const BIAS =
  "The jackknife is biased, and its interval does not allow for that. The estimate is usually too high when all animals are equally easy to catch. It is usually too low when few are caught twice, or some are very hard to catch.";

function orderTable(orders: readonly Order[]): Table {
  return {
    title: "The estimate of each order, and its test against the next",
    columns: [
      column("Order", "j", oneTo(orders.length)),
      column("Population", "N", pluck(orders, "N")),
      column(
        "Standard error",
        "",
        orders.map(({ variance }) => Math.sqrt(variance)),
      ),
      column(
        "Test",
        "χ²",
        orders.map(({ chiSquare }, j) => (j < orders.length - 1 ? chiSquare : null)),
      ),
    ],
  };
}

/** An order between two whole ones has weights between theirs. */
function populationSteps(f: readonly number[], k: number, order: number, N: number): Step[] {
  const [below, part] = [Math.floor(order), order % 1];
  const weights = f.slice(0, Math.ceil(order)).map((_, i) => {
    const [low, high] = [weight(below, i + 1, k), part && weight(below + 1, i + 1, k)];
    return step(
      `Weight of the animals with ${pluralize(i + 1, "capture")}`,
      `a${subscript(i + 1)}`,
      low + part * (high - low),
    );
  });
  const terms = weights.map(({ formula }, i) => `${formula}f${subscript(i + 1)}`);
  return [...weights, step("Population", ["r", ...terms].join(" + "), N)];
}

/**
 * Burnham and Overton's (1979) jackknife for a closed population whose animals differ in catchability.
 * @example
 * jackknife({ frequencies: [60, 25, 8, 2], samples: 6 }).estimates.population?.value; // about 185
 */
export const jackknife = defineMethod({
  id: "jackknife",
  title: "Jackknife",
  family: "closed",
  summary:
    "The size of a closed population whose animals differ in catchability, from how often each was caught.",
  source: frequencySource,
  options: {
    order: field(
      z
        .int({ error: `a whole number from 1 to ${HIGHEST_ORDER}` })
        .min(1)
        .max(HIGHEST_ORDER),
      "number",
      "Order",
      "A higher order has less bias and more variance. If you leave this empty, Burnham and Overton's test chooses the order.",
    ).optional(),
  },
  results: { study: ["population"] },
  assumptions: [
    noGains,
    noLosses,
    noTrapResponse,
    noMarkLoss,
    fullMixing,
    {
      name: "Constant capture",
      statement: "Animals may differ, but each has the same chance of being caught in every sample.",
      ifBroken: "The estimate may be too high or too low, because the formula treats all samples as equal.",
    },
  ],
  references: ["burnhamOverton1979", "otis1978", "chao1987"],
  alternatives: {
    chao: "most animals were caught only once or twice",
    "closed-likelihood": "the animals are alike in catchability",
  },
  examples: [groundBeetles],

  estimate(counts, { order, confidence }) {
    checkRecaptures(counts);
    const { frequencies: f, seen: r, captures, samples: k = f.length } = counts;
    const orders = jackknifeOrders(f, k);
    if (order !== undefined && order > k) {
      throw invalidInput(
        msg`"order" is ${order}, but ${pluralize(k, "sample")} allow no more than ${k}. Lower it, or leave it out.`,
        { field: "order", value: order },
      );
    }
    const fit =
      order === undefined
        ? interpolated(orders, r, f[0])
        : { ...orders[Math.min(order, orders.length) - 1], order };
    const { N, variance } = fit;
    if (!(N > 0)) {
      throw notEstimable(
        msg`So few animals were caught only once that the jackknife gives no positive estimate. Nearly all may have been seen. [Set "order" to 1 for an answer.]`,
        ["chao", "closed-likelihood"],
      );
    }
    const limits = unseenLimits(counts, N - r, variance, confidence);

    return {
      estimates: { population: estimate(N, variance > 0 ? Math.sqrt(variance) : Number.NaN, limits) },
      times: counts.census?.times,
      statistics: { order: fit.order },
      warnings: [
        ...samplesAssumed(counts),
        ...fewRecaptures(captures - r),
        ...belowKnownAlive(N, r),
        warning("biased-estimator", BIAS),
        ...lossesOnCapture(counts),
      ],
      working: () => ({
        counts: frequencyCounts({ ...counts, samples: k }),
        tables: [frequencyTable(counts), orderTable(orders)],
        steps: [
          step("Animals seen", "r = Σf", r),
          step("Samples", "k", k),
          step("Order used", "j", fit.order),
          ...populationSteps(f, k, Math.min(fit.order, orders.length), N),
        ],
        figures: [unseenFigure(counts, N, limits)],
      }),
    };
  },
});
