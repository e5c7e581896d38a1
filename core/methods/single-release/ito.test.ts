import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { blueRecapturesAtC } from "./examples.ts";
import { ito } from "./ito.ts";
import { jacksonRegression } from "./jackson-regression.ts";
import { codes, fromExpected, values } from "./release.fixture.ts";

test("agrees with NumPy on the blue melon flies of station C, and warns of its bias", () => {
  const result = ito(blueRecapturesAtC.input);
  expect(values(result)).toEqual({
    population: expect.closeTo(1728.36955246, 6),
    wildPopulation: expect.closeTo(625.369552459, 6),
    apparentSurvivalRate: expect.closeTo(0.435307797242, 10),
  });
  expect(codes(result)).toEqual(["biased-estimator"]);
});

test("takes the earlier recaptures from the release, as eq. 1 of Suzuki and Itô does", () => {
  const { columns } = ito(blueRecapturesAtC.input).working.tables[0];
  expect(columns.find(({ symbol }) => symbol === "M′").values).toEqual([1103, 988, 973, 963]);
});

test("reduces the bias of Jackson's regression without removing it, and overshoots for a large release", () => {
  const model = { survivalRate: 0.8, captureRate: 0.1 };
  const wild = fromExpected(ito, model).wildPopulation;
  expect(wild).toBeGreaterThan(fromExpected(jacksonRegression, model).wildPopulation);
  expect(wild).toBeLessThan(10000);
  expect(fromExpected(ito, { ...model, marked: 100000 }).wildPopulation).toBeGreaterThan(10000);
});

test("refuses more killed recaptures than were released", () => {
  expect(refusal(() => ito({ ...blueRecapturesAtC.input, marked: 125 })).errors[0]).toMatchObject({
    field: "recaptured",
    sample: 2,
  });
});
