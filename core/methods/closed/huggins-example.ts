import type { Example } from "../definition/method.ts";

const COUNTS = {
  female: {
    "0001": 8,
    "0010": 7,
    "0011": 5,
    "0100": 8,
    "0101": 2,
    "0110": 2,
    "1000": 13,
    "1001": 2,
    "1010": 5,
    "1011": 1,
    "1100": 2,
    "1101": 1,
    "1110": 1,
  },
  male: {
    "0001": 9,
    "0010": 5,
    "0011": 2,
    "0100": 8,
    "0101": 6,
    "0110": 5,
    "0111": 2,
    "1000": 4,
    "1001": 3,
    "1010": 4,
    "1011": 4,
    "1100": 4,
    "1101": 3,
    "1110": 1,
    "1111": 4,
  },
};

export const simulatedMice: Example = {
  title: "Mice of two sexes",
  credit: "Simulated: 90 females with a capture probability of 0.22, and 70 males with one of 0.45.",
  input: {
    study: {
      histories: Object.entries(COUNTS).flatMap(([sex, counts]) =>
        Object.entries(counts).map(([history, count]) => ({ history, count, attributes: { sex } })),
      ),
    },
    captureModel: "sex",
  },
};
