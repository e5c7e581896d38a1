import { expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { readFile } from "../read/read-file.ts";
import { compare } from "./compare.ts";
import { rankModels } from "./ranking/rank-models.ts";

/** A capture log of one species, with a row for each capture in these histories. */
function rows(species, counts, dates) {
  return Object.entries(counts).flatMap(([history, count]) =>
    Array.from({ length: count }, (_, i) =>
      dates.flatMap((date, t) =>
        history[t] === "1" ? `${species}${history}-${i},${date},${species},${i % 2 ? "F" : "M"}` : [],
      ),
    ).flat(),
  );
}

const read = (...lines) =>
  readFile(new TextEncoder().encode(["tag,date,species,sex", ...lines.flat()].join("\n")));
const YEARS = ["2020-05-01", "2021-05-01", "2022-05-01", "2023-05-01"];
const OPEN = {
  1100: 14,
  1010: 6,
  1000: 30,
  1111: 5,
  "0110": 13,
  "0101": 7,
  "0100": 25,
  "0011": 15,
  "0010": 28,
  "0001": 33,
};
const twoSpecies = () =>
  read(
    rows("chub", { 11: 20, 10: 30, "01": 40 }, YEARS.slice(0, 2)),
    rows("dace", { 11: 9, 10: 10, "01": 20 }, YEARS.slice(0, 2)),
  );

test("auto splits two species, and what it lists gives the same answer in its place", async () => {
  const file = await twoSpecies();
  const { applied, ...answer } = compare({ auto: true }, file);
  expect(applied).toEqual({ by: ["species"], timeUnit: "year" });
  const chapman = answer.groups.map(({ results }) => results.find(({ method }) => method === "chapman"));
  expect(chapman.map(({ estimates }) => estimates.population.value)).toEqual([
    expect.closeTo((51 * 61) / 21 - 1),
    expect.closeTo((20 * 30) / 10 - 1),
  ]);
  expect(answer.groups.map(({ results }) => results)).toEqual(
    compare(applied, file).groups.map(({ results }) => results),
  );
});

test("auto replaces nothing that was given, and does nothing unless it is asked for", async () => {
  const file = await twoSpecies();
  expect(compare({ auto: true, by: [], timeUnit: "week" }, file)).toMatchObject({
    applied: {},
    design: "two-sample",
  });
  for (const input of [{}, { auto: false }])
    expect(Object.keys(compare(input, file))).not.toContain("groups");
  expect(refusal(() => compare({ auto: "yes" }, file)).errors[0].field).toBe("auto");
});

test("effects give the ranking that their options give, in the comparison's unit of time", async () => {
  const file = await read(rows("chub", OPEN, YEARS));
  const formulas = { survivalModel: "sex + time", captureModel: "sex" };
  const { effects } = compare(
    { auto: true, effects: { formulas, options: { overdispersion: "1,5" } } },
    file,
  );
  expect(effects.options).toMatchObject({
    method: "cormack-jolly-seber",
    survivalTerms: ["sex", "time"],
    overdispersion: 1.5,
  });
  const { models, best } = rankModels({ ...effects.options, timeUnit: "year" }, file);
  expect(effects.ranking).toMatchObject({ criterion: "QAICc", models, best: { estimates: best.estimates } });
  expect(effects.fullest.options).toMatchObject(formulas);
});

test("nothing is ranked until a term is chosen, and a term that fails does not stop the comparison", async () => {
  const file = await read(rows("chub", OPEN, YEARS));
  const effectsOf = (formulas) => compare({ effects: { formulas } }, file).effects;
  expect([{}, { survivalModel: "constant", captureModel: "constant" }].map(effectsOf)).toEqual([
    undefined,
    undefined,
  ]);
  expect(effectsOf({ survivalModel: "colour" }).problem.detail).toContain("colour");
  const pair = { marked: 50, caught: 60, recaptured: 20, effects: { formulas: { survivalModel: "sex" } } };
  expect(compare(pair).effects.problem.code).toBe("not-estimable");
});

test("effects are fitted to typed counts too", () => {
  const counts = { caught: [50, 60, 55, 58], lastSeen: [[], [15], [6, 18], [2, 7, 17]] };
  const method = "cormack-jolly-seber";
  const { effects } = compare({ ...counts, effects: { method, formulas: { survivalModel: "time" } } });
  expect(effects.ranking.models).toEqual(rankModels({ ...counts, ...effects.options }).models);
});
