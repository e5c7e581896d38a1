import type { GridEffort, SpatialPlan } from "../../advice/plan-spatial.ts";
import type { Point } from "../../result/result.ts";
import { formatPercent, formatRounded } from "../../text/numbers.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import { formatShare } from "../simulation/format-figures.ts";
import { tableOf } from "../views/cells.ts";
import type { PlanView } from "./view.ts";

const pointOf = ({ occasions, detectors }: GridEffort): Point => ({ x: occasions, y: detectors });

export function spatialView(plan: SpatialPlan): PlanView {
  const { needed, curve, scenario, method, precision, confidence, replicates } = plan;
  const { detectors, columns, rows, spacing, occasions, chance } = needed;
  const within = `±${formatPercent(precision)}`;
  const target = `${within}, ${formatPercent(confidence)} of the time`;
  return {
    headline: `Set *${formatCount(detectors)} detectors* in a grid of ${columns} by ${rows}, *${formatRounded(spacing, false)} m* apart, for ${pluralize(occasions, "sample")}. The density will come within ${within} of the truth about ${formatPercent(confidence)} of the time.`,
    detail:
      `Expect to detect about ${formatRounded(needed.animals, true)} animals, and to make ${formatRounded(needed.expectedRecaptures, true)} recaptures. ` +
      `The density's standard error will be about ${formatShare(needed.relativeStandardError)} of the estimate. ` +
      `As a check, ${formatCount(replicates)} such studies were simulated. Their standard errors averaged ${formatShare(needed.simulatedRelativeStandardError)}, and ${formatCount(Math.round(chance * replicates))} of them came within ${within}.`,
    basis: "from the approximation of Efford and Boulanger (2019), corrected and checked by simulation",
    chart: {
      title: `The detectors needed for ${target}`,
      x: { label: "Nights or other samples" },
      y: { label: "Detectors" },
      fromZero: true,
      layers: [
        { mark: "line", label: "About enough", points: curve.map(pointOf) },
        { mark: "dots", label: "The plan", points: [pointOf(needed)] },
      ],
    },
    table: tableOf(`Grids for ${target}`, curve, {
      Samples: (grid) => grid.occasions,
      Detectors: (grid) => grid.detectors,
      Grid: (grid) => `${grid.columns} by ${grid.rows}`,
      "Spacing (m)": (grid) => grid.spacing,
      Animals: (grid) => Math.round(grid.animals),
      Recaptures: (grid) => Math.round(grid.expectedRecaptures),
      Cost: (grid) => grid.cost,
    }),
    study: { scenario, methods: [{ method }], confidence },
  };
}
