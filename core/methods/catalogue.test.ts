// What every method promises. A new method is held to this by joining the catalogue.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { RecaptureError } from "../errors.ts";
import * as library from "../index.ts";
import { WorkMeter } from "../numerics/work.ts";
import { estimateRows } from "../result/rows.ts";
import { anyStudy } from "../study/study.fixture.ts";
import { camelCase } from "../text/wording.ts";
import { catalogue } from "./catalogue.ts";
import { describeMethod } from "./definition/describe.ts";
import { runMethod } from "./runner/run.ts";

const ids = catalogue.map(({ id }) => id);

function expectSound(method, result) {
  const declared = describeMethod(method).results;
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  for (const { quantity, sample, ...estimate } of estimateRows(result)) {
    expect(declared[sample ? "samples" : "study"].map(({ name }) => name)).toContain(quantity);
    expect(Object.keys(estimate)).toEqual(["value", "se", "lower", "upper", "interval"]);
    const { value, se, lower, upper } = estimate;
    expect(se ?? 0).toBeGreaterThanOrEqual(0);
    if (lower !== null && upper !== null) expect(lower).toBeLessThanOrEqual(upper);
    if (/population$/i.test(quantity)) expect(Math.min(value ?? 0, lower ?? 0)).toBeGreaterThanOrEqual(0);
  }
}

/** As in the API, too much work is refused. A rare fit to a billion animals would take longer than all the other cases. */
function expectSoundOrRefused(method, input) {
  try {
    const result = new WorkMeter(1).measure(() => runMethod(method, input));
    expectSound(method, result);
  } catch (error) {
    if (!(error instanceof RecaptureError)) throw error;
    expect(error.message).not.toMatch(/NaN|undefined/);
    for (const alternative of error.alternatives) expect(ids).toContain(alternative);
  }
}

/** Among many histories nearly every case would count a billion animals, which hides the zeros and is slow to fit. */
const fewOf = (histories) => histories.filter((_, i) => i % Math.ceil(histories.length / 12) === 0);

/** A method's example, with some of its counts swapped for awkward ones. */
function awkward(value, key) {
  if (Array.isArray(value))
    return fc.tuple(...(value[0]?.count ? fewOf(value) : value).map((entry) => awkward(entry, key)));
  if (typeof value === "object" && value !== null) {
    return fc.record(
      Object.fromEntries(Object.entries(value).map(([name, entry]) => [name, awkward(entry, name)])),
    );
  }
  if (typeof value !== "number" || /^times/.test(key)) return fc.constant(value);
  return fc.oneof({ weight: 4, arbitrary: fc.constant(value) }, fc.constantFrom(0, 0, 1, 2, 1e9));
}

describe.each(catalogue.map((method) => [method.id, method]))("%s", (id, method) => {
  const { fields, options } = describeMethod(method);
  const anyOptions = fc.record(
    Object.fromEntries([
      ...options.filter(({ kind }) => kind === "flag").map(({ name }) => [name, fc.boolean()]),
      ...options
        .filter(({ choices }) => choices)
        .map(({ name, choices }) => [name, fc.constantFrom(...choices.map(({ value }) => value))]),
    ]),
  );

  test("is in the library under its id, and answers each of its examples with an interval", () => {
    for (const { input } of method.examples) {
      const result = Reflect.get(library, camelCase(id))(input);
      expect(result.method).toBe(id);
      expectSound(method, result);
      const estimated = [result, ...(result.strata ?? [])]
        .flatMap(estimateRows)
        .some(({ interval }) => interval !== null);
      expect(estimated || typeof result.statistics.pValue === "number").toBe(true);
    }
  });

  test("labels and explains every field, and points only to methods that exist", () => {
    for (const { label, description, kind } of [...fields, ...options]) {
      expect([label, description, kind]).toEqual([
        expect.any(String),
        expect.stringMatching(/[.…]$/),
        expect.any(String),
      ]);
    }
    for (const alternative of Object.keys(method.alternatives)) expect(ids).toContain(alternative);
  });

  test("gives any study a sound answer or a plain refusal", () => {
    fc.assert(
      fc.property(anyStudy, anyOptions, (study, chosen) =>
        expectSoundOrRefused(method, { study, ...chosen }),
      ),
    );
  });

  test("gives awkward counts a sound answer or a plain refusal", () => {
    const counts = awkward(method.examples[0].input, "");
    fc.assert(
      fc.property(counts, anyOptions, (input, chosen) =>
        expectSoundOrRefused(method, { ...input, ...chosen }),
      ),
    );
  });
});
