import fc from "fast-check";
import { expect, test } from "vitest";
import { RecaptureError } from "../errors.ts";
import { describeFields } from "../input/describe-fields.ts";
import { catalogue } from "../methods/catalogue.ts";
import { describeMethod } from "../methods/describe.ts";
import { runMethod } from "../methods/run.ts";
import { studyOptions } from "../study/schema.ts";
import { anyStudy } from "../study/study.fixture.ts";
import { plainMessage } from "./plain-message.ts";

const choices = [
  { value: "log", label: "A row for each capture" },
  { value: "grid", label: "A row for each animal" },
];
const VOCABULARY = {
  fields: [
    { name: "shape", label: "Layout", choices },
    { name: "animalColumn", label: "Tags" },
    { name: "caught", label: "Catch" },
    { name: "marked", label: "Marked at first" },
  ],
  titles: { schnabel: "Schnabel", "jolly-seber": "Jolly-Seber", removal: "Removal", marten: "Marten" },
};

test("a message ends where a button takes over, and a full stop in a quoted cell does not end a sentence", () => {
  const message = 'Line 2 is "a. b". Check it. If so, set "codes" to "live". If not, set it to "states".';
  expect(plainMessage(message, VOCABULARY, ["codes"])).toBe('Line 2 is "a. b". Check it.');
  expect(plainMessage(message, VOCABULARY)).toBe(message);
});

test.each([
  ['Set "shape" to "log" or "grid".', "Set “Layout” to “A row for each capture” or “A row for each animal”."],
  [
    'Set "shape" to "log" if so, or it to "grid".',
    "Set “Layout” to “A row for each capture” if so, or it to “A row for each animal”.",
  ],
  ['The fault is in "animalColumn".', "The fault is in “Tags”."],
  ['Are "caught" and "marked" swapped?', "Are “Catch” and “Marked at first” swapped?"],
  ['It exceeds "scenario.marked".', "It exceeds “Marked at first”."],
  ["Too few. Try schnabel or jolly-seber.", "Too few. Try Schnabel or Jolly-Seber."],
  [
    'Send a "study", or use a constant model or jolly-seber.',
    "Send a study, or use a constant model or Jolly-Seber.",
  ],
  ["It is low. The method schnabel is not.", "It is low. Schnabel is not."],
  ['Leave it empty (null). In JSON, give "x".', "Leave it empty."],
])("names options and methods as the forms do: %s", (message, shown) => {
  expect(plainMessage(message, VOCABULARY)).toBe(shown);
});

test.each([
  'Line 2 has "log" under "shape".',
  'Head them "caught" and "marked".',
  'The data hold marten and stoat, and "use marten" after each removal.',
  "It failed. Try constructor again.",
])("leaves the user's words and ordinary ones alone: %s", (message) => {
  expect(plainMessage(message, VOCABULARY)).toBe(message);
});

function messagesOf(method, input) {
  try {
    return runMethod(method, input).warnings.map(({ message }) => message);
  } catch (error) {
    if (error instanceof RecaptureError) return [error.message];
    throw error;
  }
}

/** The first example, with each of its counts in turn made too small and too large. */
function spoiled({ examples: [{ input }] }) {
  return Object.entries(input).flatMap(([name, value]) =>
    [0, 1e6].flatMap((count) => {
      if (typeof value === "number") return { ...input, [name]: count };
      return Array.isArray(value)
        ? [value.with(-1, count), value.slice(1)].map((list) => ({ ...input, [name]: list }))
        : [];
    }),
  );
}

test.each(catalogue.map((method) => [method.id, method]))(
  "%s's messages keep no name meant for a program",
  (_, method) => {
    const { fields, options } = describeMethod(method);
    const named = [...fields, ...options, ...describeFields(studyOptions)];
    const titles = Object.fromEntries(catalogue.map(({ id, title }) => [id, title]));
    const ids = Object.keys(titles).filter((id) => !["removal", "lack", "jackknife"].includes(id));
    const forPrograms = new RegExp(
      `"(${named.map(({ name }) => name).join("|")}|(?!newlyMarked|caughtLast)[a-z]+[A-Z]\\w*)"|(?<!the )\\b(${ids.join("|")})\\b|null`,
      "",
    );
    const studies = fc.sample(anyStudy, { numRuns: 8, seed: 1 }).map((study) => ({ study }));
    for (const input of [...spoiled(method), ...studies])
      for (const message of messagesOf(method, input))
        expect.soft(plainMessage(message, { fields: named, titles })).not.toMatch(forPrograms);
  },
);
