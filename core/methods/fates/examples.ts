import type { Example } from "../definition/method.ts";

/** Each hare's week of collaring, its last week, and 1 if it died then. */
// biome-ignore format: a table of data
const HARES = {
  forest: [
    [0, 24, 1], [0, 9, 0], [0, 3, 1], [0, 26, 0], [0, 26, 0], [0, 14, 1], [0, 24, 1], [0, 26, 0],
    [0, 4, 0], [0, 7, 0], [0, 6, 1], [0, 26, 0], [0, 26, 0], [0, 10, 1], [4, 7, 0], [8, 26, 0],
    [9, 26, 0], [9, 26, 0], [11, 26, 1], [3, 26, 0], [10, 26, 0], [4, 21, 1], [11, 26, 0], [6, 26, 0],
  ],
  clearing: [
    [0, 5, 1], [0, 26, 0], [0, 2, 1], [0, 11, 1], [0, 9, 0], [0, 5, 1], [0, 14, 0], [0, 1, 1],
    [0, 11, 1], [0, 4, 0], [0, 19, 1], [0, 22, 1], [0, 20, 1], [0, 21, 1], [2, 3, 1], [7, 25, 1],
    [5, 26, 0], [10, 26, 0], [6, 12, 0], [7, 9, 1], [6, 26, 0], [9, 26, 0], [5, 11, 1], [2, 3, 1],
  ],
};

export const collaredHares: Example = {
  title: "Collared hares",
  credit:
    "Simulated: 48 hares over 26 weeks, with a weekly survival of 0.98 in forest and 0.945 in clearings.",
  input: {
    study: {
      tracks: Object.entries(HARES).flatMap(([habitat, hares]) =>
        hares.map(([start, end, died]) => ({ start, end, died: died === 1, attributes: { habitat } })),
      ),
    },
    timeUnit: "week",
    strata: ["habitat"],
  },
};

/** The day on which each nest was found, last seen active and last checked, and its cover. */
// biome-ignore format: a table of data
const NESTS = [
  [11, 25, 25, 0.7], [14, 25, 25, 0.8], [15, 15, 19, 0.3], [23, 41, 41, 0.9], [18, 26, 29, 0.4],
  [9, 9, 14, 0.2], [26, 31, 34, 0.4], [12, 24, 29, 0.7], [11, 24, 24, 0.7], [9, 31, 31, 0.4],
  [12, 28, 32, 0.3], [17, 30, 30, 0.5], [22, 43, 43, 0.2], [25, 34, 39, 0.6], [21, 34, 34, 0.5],
  [16, 31, 31, 0.7], [2, 11, 16, 0.3], [7, 11, 14, 0.2], [9, 9, 14, 0.4], [12, 21, 21, 0.8],
  [11, 37, 37, 0.5], [5, 14, 17, 0.4], [20, 30, 30, 0.9], [19, 44, 44, 0.2], [16, 36, 36, 0.5],
  [16, 32, 32, 0.9], [1, 5, 8, 0.2], [26, 29, 33, 0.3], [9, 9, 12, 0.5], [9, 13, 17, 0.3],
  [16, 26, 29, 0.5], [5, 19, 22, 0.1], [1, 23, 23, 0.7], [15, 15, 20, 0.3], [14, 19, 24, 0.3],
  [21, 29, 33, 0.9], [24, 24, 28, 0.6], [3, 8, 12, 0.8], [21, 21, 24, 0.6], [23, 23, 27, 0.2],
  [14, 28, 32, 0.5], [26, 36, 36, 0.8], [3, 9, 12, 0.4], [21, 24, 28, 0.3], [15, 27, 27, 0.7],
  [2, 27, 27, 0.6], [13, 25, 25, 0.2], [16, 16, 20, 0.6], [5, 22, 22, 0.8], [18, 37, 41, 0.8],
  [5, 5, 9, 0.5], [6, 18, 18, 0.7], [2, 2, 7, 0.6], [8, 12, 16, 0.6], [17, 25, 25, 0.2],
  [14, 29, 29, 0.9], [20, 31, 36, 0.2], [26, 46, 46, 0.7], [28, 41, 46, 0.4], [3, 14, 14, 0.2],
];

export const visitedNests: Example = {
  title: "Nests and their cover",
  credit:
    "Simulated: 60 nests, visited every three to five days. The logit of their daily survival is 2.2 + 2 × cover.",
  input: {
    study: {
      tracks: NESTS.map(([start, lastAlive, end, cover]) => ({
        start,
        lastAlive,
        end,
        died: lastAlive < end,
        attributes: { cover },
      })),
    },
    timeUnit: "day",
    survivalModel: "cover",
    duration: 26,
  },
};
