import { describe, expect, test } from "vitest";
import { detectorGrid, simulateSpatialStudy } from "../methods/spatial/simulate-study.ts";
import { spatialCapture } from "../methods/spatial/spatial-capture.ts";
import { seededRandom } from "../numerics/random.ts";
import { readFile } from "../read/read-file.ts";
import { compare } from "./compare.ts";
import { recommendedIn } from "./recommended.ts";

const study = simulateSpatialStudy(
  {
    detectors: detectorGrid(5, 5, 30),
    samples: 4,
    density: 12,
    captureProbability: 0.25,
    scale: 20,
    detectorType: "proximity",
  },
  seededRandom(2),
);
const placeOf = new Map(study.detectors.map(({ id, x, y }) => [id, `${x},${y}`]));
const table = (header, rows) => [header, ...rows].join("\n");
const logOf = (header, row) => table(header, study.captures.map(row));
const LOG = logOf("tag,night,trap", ({ animal, time, detector }) => [animal, time, detector]);
const TRAPS = table(
  "trap,x,y,bait",
  study.detectors.map(({ id, x, y }, k) => [id, x, y, k % 2 ? "oats" : "apple"]),
);

const compared = async (texts, input = {}) =>
  compare(input, await readFile(texts.map((content) => ({ content }))));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const densityIn = (comparison) => recommendedIn(comparison).estimates.density.value;

describe("detectors with coordinates", () => {
  const { value } = spatialCapture({ study }).estimates.density;

  test("lead to the density and its map, with no question and no warning of repeats", async () => {
    for (const comparison of [compare({ study }), await compared([LOG, TRAPS])]) {
      expect(comparison).toMatchObject({ protocol: "spatial", questions: [], warnings: [] });
      expect(densityIn(comparison)).toBeCloseTo(value, 4);
      expect(recommendedIn(comparison).maps).toHaveLength(1);
    }
  });

  test("take the answers about the detectors", async () => {
    const comparison = await compared([LOG, TRAPS], { detectorType: "proximity", areaUnit: "km2" });
    expect(densityIn(comparison)).toBeCloseTo(100 * value, 2);
    expect(codes(recommendedIn(comparison))).not.toContain("detector-type-assumed");
  });

  test("rank the effects of both formulas", async () => {
    const formulas = { captureModel: "bait", scaleModel: "caughtBefore" };
    const { effects, tallies } = await compared([LOG, TRAPS], { effects: { formulas } });
    expect(effects.ranking.models).toHaveLength(4);
    expect(tallies.attributes.map(({ name, of }) => `${name} of ${of}`)).toEqual([
      "bait of animals",
      "bait of detectors",
    ]);
  });

  const ownLog = (timeOf) =>
    logOf("tag,date,trap,x,y", ({ animal, time, detector }) => [
      animal,
      timeOf(time),
      detector,
      placeOf.get(detector),
    ]);

  test("may be in the log itself", async () => {
    const comparison = await compared([ownLog((time) => `2024-05-0${time}`)]);
    expect(codes(recommendedIn(comparison))).toContain("detectors-from-captures");
  });

  test("are only asked about in a study of several years, whose density has a warning", async () => {
    const log = ownLog((time) => `202${time}-05-01`);
    const { protocol, questions } = await compared([log]);
    expect([protocol, questions[0].choices.at(-1).options]).toEqual(["repeated", { protocol: "spatial" }]);
    expect(codes(recommendedIn(await compared([log], { protocol: "spatial" })))).toContain("long-survey");
  });

  test("are only asked about if they may be the rows and columns of a grid", async () => {
    const log = ownLog(String).replace(/,(\d+),(\d+)$/gm, (_, x, y) => `,${x / 30},${y / 30}`);
    const { protocol, questions } = await compared([log]);
    expect([protocol, questions[0].choices.at(-1).options]).toEqual(["repeated", { protocol: "spatial" }]);
    expect(codes(recommendedIn(await compared([log], { protocol: "spatial" })))).toContain("close-detectors");
  });

  test("give no figure while their table has a fault", async () => {
    const { recommendation } = await compared([`${LOG}\nZ1,1,D99`, TRAPS]);
    expect(recommendation.method).toBeNull();
    expect(recommendation.reasons[0]).toMatch(/"D99" of line/);
  });

  test("give a number of animals, and the cause, if no animal moved", async () => {
    const home = new Map(study.captures.map(({ animal, detector }) => [animal, detector]));
    const log = logOf("tag,night,trap", ({ animal, time }) => [animal, time, home.get(animal)]);
    const { method, reasons } = (await compared([log, TRAPS])).recommendation;
    expect(method).toBe("closed-average");
    expect(reasons[0]).toMatch(/^Spatial capture-recapture would be the first choice/);
  });
});

test("a log that only names its traps is told what their places would give", async () => {
  const { protocol, warnings } = await compared([LOG]);
  expect(protocol).toBe("repeated");
  expect(warnings.find(({ code }) => code === "no-density").message).toMatch(/would give a density/);
});
