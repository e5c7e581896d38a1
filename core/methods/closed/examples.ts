import type { Example } from "../definition/method.ts";

export const tenSamples: Example = {
  title: "Ten samples of a closed population",
  credit: "The illustration in table 7 of van der Eijk (1980), who names no species.",
  input: {
    caught: [39, 61, 107, 83, 101, 86, 88, 65, 68, 138],
    recaptured: [0, 5, 5, 11, 22, 19, 24, 23, 21, 45],
  },
};

export const cricketFrogs: Example = {
  title: "Cricket frogs",
  credit: "Acris crepitans, counted by Pyburn (1958), as adapted in table 8 of van der Eijk (1980).",
  input: { caught: [109, 133, 138, 72, 134, 72], recaptured: [0, 15, 30, 23, 47, 33] },
};

export const groundBeetles: Example = {
  title: "Ground beetles",
  credit:
    "Female Pterostichus oblongopunctatus in an enclosed wood, sampled weekly by Den Boer, as given in section B.5 of van der Eijk (1980).",
  input: { frequencies: [131, 48, 19, 9, 1, 1], samples: 25 },
};

export const threePasses: Example = {
  title: "Three passes",
  credit:
    "The illustration in the manual of the R package FSA, by Derek Ogle and others, which names no species.",
  input: { caught: [77, 50, 37] },
};
