import { describeFields } from "@recapture/core/input/describe-fields";
import { studyOptions } from "@recapture/core/study/schema";
import { expect, test } from "vitest";
import { formIn, readStudy, studyTexts } from "./study-texts.ts";

const options = describeFields(studyOptions);

test.each([
  [
    "Capture histories",
    {
      histories: [{ history: "0110" }, { history: "0011", count: 4, removed: true }],
      labels: ["1", "2", "3", "late May"],
    },
  ],
  [
    "Live and dead histories",
    {
      histories: [
        { history: "110", count: 4, foundDeadAfter: 3 },
        { history: "011", removed: true },
      ],
    },
  ],
  ["JSON", { histories: [{ history: "110", foundDeadAfter: 4 }] }],
  [
    "A row for each capture",
    {
      captures: [
        { animal: "007", time: "2024-07-19" },
        { animal: "<b>", time: 3, removed: true },
      ],
    },
  ],
  [
    "A colour for each sample",
    {
      dateMarks: {
        colours: ["1", "2"],
        samples: [{ unmarked: 9 }, { 1: 2 }, { 12: 1 }],
        removed: [{ unmarked: 1 }, { 1: 0 }, { 12: 0 }],
      },
    },
  ],
  [
    "Capture histories",
    {
      histories: [
        { history: "01", attributes: { sex: "f", mass: 12.5 } },
        { history: "11", attributes: { mass: 9 } },
        { history: "10" },
      ],
    },
  ],
  ["JSON", { histories: [{ history: "01", attributes: { plot: "007" } }] }],
  ["JSON", { histories: [{ history: "01", sex: "f" }] }],
  ["JSON", { histories: ["01"], captures: [] }],
])("shows a study as %s, and reads it back unchanged", (label, study) => {
  const texts = studyTexts(options, { study, pool: 2 });
  expect(formIn(texts).label).toBe(label);
  expect(readStudy(options, texts)).toEqual({ input: { study, pool: 2 }, faults: [] });
});

test("moves a study's own options out to their controls", () => {
  const texts = studyTexts(options, { study: { histories: ["01"], times: [3, 5] } });
  expect(readStudy(options, texts).input).toEqual({
    study: { histories: [{ history: "01" }] },
    times: [3, 5],
  });
});

test("refuses two rows for one set of marks, rather than keep the last", () => {
  const texts = studyTexts(options, {
    study: { dateMarks: { colours: ["g"], samples: [{ unmarked: 9 }, { g: 2 }] } },
  });
  const { faults } = readStudy(options, { ...texts, "dateMarks.caught.marks": ["g", "g"] });
  expect(faults).toMatchObject([{ sample: 2, message: expect.stringContaining("two rows") }]);
});
