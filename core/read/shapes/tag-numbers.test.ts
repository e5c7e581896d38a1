import { expect, test } from "vitest";
import { TagNumbers } from "./tag-numbers.ts";

test("keeps apart enough tags that hundreds share a slot", () => {
  const numbers = new TagNumbers();
  const tags = Array.from({ length: 30_000 }, (_, i) => `T${(i * 7919).toString(36)}`);
  const unknownAtFirst = tags.every((tag, i) => numbers.get(tag) === undefined && numbers.add(tag) === i);
  expect([unknownAtFirst, tags.every((tag, i) => numbers.get(tag) === i)]).toEqual([true, true]);
});
