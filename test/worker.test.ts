import { catalogue } from "@recapture/core/methods/catalogue";
import { runMethod } from "@recapture/core/methods/runner/run";
import { estimateRows } from "@recapture/core/result/rows";
import { app } from "@recapture/functions/app";
import { expect, inject, test } from "vitest";

const origin = inject("origin");
const post = (path, body) => fetch(`${origin}/api/v1/${path}`, { method: "POST", body });

/** Two builds of V8 may differ in the last digits of a power or a logarithm. */
const values = (result) => estimateRows(result).map(({ value }) => value && Number(value.toPrecision(6)));

test.each(catalogue.map((method) => [method.id, method]))(
  "%s answers in workerd as it does in Node",
  async (id, method) => {
    const { input } = method.examples[0];
    const response = await post(id, JSON.stringify(input));
    expect(response.status).toBe(200);
    expect(values(await response.json())).toEqual(values(runMethod(method, input)));
  },
);

test("a file goes in, and CSV comes out", async () => {
  const response = await post("chapman?format=csv", "ch\n11\n10\n01\n");
  expect(await response.text()).toContain("chapman,population,,,,3.5,");
});

test("a miss under /api is a problem document, and a miss elsewhere is a page", async () => {
  const [api, page] = await Promise.all([fetch(`${origin}/api/v2/chapman`), fetch(`${origin}/nowhere/`)]);
  expect([api.status, api.headers.get("content-type")]).toEqual([404, "application/problem+json"]);
  expect([page.status, page.headers.get("content-type")]).toEqual([
    404,
    expect.stringContaining("text/html"),
  ]);
});

test("a missing script is not cached, since the next release may have it", async () => {
  const { status, headers } = await fetch(`${origin}/_astro/missing.a1b2.js`);
  expect([status, headers.get("x-frame-options")]).toEqual([404, "DENY"]);
  expect(headers.get("cache-control")).toContain("max-age=0");
});

test.each([
  ["methods", "methods"],
  ["openapi.json", "openapi"],
])("/%s is built with the site, and is what the code makes", async (route, name) => {
  const urls = [`${origin}/api/v1/${route}`, `${origin}/documents/${name}.json`];
  const made = await (await app.request(`/api/v1/${route}`)).json();
  for (const url of urls) expect(await (await fetch(url)).json()).toEqual(made);
});

test("uploads that do not fit in memory together are all answered, in turn", async () => {
  const body = '{"marked": 948, "caught": 421, "recaptured": 167}'.padEnd(11 * 2 ** 20);
  const responses = await Promise.all([1, 2, 3].map(() => post("chapman", body)));
  for (const response of responses) expect((await response.json()).estimates.population.lower).toBe(2154);
});

test("a large body and its large answer pass through workerd's own streams unchanged", async () => {
  const histories = Array.from({ length: 20_000 }, (_, i) => ({
    history: (2 ** 19 + 7 * i).toString(2),
    attributes: { site: `ő−🐟${i % 9}` },
  }));
  const init = { method: "POST", body: JSON.stringify({ study: { histories } }) };
  const expected = await (await app.request("/api/v1/study", init)).text();
  expect(expected.length).toBeGreaterThan(2 ** 20);
  expect((await (await post("study", init.body)).text()) === expected).toBe(true);
});
