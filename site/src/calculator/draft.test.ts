import { catalogue, findMethod } from "@recapture/core/methods/catalogue";
import { runMethod } from "@recapture/core/methods/run";
import { expect, test } from "vitest";
import { storage } from "../keep/version-1.fixture.ts";
import { setupOf } from "../method-page/setup-of.ts";
import { cleared, draftOf, leftOut, readDraft, storedDraft, withFile } from "./draft.ts";

test.each(catalogue.map((method) => [method.id, method]))(
  "every example of %s passes through the form unchanged",
  (_, method) => {
    const setup = setupOf(method);
    for (const { input } of method.examples) {
      const draft = draftOf(setup, { input });
      const { query, faults } = readDraft(setup, draft);
      expect([faults, leftOut(setup, { input })]).toEqual([[], []]);
      expect(runMethod(method, query.input)).toEqual(runMethod(method, input));
      expect(readDraft(setup, cleared(draft)).empty).toBe(true);
    }
  },
);

const setup = setupOf(findMethod("jolly-seber"));
const file = { name: "a.csv", bytes: new Uint8Array(1) };

test("an example's times are not applied to a file, and its counts wait behind it", () => {
  const { input } = setup.method.examples[0];
  const draft = withFile(draftOf(setup, { input }), file);
  expect(readDraft(setup, draft).query).toEqual({ input: {}, file });
  expect(readDraft(setup, { ...draft, source: "counts" }).query).toEqual({ input });
});

test("a file's options stay for a corrected copy, and go with another file", () => {
  const draft = draftOf(setup, { input: { shape: "grid" }, file });
  const inputFor = (name) => readDraft(setup, withFile(draft, { ...file, name })).query.input;
  expect([inputFor("a.csv"), inputFor("b.csv")]).toEqual([{ shape: "grid" }, {}]);
});

test("names what another method's link gives and this one cannot take", () => {
  expect(leftOut(setup, { input: { study: { histories: ["1"] }, pool: 2, assume: "closed" } })).toEqual([
    "assume",
  ]);
});

test("opens a draft that version 1 stored, and nothing that is no draft", () => {
  const schnabel = setupOf(findMethod("schnabel"));
  const draft = storedDraft(schnabel, JSON.parse(storage["recapture:v1:methods/schnabel"]));
  expect(readDraft(schnabel, draft).query.input).toEqual({
    caught: [30, "4o"],
    recaptured: [0, 8],
    biasCorrection: false,
  });
  expect(storedDraft(schnabel, { source: "counts", texts: {} })).toBeUndefined();
});
