import type { Example } from "../../definition/method.ts";

/** Each history with its count, from one draw of the `multi-state` design. */
const HISTORIES = `
  00A0:48 00AA:46 00AB:3 00AC:3 00B0:61 00BA:10 00BB:28 00BC:1 00C0:64 00CA:11 00CB:8
  00CC:17 0A00:27 0A0A:11 0A0C:2 0AA0:21 0AAA:27 0AAB:5 0AAC:1 0AB0:1 0ABA:2 0ABB:1
  0AC0:1 0ACC:1 0B00:39 0B0A:3 0B0B:7 0B0C:1 0BA0:5 0BAA:5 0BAB:1 0BB0:18 0BBA:6
  0BBB:6 0BBC:1 0BC0:7 0BCA:1 0C00:47 0C0A:7 0C0B:2 0C0C:2 0CA0:4 0CAA:7 0CAC:2
  0CB0:1 0CBA:3 0CBB:3 0CC0:19 0CCA:2 0CCC:1 A000:19 A00A:3 A0A0:6 A0AA:1 A0B0:2
  A0BB:1 A0C0:1 A0CC:1 AA00:16 AA0A:10 AA0B:1 AA0C:1 AAA0:13 AAAA:14 AAAB:1 AAB0:1
  AABB:1 AB0A:1 ABB0:2 ABBB:2 ABC0:2 ACA0:1 B000:44 B00A:1 B00B:4 B0A0:3 B0AA:4
  B0B0:1 B0BB:2 B0BC:1 B0CA:1 BA00:4 BA0A:2 BA0B:1 BAAA:4 BB00:16 BB0B:1 BBAA:1
  BBB0:3 BBBC:1 BC00:2 BC0C:1 BCAA:2 BCCA:1 C000:57 C00A:1 C00B:1 C00C:3 C0AA:2
  C0B0:1 C0C0:2 CA00:5 CA0A:2 CAA0:2 CAAA:4 CAB0:1 CB00:1 CBA0:1 CBBA:1 CC00:5
  CC0A:4 CC0C:2 CCAA:1 CCC0:2 CCCC:2`;

export const threeColonies: Example = {
  title: "Three colonies",
  credit:
    "Simulated: 100 birds marked a year in each colony. Survival is 0.85 in A, 0.75 in B and 0.6 in C, and the chances of staying are 0.85, 0.7 and 0.55.",
  input: {
    study: {
      histories: HISTORIES.trim()
        .split(/\s+/)
        .map((entry) => ({ history: entry.slice(0, 4), count: Number(entry.slice(5)) })),
    },
  },
};
