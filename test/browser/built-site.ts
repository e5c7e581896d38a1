import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const DIST = fileURLToPath(new URL("../../site/dist/", import.meta.url));

/** The HTML of every built page, by its path. */
export const pages = new Map(
  readdirSync(DIST, { recursive: true })
    .filter((file) => file.endsWith(".html"))
    .map((file) => [
      `/${file.replaceAll(sep, "/").replace(/index\.html$|\.html$/, "")}`,
      readFileSync(join(DIST, file), "utf8"),
    ]),
);
