import { readFileSync } from "node:fs";
import { findMethod } from "@recapture/core/methods/catalogue";
import { runMethod } from "@recapture/core/methods/runner/run";
import { sexedInput } from "@recapture/core/models/model.fixture";
import { expect, test } from "vitest";

const page = readFileSync(new URL("../content/docs/guide/coming-from-mark.mdx", import.meta.url), "utf8");
const rows = [...page.matchAll(/^\| (.+) \| `([a-z-]+)` \| `(\{.*\})` \|$/gm)].map((row) => row.slice(1));

const study = sexedInput();
for (const [a, { attributes }] of study.histories.entries()) attributes.ageAtMarking = a % 3;

test("the guide has its table of models", () => expect(rows.length).toBeGreaterThan(15));

test.each(rows)("the guide's model %s can be fitted", (_, id, options) => {
  const method = findMethod(id);
  const { study: own, ...example } = method.examples[0].input;
  const data = ["cormack-jolly-seber", "popan"].includes(id) ? { study } : { study: own, ...example };
  const { statistics } = runMethod(method, { ...data, ...JSON.parse(options) });
  expect(statistics.parameters).toBeGreaterThan(0);
  expect(Number.isFinite(statistics.logLikelihood)).toBe(true);
});
