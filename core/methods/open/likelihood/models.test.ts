import { expect, test } from "vitest";
import { gradientsOf } from "../../../numerics/estimable.ts";
import { checkedTrellis } from "../trellis.ts";
import { entryModel, recaptureModel } from "./models.ts";
import { rateLayout } from "./rates.ts";
import { models, mothsWithLosses } from "./studies.fixture.ts";

test.each(models)("the analytic gradients and curvatures are the likelihoods' own, for %o", (chosen) => {
  const trellis = checkedTrellis(mothsWithLosses);
  const layout = rateLayout(trellis.times, {
    survivalModel: "constant",
    captureModel: "constant",
    ...chosen,
  });
  for (const { height, slope, curvature, typical } of [
    recaptureModel(trellis, layout),
    entryModel(trellis, layout),
  ]) {
    const [differences] = gradientsOf(
      (x) => [height(x)],
      typical,
      typical.map(() => 1),
    );
    expect(slope(typical)).toEqual(differences.map((value) => expect.closeTo(value, 4)));
    const bends = gradientsOf(
      slope,
      typical,
      typical.map(() => 0.1),
    );
    // The curvature leaves out an upward slope in the numbers entering.
    for (let j = layout.lower.length; j < typical.length; j++)
      bends[j][j] -= 0.1 * Math.max(0, slope(typical)[j]);
    expect([...curvature(typical, slope(typical), [...typical.keys()])]).toEqual(
      bends.flat().map((value) => expect.closeTo(-10 * value, 4)),
    );
  }
});
