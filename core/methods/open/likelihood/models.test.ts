import { expect, test } from "vitest";
import { gradientsOf } from "../../../numerics/estimable.ts";
import { checkedTrellis } from "../trellis.ts";
import { entryModel, recaptureModel } from "./models.ts";
import { rateLayout } from "./rates.ts";
import { models, mothsWithLosses } from "./studies.fixture.ts";

test.each(models)("the analytic gradients are the likelihoods' own, for %o", (chosen) => {
  const trellis = checkedTrellis(mothsWithLosses);
  const layout = rateLayout(trellis.times, {
    survivalModel: "constant",
    captureModel: "constant",
    ...chosen,
  });
  for (const { height, slope, typical } of [recaptureModel(trellis, layout), entryModel(trellis, layout)]) {
    const [differences] = gradientsOf(
      (x) => [height(x)],
      typical,
      typical.map(() => 1),
    );
    expect(slope(typical)).toEqual(differences.map((value) => expect.closeTo(value, 4)));
  }
});
