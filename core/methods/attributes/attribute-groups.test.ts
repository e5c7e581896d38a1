import { describe, expect, test } from "vitest";
import { seededRandom } from "../../numerics/random.ts";
import { readScenario } from "../../simulation/scenario.ts";
import { studyToJson } from "../../study/to-json.ts";
import { closedAverage } from "../closed/average/closed-average.ts";
import { openAverage } from "../open/average/open-average.ts";

const { simulator } = readScenario({
  design: "repeated",
  population: 500,
  occasions: 5,
  captureProbability: 0.25,
  attributes: [{ name: "sex", levels: ["F", "M"], captureEffect: 1.3 }],
});
const animals = studyToJson(simulator.draw(seededRandom(1, 0)).study).histories.flatMap((row) =>
  Array(row.count ?? 1).fill({ ...row, count: 1 }),
);

describe.each([
  ["closed", closedAverage, "population"],
  ["open", openAverage, "meanPopulation"],
])("the %s average", (_, average, quantity) => {
  function run(attributesOf) {
    const histories = animals.map((row, i) => ({
      ...row,
      attributes: attributesOf(row.attributes.sex, i, row),
    }));
    const { estimates, warnings, working } = average({ study: { histories } });
    const said = Object.fromEntries(warnings.map(({ code, message }) => [code, message]));
    const [names, outcomes] = working.tables.at(-1).columns.map(({ values }) => values);
    return {
      value: estimates[quantity].value,
      said,
      outcomes: names.map((name, a) => `${name}: ${outcomes[a]}`),
    };
  }
  const whole = run((sex) => ({ sex }));

  test.each([
    ["one blank", (sex, i) => (i === 7 ? {} : { sex })],
    ["one stray value", (sex, i) => ({ sex: i === 7 ? "?" : sex })],
    ["a blank in every 40", (sex, i) => (i % 40 === 0 ? {} : { sex })],
  ])("still uses an attribute with %s, and says so", (_, attributesOf) => {
    const { value, said } = run(attributesOf);
    expect(Math.abs(value / whole.value - 1)).toBeLessThan(0.04);
    expect(said["attribute-used"]).toContain("taken as unknown");
  });

  test("accounts for each attribute that varies, and warns of those that it could not try", () => {
    const { said, outcomes } = run((sex, i, { history }) => ({
      species: "vole",
      observer: i % 2 ? "a" : "b",
      captures: history.replaceAll("0", "").length,
      ...(i % 4 > 0 && { sex }),
    }));
    expect(outcomes.sort()).toEqual(["captures: rejected", "observer: not needed", "sex: rejected"]);
    expect(said["attribute-rejected"]).toContain(
      `"sex": It has no value for ${Math.ceil(animals.length / 4)} of`,
    );
    expect(said["attribute-rejected"]).not.toContain("observer");
  });

  test("is not moved by a mistyped number, and names its place", () => {
    const mass = (sex, i) => (sex === "F" ? 18 : 22) + (i % 7) / 5;
    const right = run((sex, i) => ({ mass: mass(sex, i) }));
    const wrong = run((sex, i) => ({ mass: i === 7 ? -999 : mass(sex, i) }));
    expect(Math.abs(wrong.value / right.value - 1)).toBeLessThan(0.02);
    expect(wrong.said["influential-animal"]).toContain("-999 at history 8");
    expect(right.said["influential-animal"]).toBeUndefined();
  });
});
