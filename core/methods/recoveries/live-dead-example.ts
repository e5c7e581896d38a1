import type { Example } from "../definition/method.ts";

/** Each history with its count, and any sample after which the animals were found dead. One draw of the `live-dead` design. */
const HISTORIES = `
  11110:2 11100:8 11100:1:5 11100:1:3 11011:1:5 11010:2 11000:22 11000:6:2 11000:2:3 11000:1:5
  10111:1 10110:3 10110:1:4 10101:1 10100:12 10100:2:3 10100:1:4 10010:3 10010:1:4 10001:1
  10000:91 10000:14:1 10000:11:2 10000:7:3 10000:2:4 10000:3:5 01111:5 01110:7 01110:2:5 01101:4
  01100:35 01100:7:3 01100:2:4 01100:1:5 01011:1 01010:7 01010:1:4 01001:3 01000:93 01000:19:2
  01000:8:3 01000:2:4 01000:3:5 00111:8 00111:1:5 00110:34 00110:6:4 00110:1:5 00101:21 00101:1:5
  00100:94 00100:19:3 00100:8:4 00100:7:5 00011:55 00011:8:5 00010:118 00010:13:4 00010:6:5
  00001:184 00001:16:5`;

export const ringedGeese: Example = {
  title: "Ringed geese",
  credit:
    "Simulated: 200 birds marked a year. Survival is 0.7, capture probability 0.5, reporting probability 0.3 and fidelity 0.8.",
  input: {
    study: {
      histories: HISTORIES.trim()
        .split(/\s+/)
        .map((entry) => {
          const [history, count, dead] = entry.split(":");
          return { history, count: Number(count), ...(dead && { foundDeadAfter: Number(dead) }) };
        }),
    },
  },
};
