// The reference explains every warning code and every name of an interval that the source can give, and no others.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const CORE = new URL("../../../core/", import.meta.url);
const PAGE = readFileSync(new URL("../content/docs/reference/results.mdx", import.meta.url), "utf8");

const source = readdirSync(CORE, { recursive: true })
  .filter((path) => path.endsWith(".ts") && !/\.(test|fixture)\.ts$|^(dist|node_modules)/.test(path))
  .map((path) => readFileSync(new URL(path, CORE), "utf8"))
  .join("\n");

/** The quoted names in whatever the patterns capture, which may be a choice between two. */
function namesIn(...patterns) {
  const expressions = patterns.flatMap((pattern) => [...source.matchAll(pattern)].map(([, text]) => text));
  const names = expressions.flatMap((text) => [...text.matchAll(/"([a-z-]+)"/g)].map(([, name]) => name));
  return [...new Set(names)].sort();
}

function listedUnder(heading) {
  const section = PAGE.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^\| `([a-z-]+)` \|/gm)].map(([, name]) => name).sort();
}

test("the reference lists the warning codes of the source", () => {
  const codes = namesIn(
    /\b(?:warn(?:ing|ings\.set)?|naming|assume)\(([^,]+),/g,
    /\bcode: ("[a-z-]+"),\s+(?:\.\.\.)?(?:message|msg)\b/g,
    /\bOPEN_QUESTION = ("[a-z-]+")/g,
  );
  expect(listedUnder("Warnings")).toEqual(codes);
});

test("the reference lists the interval names of the source", () => {
  expect(listedUnder("Intervals")).toEqual(
    namesIn(/\binterval: ("[a-z-]+"(?: \| "[a-z-]+")*)/g, /\b(?:CREDIBLE|FIXED) = ("[a-z]+")/g),
  );
});
