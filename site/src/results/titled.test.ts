import { notEstimable } from "@recapture/core/errors";
import { expect, test } from "vitest";
import { titled } from "./titled.ts";

const titleOf = (id) => ({ schnabel: "Schnabel", "jolly-seber": "Jolly-Seber" })[id];

test("a refusal names its alternatives by their titles", () => {
  const { message } = notEstimable("Too few.", ["schnabel", "jolly-seber"]);
  expect(titled(message, titleOf)).toBe("Too few. Try Schnabel or Jolly-Seber.");
});

test("advice that names no method is left as it is", () => {
  expect(titled("It failed. Try again.", titleOf)).toBe("It failed. Try again.");
});
