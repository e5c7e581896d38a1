import type { Example } from "../definition/method.ts";

const credit =
  "Dacus cucurbitae, killed in cue-lure traps on Ishigaki Island by Itô et al. (1974), from table 3 of Suzuki and Itô. " +
  "A unit of time is five days, and each catch is dated at the middle of its period.";

const stationC = [202, 197, 77, 84, 127, 99];
const stationD = [195, 152, 98, 121, 89, 104];
const firstRelease = [0.5, 1.5, 2.5, 3.5, 4.5, 5.5];
const secondRelease = [-0.5, 0.5, 1.5, 2.5, 3.5, 4.5];

function melonFlies(which: string, input: Example["input"]): Example {
  return { title: `Melon flies, ${which}`, credit, input };
}

// The recaptures are those that reproduce table 4 of Suzuki and Itô, which leaves out the last small catches.
export const redAtC = melonFlies("red marks at station C", {
  marked: 1108,
  recaptured: [63, 28, 1, null, null, null],
  unmarked: stationC,
  times: firstRelease,
});

export const blueAtC = melonFlies("blue marks at station C", {
  marked: 1103,
  recaptured: [null, 115, 15, 10, 3, null],
  unmarked: stationC,
  times: secondRelease,
});

export const whiteAtD = melonFlies("white marks at station D", {
  marked: 898,
  recaptured: [155, 54, 4, 2, null, null],
  unmarked: stationD,
  times: firstRelease,
});

export const blueAtD = melonFlies("blue marks at station D", {
  marked: 1052,
  recaptured: [null, 215, 47, 16, null, null],
  unmarked: stationD,
  times: secondRelease,
});

/** For the methods that have no use for a catch that was not checked for marks. */
export const blueRecapturesAtC = melonFlies("blue marks at station C", {
  marked: 1103,
  recaptured: [115, 15, 10, 3],
  unmarked: stationC.slice(1, 5),
  times: firstRelease.slice(0, 4),
});

export const twoCatches: Example = {
  title: "Two evenly spaced catches",
  credit:
    "Simulated: 1,000 marked in a population of 10,000 with a birth factor of 1.1, and 2,000 in each catch.",
  input: { marked: 1000, recaptured: [149, 111], unmarked: [1851, 1889], times: [3, 6] },
};

export const tenCatches: Example = {
  title: "Ten catches of 200",
  credit: "Simulated: 200 marked in a closed population of 1,000.",
  input: {
    marked: 200,
    caught: [200, 200, 200, 200, 200, 200, 200, 200, 200, 200],
    recaptured: [38, 34, 28, 44, 44, 38, 37, 31, 33, 36],
  },
};
