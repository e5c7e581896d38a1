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
    expect([...curvature(typical, slope(typical), [...typical.keys()])]).toEqual(
      bends.flat().map((value) => expect.closeTo(-10 * value, 4)),
    );
  }
});
