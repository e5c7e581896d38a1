// Only an animal that is detected at two places shows how far animals range.
import { notEstimable } from "../../errors.ts";
import type { Design } from "../../models/design.ts";
import { independentColumns } from "../../numerics/cholesky.ts";
import { msg } from "../../text/message.ts";
import { formatList, quote } from "../../text/wording.ts";
import { movesIn } from "./arrays.ts";
import type { SpatialDesign } from "./spatial-model.ts";
import { WITHOUT_PLACES } from "./survey.ts";

/** Whether these rows of a design are enough to fix all its coefficients. */
function hasFullRank({ columns, width, column, value }: Design, rows: Iterable<number>): boolean {
  const n = columns.length;
  const products = new Float64Array(n * n);
  for (const r of rows)
    for (let a = r * width; a < (r + 1) * width; a++)
      for (let b = r * width; b < (r + 1) * width; b++)
        products[column[a] * n + column[b]] += value[a] * value[b];
  return independentColumns(products, n).kept.length === n;
}

/** Refuses a model with any σ that no movement bears on. The likelihood would put it near 0, and the density very high. */
export function checkMovement({ arrays, scale, profileOf, curvesOf }: SpatialDesign): void {
  const { design } = scale;
  const rows = arrays.flatMap((array) =>
    movesIn(array).flatMap(({ animal, from, to }) => {
      const curveAt = curvesOf(array, profileOf(animal.row));
      return [from, to].map(
        ({ sample }) => design.rowOf[curveAt(sample, sample > animal.detections[0].sample).scale],
      );
    }),
  );
  if (scale.lower.length === 0 || hasFullRank(design, new Set(rows.filter((r) => r >= 0)))) return;
  if (rows.length > 0) {
    const terms = formatList(
      scale.variables.map(({ name }) => quote(name)),
      "and",
    );
    throw notEstimable(
      msg`The scale of movement cannot be estimated under this model, because no animal was detected at two places in one of the groups that ${terms} ${scale.variables.length > 1 ? "make" : "makes"}. [Use fewer terms in "scaleModel".]`,
      [],
    );
  }
  if (arrays.every(({ animals }) => animals.every(({ detections }) => detections.length === 1)))
    throw notEstimable(
      "No animal was detected twice, so nothing shows how far the animals range, or how many were missed.",
      ["removal"],
    );
  throw notEstimable(
    msg`No animal was detected at two places, so the scale of movement, σ, cannot be estimated, and there can be no density. The number of animals can still be estimated, without an area. [If the scale is known from another study, give it in "fixed".]`,
    WITHOUT_PLACES,
  );
}
