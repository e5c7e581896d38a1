import { expect, test } from "vitest";
import { chiSquareTail } from "./distributions.ts";
import { seededRandom } from "./random.ts";
import { sum, zeros } from "./sums.ts";

test("a stream depends on its seed and its number, and on nothing else", () => {
  const first = (seed, stream) => seededRandom(seed, stream)();
  expect(first(1, 2)).toBe(first(1, 2));
  expect(new Set([first(1, 2), first(2, 1), first(1, 3), first(2, 2)]).size).toBe(4);
});

test("the first draws of neighbouring streams are uniform and independent", () => {
  const cells = zeros(100);
  const digit = (stream) => Math.floor(10 * seededRandom(7, stream)());
  for (let stream = 0; stream < 40_000; stream += 2) cells[10 * digit(stream) + digit(stream + 1)]++;
  expect(chiSquareTail(sum(cells.map((count) => (count - 200) ** 2 / 200)), 99)).toBeGreaterThan(0.001);
});
