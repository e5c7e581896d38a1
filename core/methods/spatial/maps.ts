// The data of each survey's map.
import { sum } from "../../numerics/sums.ts";
import { MAX_SURFACE_SIDE, type Position, type Surface, type SurveyMap } from "../../result/map.ts";
import type { Grid } from "./grid.ts";
import type { SpatialModel } from "./spatial-model.ts";
import type { Survey } from "./survey.ts";

/** The animals at each point, as animals for each `unit` of square metres, in cells that may each hold several points. */
function surfaceOf(grid: Grid, centres: Float64Array, unit: number): Surface {
  const { west, south } = grid;
  const [width, height] = [
    grid.x.reduce((a, b) => Math.max(a, b), west) - west,
    grid.y.reduce((a, b) => Math.max(a, b), south) - south,
  ];
  const spacing = grid.spacing * Math.ceil((Math.max(width, height) / grid.spacing + 1) / MAX_SURFACE_SIDE);
  const cellOf = (distance: number): number => Math.floor(distance / spacing);
  const values = Array.from({ length: cellOf(height) + 1 }, () =>
    new Array<number>(cellOf(width) + 1).fill(0),
  );
  centres.forEach((animals, m) => {
    values[cellOf(grid.y[m] - south)][cellOf(grid.x[m] - west)] += (animals * unit) / spacing ** 2;
  });
  const faintest = 1e-4 * Math.max(...values.map((row) => Math.max(...row)));
  return {
    ...{ x: west + spacing / 2, y: south + spacing / 2, spacing },
    values: values.map((row) => row.map((value) => (value > faintest ? Number(value.toPrecision(3)) : 0))),
  };
}

/** The real values must be those of the fit. */
export function surveyMaps(
  { detectors, habitat }: Survey,
  { parts, groups }: SpatialModel,
  unit: number,
): SurveyMap[] {
  return parts.map((part) => {
    const { array, grid, likelihood } = part;
    const centres = new Float64Array(grid.area.length);
    for (const group of groups) if (group.part === part) likelihood.evaluate(group.terms, centres);
    const visits = Map.groupBy(
      array.animals.flatMap(({ detections, count }) =>
        detections.map(({ detector }) => ({ detector, count })),
      ),
      ({ detector }) => detector,
    );
    const paths = array.animals.map(({ row, detections }) => ({
      animal: `${row + 1}`,
      path: detections.map(({ detector }) => detector).filter((k, i, all) => k !== all[i - 1]),
    }));
    return {
      ...(parts.length > 1 && { survey: array.attributes }),
      detectors: array.detectors.map((k, own) => ({
        ...{ id: detectors.names[k], x: array.x[own], y: array.y[own] },
        detections: sum((visits.get(own) ?? []).map(({ count }) => count)),
      })),
      movements: paths.filter(({ path }) => path.length > 1),
      centres: surfaceOf(grid, centres, unit),
      ...(habitat && { habitat: habitat.map((ring) => ring.map(([x, y]): Position => [x, y])) }),
    };
  });
}
