import type { Example } from "../../definition/method.ts";

const COUNTS = {
  "00001": 14,
  "00010": 22,
  "00011": 8,
  "00100": 10,
  "00101": 5,
  "00110": 8,
  "00111": 3,
  "01000": 21,
  "01001": 7,
  "01010": 12,
  "01011": 4,
  "01100": 6,
  "01101": 7,
  "01110": 7,
  "01111": 3,
  "10000": 12,
  "10001": 5,
  "10010": 4,
  "10011": 5,
  "10100": 4,
  "10101": 2,
  "10110": 1,
  "10111": 3,
  "11000": 5,
  "11001": 2,
  "11010": 6,
  "11011": 4,
  "11100": 3,
  "11101": 1,
  "11110": 3,
  "11111": 2,
};

export const simulatedVoles: Example = {
  title: "Voles over five nights",
  credit:
    "Simulated: 250 voles, whose logits of capture have a standard deviation of 0.7, on nights that differ.",
  input: { study: { histories: Object.entries(COUNTS).map(([history, count]) => ({ history, count })) } },
};
