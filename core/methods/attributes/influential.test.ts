import { expect, test } from "vitest";
import { seededRandom } from "../../numerics/random.ts";
import { readScenario } from "../../simulation/scenario.ts";
import { studyToJson } from "../../study/to-json.ts";
import { huggins } from "../closed/huggins.ts";
import { robustDesign } from "../open/robust/robust-design.ts";

const { simulator } = readScenario({
  design: "repeated",
  population: 200,
  occasions: 6,
  captureProbability: 0.3,
  attributes: [{ name: "size", captureEffect: 0.8 }],
});

/** Simulated animals, whose masses are a function of a standard normal size. `first` is one more, caught once. */
function studyWith(massOf, first?, replicate = 0) {
  const histories = studyToJson(simulator.draw(seededRandom(1, replicate)).study).histories.map((row) => ({
    ...row,
    attributes: { mass: massOf(row.attributes.size) },
  }));
  return {
    histories: [...(first ? [{ history: "000010", attributes: { mass: first } }] : []), ...histories],
  };
}
const normal = (size) => 20 + 2.5 * size;
const flagged = ({ warnings }) => warnings.filter(({ code }) => code === "influential-animal");

test("Huggins names the animal that stands for much of its estimate", () => {
  const [{ message }] = flagged(huggins({ study: studyWith(normal, 2), captureModel: "mass" }));
  expect(message).toContain("The animal at history 1 stands for");
});

test("the robust design names it too, with its session", () => {
  const [found] = flagged(robustDesign({ study: studyWith(normal, 2), sessions: 3, captureModel: "mass" }));
  expect(found).toMatchObject({ occasion: 2, message: expect.stringContaining("history 1 stands for") });
});

test("a value that is far too high is named, though it lowers the estimate, but only if the model uses it", () => {
  const study = studyWith(normal, 205);
  expect(flagged(huggins({ study, captureModel: "mass" }))[0].message).toContain("205 at history 1");
  expect(flagged(huggins({ study }))).toEqual([]);
});

test.each([
  ["normal", normal],
  ["skewed", (size) => 20 * Math.exp(0.6 * size)],
])("sound %s masses draw no warning", (_, massOf) => {
  for (let replicate = 0; replicate < 10; replicate++)
    expect(flagged(huggins({ study: studyWith(massOf, 0, replicate), captureModel: "mass" }))).toEqual([]);
});
