import { catalogue } from "@recapture/core/methods/catalogue";
import { leadsTo } from "@recapture/core/protocols";
import { expect, test } from "vitest";
import { methodsByProtocol } from "./method-questions.ts";

const protocols = methodsByProtocol(catalogue);
const questions = protocols.flatMap((one) => one.questions);

test("the index lists every method of the catalogue exactly once", () => {
  const listed = questions.flatMap(({ usual, others }) => [...usual, ...others]);
  expect(listed.map(({ id }) => id).sort()).toEqual(catalogue.map(({ id }) => id).sort());
});

test("every question has a method to start with", () => {
  expect(questions.filter(({ usual }) => usual.length === 0)).toEqual([]);
});

test.each(protocols)("$protocol lists only methods that are made for it", ({ protocol, questions }) => {
  const listed = questions.flatMap(({ usual, others }) => [...usual, ...others]);
  expect(listed.filter(({ id, family }) => !leadsTo(protocol, { id, family }))).toEqual([]);
  expect(listed.length).toBeGreaterThan(0);
});
