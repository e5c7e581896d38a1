import { readdirSync, readFileSync } from "node:fs";
import { burnetMothTrellis } from "@recapture/core/methods/open/examples";
import { PROTOCOLS } from "@recapture/core/protocols";
import { answersIn } from "@recapture/core/result/grouped";
import { expect, test } from "vitest";
import { app } from "./app.ts";

const site = (path) => new URL(`../site/${path}`, import.meta.url);
/** These are read together. */
const PAIRS = [
  ["trap-captures.csv", "traps.csv"],
  ["photographs.csv", "cameras.csv"],
];

async function post(route, name) {
  const body = new FormData();
  for (const each of PAIRS.find((pair) => pair.includes(name)) ?? [name])
    body.append("file", new File([readFileSync(site(`public/templates/${each}`))], each));
  return (await app.request(`/api/v1/${route}`, { method: "POST", body })).json();
}

const { caught, lastSeen } = burnetMothTrellis.input;
const TEMPLATES = {
  "log.csv": ["log", { caught, lastSeen }],
  "grid.csv": ["grid", { caught, lastSeen }],
  "histories.csv": ["histories", { caught, lastSeen }],
  "histories.inp": ["inp", { caught, lastSeen }],
  "dates-across.csv": ["dates-across", { caught, lastSeen }],
  "states.csv": ["histories", { animals: 900 }],
  "live-dead.csv": ["histories", { animals: 6000 }, "?codes=live-dead"],
  "live-and-dead.csv": ["log", { animals: 200 }, "?protocol=ringing"],
  "removals.csv": ["removals", { caught: [95, 48, 18] }, "?where=site:A"],
  "sessions.csv": ["log", { animals: 114 }, "?pool=gaps"],
  "years.csv": ["grid", { animals: 598 }],
  "simulated-birds.csv": ["histories", { animals: 480 }],
  "lists.csv": ["grid", { animals: 773 }],
  "two-event.csv": ["log", { animals: 193 }],
  "resightings.csv": ["log", { animals: 125 }, "?protocol=marked-only"],
  "recoveries.csv": ["log", { animals: 400 }, "?protocol=ringing"],
  "collars.csv": ["log", { animals: 30 }, "?protocol=tracked"],
  "tracks.csv": ["tracks", { animals: 60 }],
  "nests.csv": ["tracks", { animals: 60 }],
  "places.csv": ["log", { animals: 24 }, "?protocol=spatial"],
  "trap-captures.csv": ["log", { animals: 61 }],
  "traps.csv": ["log", { animals: 61 }],
  "photographs.csv": ["log", { animals: 24 }],
  "cameras.csv": ["log", { animals: 24 }],
  "detections.csv": ["log", { animals: 39 }, "?protocol=detections"],
  "counts.csv": ["counts", { caught, recaptured: [0, 25, 28, 17, 35] }],
  "trap-periods.csv": ["counts", { released: [0, 240, 420, 310, 15] }],
  "last-seen.csv": ["counts", { caught, lastSeen }],
  "single-release.csv": ["counts", { times: [1, 2, 3, 4, 5, 6] }],
  "trap-records.csv": ["counts", { times: [1, 2, 3, 4, 5, 6] }],
};

test.each(readdirSync(site("public/templates")))(
  "the template %s is on the page, and reads without a warning",
  async (name) => {
    const [shape, tallies, query = ""] = TEMPLATES[name];
    expect(await post(`study${query}`, name)).toMatchObject({ understood: { shape }, tallies, warnings: [] });
    expect(readFileSync(site("src/content/docs/guide/your-data.mdx"), "utf8")).toContain(
      `/templates/${name}`,
    );
  },
);

test("the trap records give the answer of the table that sums them", async () => {
  const summed = await post("jackson-positive", "single-release.csv");
  expect(summed.estimates.population.value).toBeGreaterThan(500);
  expect((await post("jackson-positive?marked=500", "trap-records.csv")).estimates).toEqual(summed.estimates);
});

test.each(Object.entries(PROTOCOLS))(
  "under the protocol %s, its template raises no question, and gets an answer",
  async (protocol, { template }) => {
    const answer = await post(`compare?auto=true&protocol=${protocol}`, template);
    expect(answer.questions).toEqual([]);
    for (const { recommendation, warnings } of answersIn(answer)) {
      expect(warnings).toEqual([]);
      expect(recommendation.method).toEqual(expect.any(String));
    }
  },
);
