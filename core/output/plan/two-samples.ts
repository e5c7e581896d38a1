import type { PlanPoint, TwoSamplePlan } from "../../advice/plan-two-samples.ts";
import type { Layer } from "../../result/result.ts";
import { formatForTable, formatPercent } from "../../text/numbers.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import { formatShare } from "../simulation/format-figures.ts";
import { tableOf } from "../views/cells.ts";
import type { PlanView } from "./view.ts";

function layer(mark: Layer["mark"], label: string, points: readonly PlanPoint[]): Layer {
  return { mark, label, points: points.map(({ marked, caught }) => ({ x: marked, y: caught })) };
}

function detailOf({ population, cheapest, chosen, markingCost, catchingCost }: TwoSamplePlan): string {
  const { caught, expectedRecaptures, cost } = chosen ?? cheapest;
  const priced = markingCost !== 1 || catchingCost !== 1;
  return [
    caught >= population && "That is every animal, so mark more or accept a less precise estimate.",
    `Expect about ${pluralize(Math.round(expectedRecaptures), "recapture")}.`,
    priced && `It costs ${formatForTable(cost)}.`,
    chosen
      ? `The cheapest plan marks ${formatCount(cheapest.marked)} and catches ${formatCount(cheapest.caught)}.`
      : `Every point on the curve meets the target, but none ${priced ? "costs less" : "takes fewer captures"}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function twoSampleView(plan: TwoSamplePlan): PlanView {
  const { population, precision, confidence, cheapest, chosen, curve } = plan;
  const { marked, caught, chance } = chosen ?? cheapest;
  const target = `±${formatPercent(precision)}, ${formatPercent(confidence)} of the time`;
  const effort = chosen
    ? `With ${formatCount(marked)} marked, catch *${formatCount(caught)}*.`
    : `Mark *${formatCount(marked)}*, then catch *${formatCount(caught)}*.`;
  return {
    headline: `${effort} The estimate will come within ±${formatPercent(precision)} of the truth ${formatShare(chance)} of the time.`,
    detail: detailOf(plan),
    basis: "from the exact distribution of Chapman's estimate",
    chart: {
      title: `The catch needed for ${target}`,
      x: { label: "Marked in the first sample" },
      y: { label: "Caught in the second sample" },
      fromZero: true,
      layers: [
        layer("line", "Just enough", curve),
        layer("dots", "Cheapest", [cheapest]),
        ...(chosen ? [layer("dots", "Yours", [chosen])] : []),
      ],
    },
    table: tableOf(`Plans for ${target}`, curve, {
      Marked: (point) => point.marked,
      Caught: (point) => point.caught,
      "Expected recaptures": (point) => point.expectedRecaptures,
      "Chance, %": (point) => 100 * point.chance,
      Cost: (point) => point.cost,
    }),
    study: {
      scenario: { design: "fixed-samples", population, marked, caught },
      methods: [{ method: "chapman" }],
      confidence,
    },
  };
}
