// Each example in the library's JSDoc runs, and gives the value in its closing comment.
import { globSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import * as library from "../index.ts";

const DOCUMENTED = /@example\n((?: \* .*\n)+) \*\/\nexport (?:const|function) (\w+)/g;

const examples = globSync("core/{methods,simulation,advice}/**/*.ts").flatMap((file) =>
  [...readFileSync(file, "utf8").matchAll(DOCUMENTED)].map(([, code, name]) => ({ name, code })),
);

test("every method has an example", async () => {
  const methods = Object.keys(await import("../methods/all.ts"));
  expect(examples.map(({ name }) => name)).toEqual(expect.arrayContaining(methods));
});

test.each(examples)("the example of $name gives what it says", ({ code }) => {
  const value = runInNewContext(code.replace(/^ \* | as const/gm, ""), { ...library });
  const stated = JSON.parse(code.match(/\/\/ (?:about )?(.*)\n$/)[1]);
  expect(typeof value === "number" ? Number(value.toPrecision(3)) : value).toBe(stated);
});
