import { describe, expect, test } from "vitest";
import { huggins } from "../../../index.ts";
import { gradientError } from "../../../models/model.fixture.ts";
import { modelObjective } from "../../../models/model.ts";
import { seededRandom } from "../../../numerics/random.ts";
import { studyFromJson } from "../../../study/from-json.ts";
import { robustDesign } from "./robust-design.ts";
import { simulatedVoles } from "./robust-example.ts";
import { robustFamily } from "./robust-model.ts";
import { sessionsOf } from "./sessions.ts";

const voles = simulatedVoles.input.study;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const PLAIN = {
  survivalModel: "constant",
  captureModel: "session",
  emigration: "none",
  heterogeneity: "none",
};

/** Sessions of 2, 1, 3 and 2 samples at uneven times, with attributes and a few removals. */
function mixedSessions() {
  const random = seededRandom(3);
  const histories = Array.from({ length: 80 }, (_, a) => ({
    history: Array.from({ length: 8 }, () => (random() < 0.3 ? 1 : 0)).join(""),
    attributes: { sex: a % 2 ? "M" : "F", mass: 10 + (a % 7) },
    removed: a % 9 === 0,
  })).filter(({ history }) => history.includes("1"));
  const times = [0, 0.1, 1, 2.5, 2.6, 2.7, 4, 4.1];
  return sessionsOf(studyFromJson({ histories, times }, {}).study, [
    [1, 2],
    [4, 5, 6],
    [7, 8],
  ]);
}

/** A history's chance given its first session, by listing every path through present, away and dead. */
function chanceByPaths(sessions, { S, p, leave, stay }) {
  const seen = (marks) => marks.includes("1");
  const within = (marks) => [...marks].reduce((chance, mark) => chance * (mark === "1" ? p : 1 - p), 1);
  function rest(i, away) {
    if (i === sessions.length) return 1;
    const gamma = away ? stay : leave;
    const dead = sessions.slice(i).some(seen) ? 0 : 1 - S;
    const absent = seen(sessions[i]) ? 0 : gamma * rest(i + 1, true);
    return dead + S * (absent + (1 - gamma) * within(sessions[i]) * rest(i + 1, false));
  }
  const first = sessions.findIndex(seen);
  return (within(sessions[first]) / (1 - (1 - p) ** 3)) * rest(first + 1, false);
}

describe("the likelihood", () => {
  test.each([
    {},
    { heterogeneity: "normal" },
    { emigration: "random", survivalModel: "time", captureModel: "time" },
    {
      emigration: "markov",
      survivalModel: "sex + newlyMarked + trend",
      captureModel: "session + caughtBefore",
    },
    { emigration: "markov", heterogeneity: "normal", captureModel: "mass + caughtLast" },
    { emigration: "random", heterogeneity: "two-class", survivalModel: "mass", captureModel: "sex" },
  ])("has the gradient that differences give, under %j", (choices) => {
    expect(gradientError(robustFamily.modelOf(mixedSessions(), { ...PLAIN, ...choices }))).toBeLessThan(1e-5);
  });

  test("is the sum over every path through present, away and dead", () => {
    const sessions = sessionsOf(studyFromJson({ histories: voles.histories }, {}).study, 3);
    const model = robustFamily.modelOf(sessions, {
      ...PLAIN,
      captureModel: "constant",
      emigration: "markov",
    });
    const rates = { S: 0.7, p: 0.4, leave: 0.15, stay: 0.55 };
    const expected = voles.histories.reduce(
      (total, { history, count }) => total + count * Math.log(chanceByPaths(history.match(/.../g), rates)),
      0,
    );
    const x = [-Math.log(rates.S), rates.p, rates.leave, rates.stay];
    expect(modelObjective(model).logLikelihood(x)).toBeCloseTo(expected, 8);
  });

  test("keeps an animal in its class from a release to its next capture", () => {
    const { study } = studyFromJson({ histories: ["100011", "110000"] }, {});
    const choices = { ...PLAIN, captureModel: "constant", heterogeneity: "two-class" };
    const [S, share] = [0.7, 0.3];
    // The odds of the easier class are four times those of the other.
    const overClasses = (f) => (1 - share) * f(0.2, 0.8) + share * f(0.5, 0.5);
    const any = (q) => 1 - q ** 2;
    const chances = [
      overClasses((p, q) => p * q),
      overClasses((p) => p * p),
      overClasses((p) => p * p),
      overClasses((_, q) => any(q) * S * q ** 2 * S * any(q)),
      overClasses((_, q) => any(q) * (1 - S + S * q ** 2 * (1 - S + S * q ** 2))),
    ].map((chance) => chance / overClasses((_, q) => any(q)));
    const objective = modelObjective(robustFamily.modelOf(sessionsOf(study, 2), choices));
    expect(objective.logLikelihood([-Math.log(S), 0.2, share, 0.25])).toBeCloseTo(
      chances.reduce((total, chance) => total + Math.log(chance), 0),
      10,
    );
  });
});

test("the first session's population is Huggins's, since no marks came into it", () => {
  const { population } = robustDesign({ study: voles }).occasions[0];
  const alone = huggins({ study: voles, occasions: [1, 2, 3] }).estimates.population;
  expect(population.value).toBeCloseTo(alone.value, 4);
  expect(population.se).toBeCloseTo(alone.se, 3);
});

test("the last session's interval is Huggins's when its own survival absorbs all that the marks could say", () => {
  const { population } = robustDesign({ study: voles, survivalModel: "time" }).occasions[3];
  const alone = huggins({ study: voles, occasions: [10, 11, 12] }).estimates.population;
  expect(population.value).toBeCloseTo(alone.value, 3);
  expect([population.lower, population.upper]).toEqual([alone.lower, alone.upper]);
});

test("dated sessions are found, named and timed, with no warning that they were found", () => {
  const result = robustDesign({ study: voles, timeUnit: "auto" });
  expect(result.timeUnit).toBe("month");
  expect(result.occasions[1].label).toBe("2024-05-10 to 2024-05-12");
  expect(codes(result)).not.toContain("sessions-found");
  expect(robustDesign({ study: voles }).occasions.map(({ time }) => time)).toEqual([1, 31, 62, 92]);
});

test("sessions with no times are one unit apart, even when a sample is left out", () => {
  const study = { histories: voles.histories };
  const result = robustDesign({ study, occasions: [1, 2, 4, 5, 7, 8], sessions: 2 });
  expect(result.occasions.map(({ time }) => time)).toEqual([1, 2, 3]);
  expect(codes(result)).toContain("sessions-untimed");
});

test("the strata's populations add up to the whole", () => {
  const histories = voles.histories.map((row, r) => ({ ...row, attributes: { sex: r % 3 ? "F" : "M" } }));
  const { occasions, strata } = robustDesign({
    study: { ...voles, histories },
    captureModel: "session + sex",
  });
  const [females, males] = strata.map((stratum) => stratum.occasions[2].population.value);
  expect(females + males).toBeCloseTo(occasions[2].population.value, 8);
});

test.each([
  ["caught nothing", 3, () => "000"],
  ["no animal was caught twice within it", 0, (marks) => marks.replace(/(?<=1.*)1/g, "0")],
])("a session is blank if %s, and the others answer", (cause, at, change) => {
  const histories = voles.histories
    .map(({ history: h, count }) => ({
      history: h.slice(0, at) + change(h.slice(at, at + 3)) + h.slice(at + 3),
      count,
    }))
    .filter(({ history }) => history.includes("1"));
  const { occasions, warnings } = robustDesign({ study: { ...voles, histories } });
  expect(occasions.map(({ population }) => population.value === null)).toEqual(
    [0, 3, 6, 9].map((i) => i === at),
  );
  expect(warnings.find(({ code }) => code === "no-estimate").message).toContain(cause);
  expect(codes({ warnings })).not.toContain("no-convergence");
});

test.each([
  [{ study: { histories: voles.histories } }, /each session has only one.*Try popan/],
  [{ study: voles, sessions: "year" }, /in one session.*Try huggins/],
  [{ study: voles, occasions: [1, 2, 3, 4, 5, 6], emigration: "random" }, /3 sessions or more.*"none"/],
  [{ study: voles, occasions: [1, 2, 4, 5, 7, 8], emigration: "markov" }, /4 sessions or more.*"random"/],
  [{ study: { histories: ["1010", "0101", "1000"] }, sessions: 2 }, /twice within a session.*Try popan/],
  [{ study: { histories: ["1100", "0011", "1000"] }, sessions: 2 }, /more than one session.*Try huggins/],
])("data that cannot support the model are refused with a simpler one (%#)", (input, message) => {
  expect(() => robustDesign(input)).toThrow(
    expect.objectContaining({ code: "not-estimable", message: expect.stringMatching(message) }),
  );
});
