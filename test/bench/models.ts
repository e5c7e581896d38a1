import { cormackJollySeber, knownFate, logLinear, multiState, pradel, robustDesign } from "@recapture/core";
import { drawNormal } from "@recapture/core/numerics/draws";
import { seededRandom } from "@recapture/core/numerics/random";
import { readScenario } from "@recapture/core/simulation/scenario";
import { studyToJson } from "@recapture/core/study/to-json";
import { bestTimes, ms, report } from "./measure.ts";
import { peakMemory } from "./peak-memory.ts";

/** Simulated animals in ten samples, whose survival rises with their weight. Each weight is different. */
function weightsBody(animals) {
  const random = seededRandom(1);
  const histories = Array.from({ length: animals }, () => {
    const weight = Number(drawNormal(random).toFixed(5));
    let history = `${"0".repeat(Math.floor(9 * random()))}1`;
    for (let alive = true; history.length < 10; history += alive && random() < 0.5 ? "1" : "0")
      alive &&= random() < 1 / (1 + Math.exp(-0.8 - 0.5 * weight));
    return { history, count: 1, attributes: { weight } };
  });
  return JSON.stringify({ study: { histories }, survivalModel: "weight + time", captureModel: "time" });
}

/** About 1,000 simulated animals in five sessions, which is the shape of the example that comes with program MARK. */
function sessionsInput() {
  const { simulator } = readScenario({
    design: "robust",
    population: 1000,
    sessions: 5,
    samplesPerSession: [2, 2, 4, 5, 2],
    captureProbability: 0.55,
    survivalRate: 0.85,
    emigrationProbability: 0.15,
    stayAwayProbability: 0.3,
  });
  return {
    study: studyToJson(simulator.draw(seededRandom(1)).unpooled),
    ...simulator.options,
    emigration: "markov",
  };
}

/** As many simulated birds as there are in Hestbeck's study of geese, with its regions, samples and rates. */
function geeseInput() {
  const { simulator } = readScenario({
    design: "multi-state",
    marked: [1100, 2300, 887],
    occasions: 6,
    survivalRate: [0.65, 0.68, 0.67],
    captureProbability: [0.47, 0.41, 0.34],
    transitions: [
      [0.73, 0.26, 0.01],
      [0.11, 0.86, 0.03],
      [0.04, 0.26, 0.7],
    ],
  });
  return { study: studyToJson(simulator.draw(seededRandom(1)).study) };
}

/** Simulated nests in a season of 90 days, visited every five days. Their survival rises with their cover, and each cover is different. */
function nestsInput(nests, survivalModel) {
  const random = seededRandom(1);
  const tracks = Array.from({ length: nests }, () => {
    const [cover, start] = [Number(random().toFixed(6)), Math.floor(85 * random())];
    const [survival, hatching] = [
      1 / (1 + Math.exp(-2.6 - cover)),
      Math.min(90, start + 5 + Math.floor(25 * random())),
    ];
    let [lastAlive, end, died] = [start, start, false];
    while (!died && end < hatching) {
      [lastAlive, end] = [end, Math.min(hatching, end + 5)];
      died = random() > survival ** (end - lastAlive);
    }
    return { start, lastAlive, end, died, attributes: { cover } };
  });
  return { tracks, survivalModel };
}

/** Simulated people on six lists, two pairs of which are dependent. */
function listsInput() {
  const { simulator } = readScenario({
    design: "lists",
    population: 5000,
    lists: 6,
    captureProbability: 0.2,
    oddsRatios: [
      [1, 2, 3],
      [3, 4, 2],
    ],
  });
  return { study: studyToJson(simulator.draw(seededRandom(1)).study) };
}

export default async function models() {
  const lists = listsInput();
  const [average] = await bestTimes([() => logLinear(lists)], 5, 1);
  report("The average over the 32,768 models of 6 lists", average, "ms", 1500);

  const [body, larger] = [2000, 20_000].map(weightsBody);
  const [input, tenfold] = [body, larger].map((text) => JSON.parse(text));
  const [parse, fit] = await bestTimes([() => JSON.parse(body), () => cormackJollySeber(input)]);
  report(
    "Survival by weight and time, 2,000 × 10, over JSON.parse",
    fit / parse,
    "×",
    200,
    `${ms(fit)} against ${ms(parse)}`,
  );
  const [sessions, growing] = [sessionsInput(), { ...input, survivalModel: "time", growthModel: "time" }];
  const geese = geeseInput();
  const [usual, robust, growth, byState] = await bestTimes([
    () => cormackJollySeber(input),
    () => robustDesign(sessions),
    () => pradel(growing),
    () => multiState(geese),
  ]);
  report(
    "  the robust design with Markov emigration, 1,000 × 15, over that",
    robust / usual,
    "×",
    10,
    ms(robust),
  );
  report("  Pradel's model with every rate varying, over that", growth / usual, "×", 10, ms(growth));
  report("  the multi-state model, 21,435 × 6 in 3 states, over that", byState / usual, "×", 10, ms(byState));
  const aged = [input, tenfold].map((each) => ({
    ...each,
    survivalModel: "cut(timeSinceMarking, 1, 3) + weight + time",
  }));
  const [plain, byAge, manyByAge] = await bestTimes(
    [input, ...aged].map((each) => () => cormackJollySeber(each)),
    5,
    1,
  );
  report("  three classes of age as well, over that", byAge / plain, "×", 2, ms(byAge));
  report("    ten times the animals, over that", manyByAge / byAge, "×", 12, ms(manyByAge));
  for (const formula of ["cover", "cover + trend"]) {
    const [nests, moreNests] = [565, 5650].map((count) => nestsInput(count, formula));
    const [engine, few, many] = await bestTimes([
      () => cormackJollySeber(input),
      () => knownFate(nests),
      () => knownFate(moreNests),
    ]);
    report(`  nest survival by ${formula}, 565 × 90 days, over that`, few / engine, "×", 2, ms(few));
    report("    ten times the nests, over that", many / few, "×", 12, ms(many));
  }
  const [part, whole] = await bestTimes(
    [() => cormackJollySeber(input), () => cormackJollySeber(tenfold)],
    5,
    1,
  );
  report("  ten times the animals, over that", whole / part, "×", 12, ms(whole));
  const [less, peak] = [body, larger].map((text) =>
    peakMemory("cormack-jolly-seber", text, "application/json"),
  );
  report(
    "  their memory, over that",
    peak.megabytes / less.megabytes,
    "×",
    12,
    `${Math.round(peak.megabytes)} MB, status ${peak.status}`,
  );
}
