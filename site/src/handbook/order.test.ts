import { expect, test } from "vitest";
import { orderFor } from "./order.ts";

test("the comparison changes its mind at the thresholds that the guide prints", () => {
  const first = (size, share) => orderFor({ open: true, size, share })[0];
  expect(first(101, 0.201)).toBe("jolly-seber");
  expect(first(100, 0.201)).toBe("fisher-ford");
  expect(first(101, 0.2)).toBe("fisher-ford");
  expect(first(100, 0.399)).toBe("fisher-ford");
  expect(first(100, 0.4)).toBe("popan");
});
