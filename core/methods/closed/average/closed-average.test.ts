import { describe, expect, test } from "vitest";
import { refusal } from "../../../errors.fixture.ts";
import { seededRandom } from "../../../numerics/random.ts";
import { sum } from "../../../numerics/sums.ts";
import { readScenario } from "../../../simulation/scenario.ts";
import { simulate } from "../../../simulation/simulate.ts";
import { studyToJson } from "../../../study/to-json.ts";
import { closedAverage } from "./closed-average.ts";
import { simulatedVoles } from "./example.ts";

/** The counts that are expected of a population in equal classes, each with its own shift in the logit of capture. */
function expectedStudy(
  population,
  logits,
  shifts = [0],
  response = 0,
  responds = (before) => before.includes("1"),
) {
  const histories = Array.from({ length: 2 ** logits.length - 1 }, (_, h) => {
    const history = (h + 1).toString(2).padStart(logits.length, "0");
    const chances = shifts.map((shift) =>
      logits.reduce((chance, logit, t) => {
        const own = logit + shift + (responds(history.slice(0, t)) ? response : 0);
        return chance / (1 + Math.exp(history[t] === "1" ? -own : own));
      }, 1),
    );
    return { history, count: Math.round((population * sum(chances)) / shifts.length) };
  });
  return { histories };
}
const [EVEN, UNEVEN] = [Array(6).fill(-1), [-1.5, -0.5, -1, -2, -0.3, -1.1]];

test.each([
  ["equal catchability", EVEN, [0], 0],
  ["uneven samples", UNEVEN, [0], 0],
  ["a trap response", EVEN, [0], -1],
  ["all three complications", UNEVEN, [-0.8, 0.8], 0.7],
])(
  "returns a hundred million animals from their expected counts, under %s",
  (_, logits, shifts, response) => {
    const { estimates, statistics, warnings } = closedAverage({
      study: expectedStudy(1e8, logits, shifts, response),
    });
    expect(estimates.population.value / 1e8).toBeCloseTo(1, 3);
    expect(statistics.trapResponseEffect).toBeCloseTo(response, 2);
    expect(statistics.heterogeneitySd).toBeCloseTo(shifts.at(-1), 2);
    expect(warnings).toEqual([]);
  },
);

test("tells a response that lasts for one sample from one that lasts for good", () => {
  const study = expectedStudy(1e8, UNEVEN, [0], 1, (before) => before.endsWith("1"));
  const { estimates, statistics } = closedAverage({ study });
  expect(estimates.population.value / 1e8).toBeCloseTo(1, 3);
  expect(statistics.trapResponseEffect).toBeCloseTo(1, 2);
});

test("holds the truth when heterogeneity is too slight for a test to find", () => {
  const scenario = { design: "repeated", population: 1500, occasions: 5, captureProbability: 0.2 };
  const { results } = simulate({
    scenario: { ...scenario, captureHeterogeneity: 0.4 },
    methods: [{ method: "closed-average" }, { method: "closed-average", equalCatchability: true }],
    replicates: 60,
    seed: 1,
  });
  const [averaged, assumed] = results.map(({ quantities }) => quantities.population.coverage);
  expect(averaged).toBeGreaterThan(0.88);
  expect(assumed).toBeLessThan(0.75);
});

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const width = ({ estimates: { population } }) => population.upper - population.lower;

test("lists its twelve models with priors and weights that add up, less those that the user rules out", () => {
  const modelsOf = (options) => {
    const [{ columns }] = closedAverage({ ...simulatedVoles.input, ...options }).working.tables;
    return Object.fromEntries(columns.map(({ label, values }) => [label, values]));
  };
  const all = modelsOf({});
  expect(all.Model).toHaveLength(12);
  expect(all.Prior[all.Model.indexOf("Mtbh")]).toBeCloseTo(0.5 * 0.22 * 0.6, 3);
  const few = modelsOf({ equalCatchability: true, trapResponse: false });
  expect(few).toMatchObject({ Model: ["M0", "Mt"], Prior: [0.5, 0.5] });
  for (const { Weight } of [all, few]) expect(sum(Weight)).toBeCloseTo(1, 2);
});

describe("equal catchability", () => {
  test("does not take differences between animals for a trap response, and says that the data disagree", () => {
    const study = expectedStudy(2000, UNEVEN, [-1, 1]);
    const assumed = closedAverage({ study, equalCatchability: true });
    expect(assumed.statistics.trapResponseWeight).toBeLessThan(0.5);
    expect(width(assumed)).toBeLessThan(width(closedAverage({ study })));
    expect(codes(assumed)).toEqual(["poor-fit"]);
  });

  test.each([-1, 1])("still allows for a true trap response of %i", (response) => {
    const result = closedAverage({ study: expectedStudy(1e5, EVEN, [0], response), equalCatchability: true });
    expect(result.estimates.population.value / 1e5).toBeCloseTo(1, 2);
    expect(codes(result)).toEqual([]);
  });
});

test.each([0, 3, 6])("an empty sample after sample %i changes nothing, and is named", (at) => {
  const study = expectedStudy(400, EVEN, [-0.5, 0.5], -0.5);
  const histories = study.histories.map(({ history, count }) => ({
    history: `${history.slice(0, at)}0${history.slice(at)}`,
    count,
  }));
  const { estimates, warnings } = closedAverage({ study: { histories } });
  expect(estimates).toEqual(closedAverage({ study }).estimates);
  expect(warnings).toMatchObject([{ code: "empty-sample", occasion: at + 1 }]);
});

describe("capture frequencies", () => {
  const frequencies = Array(6).fill(0);
  for (const { history, count } of expectedStudy(1e8, EVEN, [-0.8, 0.8]).histories)
    frequencies[history.replaceAll("0", "").length - 1] += count;

  test("return the population from their expected counts, and say what they cannot show", () => {
    const result = closedAverage({ frequencies, samples: 6 });
    expect(result.estimates.population.value / 1e8).toBeCloseTo(1, 3);
    expect(codes(result)).toEqual(["frequencies-only"]);
  });

  test("are refused without the number of samples, or with a trap response", () => {
    expect(refusal(() => closedAverage({ frequencies })).message).toContain('"samples"');
    expect(refusal(() => closedAverage({ frequencies, samples: 6, trapResponse: true })).code).toBe(
      "not-estimable",
    );
  });
});

describe("attributes", () => {
  const { simulator } = readScenario({
    design: "repeated",
    population: 600,
    occasions: 5,
    captureProbability: 0.2,
    attributes: [
      { name: "sex", levels: ["F", "M"], captureEffect: 1 },
      { name: "mass", captureEffect: 0.6 },
      { name: "colour", levels: ["red", "grey"] },
    ],
  });
  const { histories } = studyToJson(simulator.draw(seededRandom(1, 0)).study);
  const used = (attributesOf, options) =>
    closedAverage({
      study: { histories: histories.map((row, i) => ({ ...row, attributes: attributesOf(row, i) })) },
      ...options,
    }).warnings.find(({ code }) => code === "attribute-used")?.message;

  test("are used if they explain capture, unless the user says not to", () => {
    const message = used(({ attributes }) => attributes);
    expect(["sex", "mass", "colour"].filter((name) => message.includes(name))).toEqual(["sex", "mass"]);
    expect(used(({ attributes }) => attributes, { useAttributes: false })).toBeUndefined();
  });

  test("are not used if they were made from the captures, follow the date, or are known mainly for recaptures", () => {
    const times = ({ history }) => history.replaceAll("0", "").length;
    expect(
      used((row, i) => ({
        captures: times(row),
        tag: 1000 * row.history.indexOf("1") + i,
        ...((times(row) > 1 || i % 3 === 0) && { sex: row.attributes.sex }),
      })),
    ).toBeUndefined();
  });
});

test("answers a long study, whose neighbouring samples share their periods", () => {
  const scenario = { design: "repeated", population: 300, occasions: 200, captureProbability: 0.008 };
  const study = studyToJson(readScenario(scenario).simulator.draw(seededRandom(1, 0)).study);
  const { lower, upper } = closedAverage({ study }).estimates.population;
  expect(lower).toBeLessThan(300);
  expect(upper).toBeGreaterThan(300);
});

test.each([
  [["100", "010", "001"], "removal"],
  [["110", "100", "010"], "chapman"],
])("refuses %j, and names a method that serves", (histories, alternative) => {
  expect(refusal(() => closedAverage({ study: { histories } }))).toMatchObject({
    code: "not-estimable",
    alternatives: [alternative],
  });
});
