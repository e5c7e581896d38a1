import type { Layout } from "./design.ts";

/** The counts of one release and the catches after it. */
export const RELEASE: Layout = {
  key: "marked",
  kinds: { marked: "number", caught: "list", recaptured: "list", unmarked: "list", times: "list" },
};

/** One release and one catch. Where a design gives lists under these names, each entry is a pair. */
export const PAIR: Layout = {
  key: "marked",
  kinds: { marked: "number", caught: "number", recaptured: "number" },
};
