import { expect, test } from "vitest";
import { mergeWarnings } from "./merge-warnings.ts";

const at = (code, ...samples) =>
  samples.map((occasion) => ({ code, occasion, message: `Sample ${occasion}.` }));
const messages = (warnings) => mergeWarnings(warnings).map(({ message }) => message);

test("the warnings of one code become one that lists their samples", () => {
  const whole = { code: "a", message: "The study." };
  expect(messages([...at("a", 2, 12), ...at("b", 3), whole, ...at("a", 5, 6, 7, 7, 13), whole])).toEqual([
    "In samples 2, 5 to 7, 12 and 13. For example: Sample 2.",
    "Sample 3.",
    "The study.",
  ]);
});

test("a long list ends with a count, and no warning is lost", () => {
  const [merged] = mergeWarnings(at("a", ...Array.from({ length: 500 }, (_, i) => 2 * i + 1)));
  expect(merged.message).toMatch(/^In samples 1, 3, .*, 59 and 470 more\. /);
  expect(merged.others).toHaveLength(499);
});
