import { expect, test } from "vitest";
import { chao, chapman, jollySeber, schnabel } from "../../index.ts";
import { catalogue } from "../../methods/catalogue.ts";
import { describeMethod } from "../../methods/definition/describe.ts";
import { runMethod } from "../../methods/runner/run.ts";
import { countsSentence, fewRecapturesSentence } from "./data-sentences.ts";

test("gives the totals of the counts", () => {
  const results = [
    chapman({ marked: 1200, caught: 40, recaptured: 1 }),
    schnabel({ caught: [30, 42, 38], recaptured: [0, 6, 11] }),
    chao({ frequencies: [10, 4, 2] }),
  ];
  expect(results.map((result) => countsSentence(result))).toEqual([
    "The data were 1,200 animals marked and a later catch of 40, which held 1 recapture.",
    "The data were 110 captures in 3 samples, including 17 recaptures.",
    "The data were 24 captures of 16 animals.",
  ]);
});

test.each(catalogue.map((method) => [method.id, method]))("%s has counts to report", (_, method) => {
  const sentence = countsSentence(runMethod(method, method.examples[0].input), describeMethod(method).fields);
  expect(sentence).toMatch(/^The data were \d/);
  expect(sentence).not.toContain("NaN");
});

test("says when recaptures were few, and for which samples", () => {
  const sentenceFor = (recaptured) => fewRecapturesSentence(chapman({ marked: 90, caught: 80, recaptured }));
  expect([sentenceFor(2), sentenceFor(30)]).toEqual([expect.stringContaining("few recaptures"), ""]);
  const open = jollySeber({ caught: [50, 50, 50, 50], lastSeen: [[], [2], [1, 20], [1, 9, 20]] });
  expect(fewRecapturesSentence(open)).toContain("for sample 2 ");
});
