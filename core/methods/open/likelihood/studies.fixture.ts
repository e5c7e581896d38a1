import { burnetMothTrellis } from "../examples.ts";

export const moths = burnetMothTrellis.input;

/** The moths, with ten invented animals that were lost on capture: four 11000 and six 00100. */
export const mothsWithLosses = {
  ...moths,
  caught: [61, 56, 58, 31, 54],
  released: [61, 52, 52, 31, 54],
  lastSeen: [[], [29], [8, 20], [2, 3, 12], [1, 6, 13, 15]],
};

/** The moths, with a sample that caught nothing after the second. */
export const mothsWithGap = {
  caught: [57, 52, 0, 52, 31, 54],
  lastSeen: [[], [25], [0, 0], [8, 20, 0], [2, 3, 0, 12], [1, 6, 0, 13, 15]],
  times: [19, 20, 20.5, 21, 22, 24],
};

export const varying = { survivalModel: "time", captureModel: "time" };

/** From the simplest to the fullest. */
export const models = [{}, { survivalModel: "time" }, { captureModel: "time" }, varying];

export const series = (result, name) => result.occasions.map((sample) => sample[name]?.value ?? null);

export const codes = (result) => result.warnings.map(({ code }) => code);

/** Ten released each time, of which five are in the next sample and one in the sample after. */
export function longStudy(samples) {
  const lastSeen = Array.from({ length: samples }, (_, i) =>
    Array.from({ length: i }, (_, j) => [0, 5, 1][i - j] ?? 0),
  );
  return { caught: lastSeen.map(() => 10), lastSeen };
}
