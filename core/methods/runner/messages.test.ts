import fc from "fast-check";
import { expect, test } from "vitest";
import { RecaptureError } from "../../errors.ts";
import { describeFields } from "../../input/describe-fields.ts";
import { studyOptions } from "../../study/schema.ts";
import { anyStudy } from "../../study/study.fixture.ts";
import { plainMessage } from "../../text/vocabulary.ts";
import { catalogue } from "../catalogue.ts";
import { describeMethod } from "../definition/describe.ts";
import { runMethod } from "./run.ts";

function messagesOf(method, input) {
  try {
    return runMethod(method, input).warnings;
  } catch (error) {
    if (error instanceof RecaptureError) return [error];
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
      `["“](${named.map(({ name }) => name).join("|")}|(?!newlyMarked|caughtLast)[a-z]+[A-Z]\\w*)["”]|(?<!the )\\b(${ids.join("|")})\\b|null`,
      "",
    );
    const studies = fc.sample(anyStudy, { numRuns: 8, seed: 1 }).map((study) => ({ study }));
    for (const input of [...spoiled(method), ...studies])
      for (const message of messagesOf(method, input))
        expect.soft(plainMessage(message, { fields: named, titles })).not.toMatch(forPrograms);
  },
);
