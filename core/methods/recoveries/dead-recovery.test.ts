import { expect, test } from "vitest";
import { gradientError } from "../../models/model.fixture.ts";
import { studyFromJson } from "../../study/from-json.ts";
import { cormackJollySeber } from "../open/likelihood/cormack-jolly-seber.ts";
import { deadRecovery } from "./dead-recovery.ts";
import { haldane } from "./haldane.ts";
import { ringingSource } from "./ringing.ts";
import { seberFamily } from "./seber-model.ts";

const TABLE = {
  ringed: [1000, 900, 1100],
  recoveries: [
    [61, 37, 20, 14],
    [52, 35, 19],
    [70, 38],
  ],
};
const total = (counts) => counts.reduce((a, b) => a + b);
const HISTORIES = TABLE.recoveries.flatMap((row, i) => {
  const history = "1".padStart(i + 1, "0").padEnd(4, "0");
  return [
    { history, count: TABLE.ringed[i] - total(row) },
    ...row.map((count, age) => ({ history, count, foundDeadAfter: i + age + 1 })),
  ];
});
const refusal = (code, cause) => expect.objectContaining({ code, message: expect.stringContaining(cause) });

test("agrees with an independent fit in NumPy, from a table or from histories", () => {
  for (const input of [TABLE, { study: { histories: HISTORIES } }]) {
    const { estimates, statistics } = deadRecovery(input);
    expect(statistics.logLikelihood).toBeCloseTo(-1411.792208, 4);
    expect(estimates.survivalRate.value).toBeCloseTo(0.59581, 4);
    expect(estimates.survivalRate.se).toBeCloseTo(0.03855, 4);
    expect(estimates.reportingProbability.value).toBeCloseTo(0.15088, 4);
  }
});

test.each([
  ["constant", "constant"],
  ["time", "time"],
  ["sex * newlyMarked + mass", "trend + newlyMarked"],
])(
  "the gradient agrees with differences for survival %s and reporting %s",
  (survivalModel, reportingModel) => {
    const histories = HISTORIES.map((row, a) => ({
      ...row,
      attributes: { sex: a % 2 ? "M" : "F", mass: a % 5 },
    }));
    const { study } = studyFromJson({ histories, times: [0, 1, 2.5, 3] }, {});
    expect(
      gradientError(seberFamily.modelOf(ringingSource.fromStudy(study), { survivalModel, reportingModel })),
    ).toBeLessThan(1e-6);
  },
);

test("with both rates varying, survival has Seber's closed form, and the later years are left blank", () => {
  const { occasions, statistics } = deadRecovery({ ...TABLE, survivalModel: "time", reportingModel: "time" });
  // Sᵢ = (Rᵢ / Nᵢ) (1 − Cᵢ / Tᵢ) / (Rᵢ₊₁ / Nᵢ₊₁), from the totals of the rows R, the columns C and the blocks T.
  expect(occasions[0].survival.value).toBeCloseTo(((132 / 1000) * (1 - 61 / 132)) / (106 / 900), 5);
  expect(occasions[1].survival.value).toBeCloseTo(((106 / 900) * (1 - 89 / 177)) / (108 / 1100), 5);
  expect([occasions[2].survival.value, occasions[3].survival.value]).toEqual([null, null]);
  expect([statistics.parameters, statistics.degreesOfFreedom]).toEqual([6, 3]);
});

test("for one cohort, survival is Haldane's", () => {
  const recoveries = [TABLE.recoveries[0]];
  const [found, expected] = [deadRecovery({ ringed: [1000], recoveries }), haldane({ recoveries })];
  expect(found.estimates.survivalRate.value).toBeCloseTo(expected.estimates.survivalRate.value, 6);
  expect(found.statistics.chiSquare).toBeCloseTo(expected.statistics.chiSquare, 5);
});

test.each([
  [{ ringed: [10], recoveries: [[8, 5]] }, "invalid-input", "only 10 were ringed"],
  [
    {
      ringed: [99, 99],
      recoveries: [
        [8, 5, 2],
        [0, 7, 3],
      ],
    },
    "invalid-input",
    "calendar years",
  ],
  [{ ringed: [99, 99], recoveries: [[8, 0], [7]] }, "not-estimable", "first year"],
  [{ study: { histories: ["110", "011"] } }, "not-estimable", "live-dead"],
])("refuses %j", (input, code, cause) => {
  expect(() => deadRecovery(input)).toThrow(refusal(code, cause));
});

const LIVE = ["1100", "1010", "0111", "1011", "0101"];

test("joint live-dead data are refused by name, and a live method says that it left out the deaths", () => {
  const study = { histories: [...LIVE, { history: "1000", foundDeadAfter: 3 }] };
  expect(() => deadRecovery({ study })).toThrow(refusal("not-estimable", "joint live-dead"));
  const { warnings, estimates } = cormackJollySeber({ study });
  expect(warnings.map(({ code }) => code)).toContain("recoveries-ignored");
  expect(estimates).toEqual(cormackJollySeber({ study: { histories: [...LIVE, "1000"] } }).estimates);
});

test("known-fate data are refused by name, by a live method too", () => {
  const study = {
    histories: [
      { history: "1111", count: 20 },
      { history: "1100", count: 4 },
      { history: "1110", count: 3, foundDeadAfter: 3 },
    ],
  };
  for (const method of [deadRecovery, cormackJollySeber])
    expect(() => method({ study })).toThrow(refusal("not-estimable", "known-fate"));
});

test("a live method sends ring recoveries here", () => {
  expect(() => cormackJollySeber({ study: { histories: HISTORIES } })).toThrow(
    expect.objectContaining({ alternatives: ["dead-recovery"] }),
  );
});
