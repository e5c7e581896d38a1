import { describe, expect, test } from "vitest";
import { seededRandom } from "../numerics/random.ts";
import { readScenario } from "../simulation/scenario.ts";
import { studyToJson } from "../study/to-json.ts";
import { compare } from "./compare.ts";
import { questionWarning, recommendationWarnings, recommendedIn } from "./recommended.ts";
import { headlineOf } from "./reportable.ts";

function simulated(scenario, replicate = 0) {
  const { simulator } = readScenario({ design: "repeated", population: 250, occasions: 5, ...scenario });
  return studyToJson(simulator.draw(seededRandom(1, replicate)).study);
}
const turnover = { captureProbability: 0.3, survival: 0.7, recruits: 75 };

test.each([
  ["uneven effort", { captureProbability: [0.1, 0.4, 0.2, 0.5, 0.1] }, "closed-average"],
  ["unequal catchability", { captureProbability: 0.25, captureHeterogeneity: 1 }, "closed-average"],
  ["turnover", turnover, "open-average"],
  ["turnover and losses on capture", { ...turnover, lossOnCapture: 0.2 }, "open-average"],
])("mostly tells closed from open, with no answers, under %s", (_, scenario, method) => {
  const found = Array.from(
    { length: 8 },
    (_, i) => compare({ study: simulated(scenario, i) }).recommendation,
  );
  expect(found.filter((each) => each.method === method).length).toBeGreaterThanOrEqual(6);
});

function expectAnswersToGive(input, outcomes) {
  for (const { answers, method, quantity, estimate } of outcomes) {
    const answered = compare({ ...input, ...answers });
    expect(answered.recommendation.method).toBe(method);
    expect(answered.recommendation.question).toBeUndefined();
    expect(headlineOf(recommendedIn(answered))).toEqual({ quantity, estimate });
  }
}

test("sets the narrower interval of equal catchability beside the recommendation", () => {
  const input = { study: simulated({ captureProbability: 0.3 }), animalsEnter: false, animalsLeave: false };
  const comparison = compare(input);
  const { whatIf, cautions, assumptions } = comparison.recommendation;
  const width = ({ lower, upper }) => upper - lower;
  expect(width(whatIf[0].estimate)).toBeLessThan(width(recommendedIn(comparison).estimates.population));
  expectAnswersToGive(input, whatIf);
  // What holds in every study is kept apart from what these data show.
  expect([cautions, assumptions.join()]).toEqual([
    [],
    expect.stringMatching(/lost or overlooked.*never be caught/),
  ]);
});

test("doubts a stated equal catchability that the captures contradict", () => {
  const study = simulated({ captureProbability: 0.3, captureHeterogeneity: 1.5 });
  const { cautions } = compare({
    study,
    animalsEnter: false,
    animalsLeave: false,
    equalCatchability: true,
  }).recommendation;
  expect(cautions.join()).toMatch(/"Equal catchability" is in doubt/);
});

test("allows for long absences if told of them, and otherwise names them as a risk", () => {
  const input = { study: simulated(turnover), animalsLeave: true };
  const [untold, told] = [{}, { longAbsences: true }].map((answer) => compare({ ...input, ...answer }));
  const upperLimit = (comparison) => recommendedIn(comparison).estimates.meanPopulation.upper;
  expect(upperLimit(told)).toBeGreaterThan(upperLimit(untold));
  expect(
    [untold, told].map(({ recommendation }) => /stay away/.test(recommendation.assumptions.join())),
  ).toEqual([true, false]);
});

describe("trap-happy animals, which look like arrivals", () => {
  const study = simulated({ population: 500, captureProbability: 0.15, trapResponse: 4 });
  const dated = (times) => compare({ study: { histories: study.histories, times } }).recommendation;

  test("lead with the question and both answers", () => {
    const { outcomes } = compare({ study }).recommendation.question;
    expect(outcomes.map(({ method }) => method)).toEqual(["closed-average", "open-average"]);
    expectAnswersToGive({ study }, outcomes);
  });

  test("are closed over five nights, and open over five years", () => {
    const [nights, years] = [(i) => `2024-07-0${i}`, (i) => `202${i}-07-01`].map((date) =>
      dated([1, 2, 3, 4, 5].map(date)),
    );
    expect([nights.method, years.method]).toEqual(["closed-average", "open-average"]);
    expect([nights.question, years.question]).toEqual([undefined, undefined]);
    expect(nights.whatIf.at(-1).method).toBe("open-average");
    expect(years.assumptions.join()).toMatch(/If animals learn to seek the traps, the estimate is too low/);
  });
});

describe("a sterile release", () => {
  // 50,000 are released among 15,000. Each catch takes 1% and puts it back, and 70% of the marked last a day.
  const release = { marked: 50_000, recaptured: [350, 245, 172, 120], unmarked: [150, 150, 150, 150] };

  test("is asked about first, and is taken as reared until then", () => {
    const comparison = compare(release);
    const { outcomes } = comparison.recommendation.question;
    expect(outcomes).toHaveLength(3);
    expectAnswersToGive(release, outcomes);
    const { quantity, estimate } = headlineOf(recommendedIn(comparison));
    expect([quantity, estimate.value / 15_000]).toEqual(["wildPopulation", expect.closeTo(1, 1)]);
  });

  test("is warned of nothing that the answers rule out", () => {
    for (const markedReared of [true, false]) {
      for (const recapturesKilled of [true, false]) {
        const comparison = compare({ ...release, markedReared, recapturesKilled });
        const said = [
          ...comparison.recommendation.reasons,
          ...comparison.recommendation.assumptions,
          ...[...questionWarning(comparison), ...recommendationWarnings(comparison)].map(
            ({ message }) => message,
          ),
        ];
        expect(said.join(" ")).not.toMatch(/If (recaptures were|the traps|these animals were|they were)/);
      }
    }
    const { estimates } = recommendedIn(compare({ ...release, recapturesKilled: false }));
    expect(Object.keys(estimates)).toEqual(["wildPopulation", "apparentSurvivalRate"]);
  });

  test("is asked only what is still unanswered", () => {
    const asked = (answers) => compare({ ...release, ...answers }).recommendation.question?.text;
    expect(asked({ markedReared: true })).toBe("Did the traps kill?");
    expect(asked({ recapturesKilled: false })).toBe("Were the marked animals reared?");
  });
});
