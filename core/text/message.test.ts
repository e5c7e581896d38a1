import fc from "fast-check";
import { expect, test } from "vitest";
import { msg } from "./message.ts";
import { plainMessage } from "./vocabulary.ts";
import { quote } from "./wording.ts";

const choices = [
  { value: "log", label: "A row for each capture" },
  { value: "marked", label: "Marked animals only" },
];
const VOCABULARY = {
  fields: [
    { name: "shape", label: "Layout", choices },
    { name: "marked", label: "Marked at first" },
  ],
  titles: { schnabel: "Schnabel", "jolly-seber": "Jolly-Seber" },
};

test("a program gets names and ids, and a page gets labels and titles", () => {
  const message = msg`It exceeds "scenario.${"marked"}". [Set "shape" to "log" or "marked", or use <${"jolly-seber"}>.]`;
  expect(message.message).toBe(
    'It exceeds "scenario.marked". Set "shape" to "log" or "marked", or use jolly-seber.',
  );
  expect(plainMessage(message, VOCABULARY)).toBe(
    "It exceeds “Marked at first”. Set “Layout” to “A row for each capture” or “Marked animals only”, or use Jolly-Seber.",
  );
});

test("advice can be left out by the options that it names, inside another message too", () => {
  const message = msg`In ${2} groups: ${msg`Too few. [Set "shape".] [Try <schnabel>.]`}`;
  expect(plainMessage(message, VOCABULARY, (options) => options.includes("shape"))).toBe(
    "In 2 groups: Too few. Try Schnabel.",
  );
  expect(plainMessage(message, VOCABULARY, () => true)).toBe("In 2 groups: Too few.");
});

test("a user's text is never markup", () => {
  const word = fc.constantFrom("shape", '"marked"', "<schnabel>", "[a]", "\u{E000}", "$&", "use schnabel");
  fc.assert(
    fc.property(fc.array(word), (words) => {
      const text = quote(words.join(" "));
      expect(plainMessage(msg`It is ${text}, under "shape".`, VOCABULARY, () => true)).toBe(
        `It is ${text}, under “Layout”.`,
      );
    }),
  );
  expect(msg`Only ${3} were caught.`).toEqual({ message: "Only 3 were caught." });
});
