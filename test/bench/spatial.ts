import { spatialCapture } from "@recapture/core";
import { detectorGrid, simulateSpatialStudy } from "@recapture/core/methods/spatial/simulate-study";
import { seededRandom } from "@recapture/core/numerics/random";
import { bestTimes, ms, report } from "./measure.ts";
import { peakMemory } from "./peak-memory.ts";

/** Ten million exponentials. The R package secr takes about 90 of these for the bears, and 60 for the mice. */
function yardstick() {
  let total = 0;
  for (let i = 0; i < 1e7; i++) total += Math.exp(-i * 1e-7);
  return total;
}

/** The shape of the black bears of the Great Smoky Mountains: about 140 animals at 65 hair snares in ten weeks. */
function bears() {
  const model = { samples: 10, density: 0.0077, captureProbability: 0.043, scale: 1430 };
  const detectors = detectorGrid(13, 5, 1350);
  const study = simulateSpatialStudy({ ...model, detectors, detectorType: "proximity" }, seededRandom(1));
  return { study, detectorType: "proximity", areaUnit: "km2" };
}

/** The shape of Reid's deer mice: about 40 animals in 99 traps on six nights, with both parameters by sex. */
function mice() {
  const [detectors, random] = [detectorGrid(9, 11, 15.2), seededRandom(1)];
  const sexes = { f: { captureProbability: 0.08, scale: 23 }, m: { captureProbability: 0.14, scale: 21 } };
  const captures = Object.entries(sexes).flatMap(([sex, own]) =>
    simulateSpatialStudy(
      { ...own, detectors, samples: 6, density: 4.5, detectorType: "trap" },
      random,
      sex,
    ).captures.map((capture) => ({ ...capture, attributes: { sex } })),
  );
  return { study: { captures, detectors }, detectorType: "trap", captureModel: "sex", scaleModel: "sex" };
}

function large() {
  const model = { samples: 10, density: 6.5, captureProbability: 0.2, scale: 20, detectorType: "proximity" };
  return { study: simulateSpatialStudy({ ...model, detectors: detectorGrid(40, 25, 40) }, seededRandom(1)) };
}

function sizeOf({ study: { captures, detectors } }) {
  return `${new Set(captures.map(({ animal }) => animal)).size} animals, ${captures.length} detections, ${detectors.length} detectors`;
}

export default async function spatial() {
  const [snared, trapped, many] = [bears(), mice(), large()];
  const [unit, ofBears, ofMice] = await bestTimes(
    [yardstick, () => spatialCapture(snared), () => spatialCapture(trapped)],
    7,
    2,
  );
  report(
    "Density of bears, over ten million exponentials",
    ofBears / unit,
    "×",
    4.5,
    `${ms(ofBears)} against ${ms(unit)}; ${sizeOf(snared)}`,
  );
  report(
    "  of mice, with both parameters by sex",
    ofMice / unit,
    "×",
    3,
    `${ms(ofMice)}; ${sizeOf(trapped)}`,
  );
  const [ofMany] = await bestTimes([() => spatialCapture(many)], 2, 0);
  report("  of a large study", ofMany / unit, "×", undefined, `${ms(ofMany)}; ${sizeOf(many)}`);
  const { megabytes, status } = peakMemory("spatial-capture", JSON.stringify(many), "application/json");
  report("  its memory", status === 200 ? megabytes : Number.NaN, "MB", 256, `status ${status}`);
}
