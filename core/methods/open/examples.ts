import type { Example } from "../definition/method.ts";

export const burnetMoths: Example = {
  title: "Six-spot burnet moths",
  credit: "Zygaena filipendulae at Dale, Pembrokeshire, in July 1968, counted by Manly and Parr (1968).",
  input: {
    study: {
      dateMarks: {
        colours: ["g", "w", "b", "o"],
        samples: [
          { unmarked: 57 },
          { g: 25, unmarked: 27 },
          { g: 8, w: 9, gw: 11, unmarked: 24 },
          { g: 2, w: 3, b: 4, gb: 5, wb: 1, gwb: 2, unmarked: 14 },
          { g: 1, w: 2, b: 7, o: 5, gw: 4, gb: 2, go: 2, wb: 4, wo: 1, bo: 1, gbo: 5, gwbo: 1, unmarked: 19 },
        ],
      },
      times: [19, 20, 21, 22, 24],
    },
  },
};

/** The same moths, as a last-seen table. */
export const burnetMothTrellis: Example = {
  ...burnetMoths,
  input: {
    caught: [57, 52, 52, 31, 54],
    lastSeen: [[], [25], [8, 20], [2, 3, 12], [1, 6, 13, 15]],
    times: [19, 20, 21, 22, 24],
  },
};

export const commonBlues: Example = {
  title: "Common blue butterflies",
  credit:
    "Polyommatus icarus in September 1966, counted by Parr (1968), from table 6 of van der Eijk (1980).",
  input: {
    caught: [7, 13, 10, 3, 9, 5],
    released: [7, 12, 10, 3, 9, 5],
    lastSeen: [[], [5], [0, 7], [0, 0, 1], [0, 1, 2, 1], [0, 0, 1, 0, 1]],
    times: [4, 5, 6, 7, 8, 9],
    biasCorrection: false,
  },
};

export const scarletTigers: Example = {
  title: "Scarlet tiger moths",
  credit:
    "Panaxia dominula near Oxford in July 1943, counted by Fisher and Ford (1947), from table 4 of van der Eijk (1980).",
  input: {
    caught: [18, 16, 26, 27, 46, 49, 50, 29, 41, 24],
    released: [16, 16, 26, 27, 46, 47, 48, 28, 37, 24],
    marksFound: [
      [],
      [3],
      [4, 1],
      [1, 1, 3],
      [1, 1, 4, 1],
      [0, 1, 2, 4, 4],
      [1, 1, 1, 1, 5, 2],
      [0, 0, 2, 1, 2, 0, 6],
      [0, 0, 1, 0, 0, 0, 3, 3],
      [0, 0, 1, 2, 2, 2, 2, 0, 2],
    ],
    times: [9, 10, 11, 12, 14, 15, 18, 19, 22, 23],
  },
};

export const moonSnails: Example = {
  title: "Moon snails",
  credit:
    "Polinices duplicatus on days 1, 3 and 5 of a study by Hunter and Grant (1966), from table 2 of van der Eijk (1980). As there, a unit of time is two days.",
  input: {
    releasedFirst: 142,
    releasedSecond: 126,
    caughtSecond: 145,
    caughtThird: 161,
    firstInSecond: 19,
    firstInThird: 21,
    secondInThird: 14,
  },
};

export const fourReleases: Example = {
  title: "Four releases",
  credit: "Simulated, with a population of 5,000 and a survival rate of 0.85.",
  input: {
    released: [400, 350, 450, 400],
    recaptured: [25, 14, 29, 39],
    caught: 597,
    timesBefore: [8, 6, 4, 2],
  },
};

export const twoReleases: Example = {
  title: "Two releases",
  credit: "Simulated, with a population of 2,500 and a survival rate of 0.85.",
  input: { released: [300, 300], recaptured: [22, 39], caught: 525, timesBefore: [6, 3] },
};
