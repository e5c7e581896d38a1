import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { mergeSimulations } from "./merge.ts";
import { simulate } from "./simulate.ts";

// Sparse enough that some replicates fail, and some samples give nothing.
const run = {
  scenario: {
    design: "repeated",
    population: 25,
    occasions: 4,
    captureProbability: 0.25,
    survival: 0.8,
    recruits: 5,
  },
  methods: [{ method: "jolly-seber", biasCorrection: false }, { method: "schnabel" }],
  seed: 9,
};
const part = (from, until, changes = {}) =>
  JSON.parse(
    JSON.stringify(simulate({ ...run, firstReplicate: from, replicates: until - from, ...changes })),
  );

test("any split, in any order, gives exactly the unbroken answer", () => {
  const unbroken = simulate({ ...run, replicates: 60 });
  expect(unbroken.results[0].failures).toBeGreaterThan(0);
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 59 }), { maxLength: 6 }), (cuts) => {
      const edges = [0, ...cuts.toSorted((a, b) => a - b), 60];
      const parts = [...cuts, 0].map((from) => part(from, edges[edges.indexOf(from) + 1]));
      expect(JSON.stringify(mergeSimulations(parts))).toBe(JSON.stringify(unbroken));
      expect(parts.reduce((merged, next) => mergeSimulations([next, merged]))).toEqual(unbroken);
    }),
    { numRuns: 12 },
  );
});

test("leaves the parts as they were", () => {
  const parts = [part(0, 5), part(5, 9)];
  mergeSimulations(parts);
  expect(parts).toEqual([part(0, 5), part(5, 9)]);
});

test("counts only the replicates present when there is a gap", () => {
  expect(mergeSimulations([part(20, 25), part(3, 10)])).toMatchObject({ firstReplicate: 3, replicates: 12 });
});

test("refuses parts that overlap", () => {
  expect(refusal(() => mergeSimulations([part(0, 10), part(9, 12)])).message).toContain(
    "Replicate 9 is in two",
  );
});

test.each([
  ["seed", { seed: 10 }],
  ["scenario", { scenario: { ...run.scenario, population: 26 } }],
  ["methods", { confidence: 0.9 }],
])("refuses parts that differ in %s", (field, changes) => {
  expect(refusal(() => mergeSimulations([part(0, 2), part(2, 4, changes)])).errors[0].field).toBe(field);
});

test("refuses what is not a whole part", () => {
  const { sums, ...rest } = part(0, 2);
  for (const parts of [[], [null], [rest], [{ ...rest, sums: { ...sums, version: 0 } }]])
    expect(refusal(() => mergeSimulations(parts)).code).toBe("invalid-input");
});

test("a browser can load it without any package or method", () => {
  const entryPoints = [`${import.meta.dirname}/merge.ts`];
  const { metafile } = buildSync({ entryPoints, bundle: true, write: false, metafile: true });
  expect(Object.keys(metafile.inputs).filter((path) => /node_modules|methods\//.test(path))).toEqual([]);
});

test("a quantity that an earlier release did not score is left out of the merged run, in either order", () => {
  const scenario = {
    design: "single-release",
    wildPopulation: 5000,
    marked: 1000,
    occasions: 4,
    captureRate: 0.1,
  };
  const run = { scenario, methods: [{ method: "hamada" }], replicates: 3 };
  const [stored, fresh] = [simulate(run), simulate({ ...run, firstReplicate: 3 })];
  for (const name of ["captureRate", "survivalRate"]) delete stored.sums.methods[0].quantities[name];
  for (const parts of [
    [stored, fresh],
    [fresh, stored],
  ]) {
    expect(Object.keys(mergeSimulations(parts).results[0].quantities)).toEqual([
      "wildPopulation",
      "apparentSurvivalRate",
    ]);
  }
});

test("a part that was stored before a method gained an option merges with one that leaves it at its default", () => {
  const stored = part(0, 5);
  delete stored.results[0].settings.overdispersion;
  expect(mergeSimulations([stored, part(5, 9)]).sums).toEqual(part(0, 9).sums);
  const methods = [{ ...run.methods[0], overdispersion: 2 }, run.methods[1]];
  expect(refusal(() => mergeSimulations([stored, part(5, 9, { methods })])).errors[0].field).toBe("methods");
});
