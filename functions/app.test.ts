import { catalogue } from "@recapture/core/methods/catalogue";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { runMethod } from "@recapture/core/methods/runner/run";
import { operations } from "@recapture/core/operations/index";
import { describe, expect, test } from "vitest";
import { app } from "./app.ts";
import { problemSchema } from "./openapi/problem-schema.ts";

const request = (path, init) => app.request(`/api/v1/${path}`, init);
const post = (path, body, headers = {}) => request(path, { method: "POST", body, headers });
const PAIR = "marked=948&caught=421&recaptured=167";
const GRID = "id,y2001,y2002\nA,1,1\nB,1,0\nC,0,1\n";

function queryOf(input) {
  const text = (value) => {
    if (!Array.isArray(value)) return typeof value === "object" ? JSON.stringify(value) : String(value);
    return value.some(Array.isArray) ? value.map((row) => row.join()).join(";") : value.join();
  };
  return new URLSearchParams(Object.entries(input).map(([name, value]) => [name, text(value)]));
}

test.each(catalogue.map((method) => [method.id, method]))(
  "%s answers POST and GET as the library does",
  async (id, method) => {
    const { input } = method.examples[0];
    const expected = runMethod(method, input);
    expect(await (await post(id, JSON.stringify(input))).json()).toEqual(expected);
    expect(await (await request(`${id}?${queryOf(input)}`)).json()).toEqual(expected);
  },
);

describe("a body", () => {
  test("is told by its content, whatever its Content-Type says", async () => {
    const json = await post("chapman", '\uFEFF {"marked": 2, "caught": 2, "recaptured": 1}', {
      "content-type": "text/csv",
    });
    const file = await post("chapman", GRID, { "content-type": "application/json" });
    expect((await json.json()).estimates.population.value).toBe(3.5);
    expect(await file.json()).toMatchObject({
      estimates: { population: { value: 3.5 } },
      occasions: [{ time: 2001 }, { time: 2002 }],
    });
  });

  test("may be a multipart upload, with options beside it or in the query", async () => {
    const form = new FormData();
    form.set("file", new Blob([GRID]), "grid.csv");
    form.set("confidence", "0.8");
    const result = await (await post("chapman?interval=poisson", form)).json();
    expect(result).toMatchObject({ confidence: 0.8, estimates: { population: { interval: "poisson" } } });
  });

  test("is cut off at the limit even when it declares no length", async () => {
    let sent = 0;
    const body = new ReadableStream({
      pull: (stream) => stream.enqueue(new Uint8Array(2 ** 20).fill(48 + (sent++ % 2))),
    });
    expect((await request("chapman", { method: "POST", body, duplex: "half" })).status).toBe(413);
    expect(sent).toBeLessThan(25);
  });
});

test.each([
  ["pool=2", [1.5, 3.5]],
  ["pool=2,3,4", [1, 3]],
  ["pool=1,2;3,4", [1.5, 3.5]],
])("a query's %s is read as a run length or as runs", async (query, times) => {
  const { occasions } = await (await post(`schnabel?${query}`, "ch\n1111\n1001\n0110\n")).json();
  expect(occasions.map(({ time }) => time)).toEqual(times);
});

test("CSV comes by header or by query, a row for each quantity", async () => {
  const byQuery = await request(`lincoln-petersen?${PAIR}&format=csv`);
  const text = await byQuery.text();
  expect(byQuery.headers.get("content-type")).toMatch(/^text\/csv/);
  expect(
    text
      .trim()
      .split("\n")
      .map((line) => line.split(",")[1]),
  ).toEqual(["quantity", "population", "reciprocal"]);
  expect(await (await request(`lincoln-petersen?${PAIR}`, { headers: { accept: "text/csv" } })).text()).toBe(
    text,
  );
});

test("a GET may be cached, by what it accepts, and a POST may not", async () => {
  const { headers } = await request(`chapman?${PAIR}`);
  expect([headers.get("cache-control"), headers.get("vary")]).toEqual([
    expect.stringContaining("max-age"),
    "accept",
  ]);
  expect((await post("chapman", GRID)).headers.get("cache-control")).toBe("no-store");
});

test("any origin may call", async () => {
  const preflight = await request("chapman", {
    method: "OPTIONS",
    headers: { "access-control-request-headers": "content-type" },
  });
  expect(preflight.status).toBe(204);
  expect(preflight.headers.get("access-control-allow-headers")).toBe("content-type");
  expect((await request(`chapman?${PAIR}`)).headers.get("access-control-allow-origin")).toBe("*");
});

test.each([
  ["POST", "chapman", "", 400, "malformed", /empty/],
  ["POST", "chapman", '{"marked": ', 400, "malformed", /not valid JSON/],
  ["POST", "chapman", "[1]", 422, "invalid-input", /list/],
  ["POST", "chapmann", "{}", 404, "unknown-method", /Did you mean "chapman"/],
  ["GET", "constructor", undefined, 404, "unknown-method", /no method/],
  ["GET", "chapman/more", undefined, 404, "unknown-route", /no route/],
  ["DELETE", "chapman", undefined, 405, "wrong-verb", /GET, HEAD, POST/],
  ["POST", "methods", "{}", 405, "wrong-verb", /It takes GET/],
  ["GET", `chapman?${PAIR}&marked=1`, undefined, 422, "invalid-input", /twice/],
  ["GET", `chapman?${PAIR}&format=xml`, undefined, 422, "invalid-input", /"json" or "csv"/],
  ["GET", `chapman?${PAIR}&__proto__=1`, undefined, 422, "invalid-input", /no field/],
  ["GET", "chapman?marked=&caught=1&recaptured=0x1", undefined, 422, "invalid-input", /"marked" is ""/],
  ["GET", "schnabel?caught=5,,5&recaptured=0,1,1", undefined, 422, "invalid-input", /sample 2/],
  ["POST", "chapman?marked=3", '{"marked": 3}', 422, "invalid-input", /both/],
])("%s %s is a problem document", async (method, path, body, status, code, detail) => {
  const response = await request(path, { method, body });
  expect(response.status).toBe(status);
  expect(response.headers.get("content-type")).toBe("application/problem+json");
  expect(response.headers.get("access-control-allow-origin")).toBe("*");
  expect(problemSchema().parse(await response.json())).toMatchObject({
    status,
    code,
    detail: expect.stringMatching(detail),
  });
});

test("the catalogue lists every method", async () => {
  expect(await (await request("methods")).json()).toEqual({ methods: catalogue.map(describeMethod) });
});

test("the OpenAPI document has every operation, and every reference in it resolves", async () => {
  const text = await (await request("openapi.json")).text();
  const { openapi, paths, components } = JSON.parse(text);
  expect(openapi).toBe("3.1.0");
  for (const { id } of operations)
    expect(paths[`/api/v1/${id}`].post.requestBody.content["application/json"].examples).toHaveProperty(
      "example1",
    );
  const references = [...text.matchAll(/"\$ref":"([^"]+)"/g)].map(([, target]) => target.split("/"));
  expect(references.length).toBeGreaterThan(0);
  for (const [, , section, name] of references) expect(components[section]).toHaveProperty(name);
});
