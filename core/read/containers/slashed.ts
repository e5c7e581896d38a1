import type { Sheet } from "./sheet.ts";

/** Whether a text has rows such as "A1 0 0 11101 /forest", as the trap files of secr do. */
export function hasSlashedRows(opening: string): boolean {
  return (
    /^[ \t]*[^\s#]+([ \t]+-?[\d.]+){2,}[ \t]*\/[ \t]*[^\s/]+([ \t]|$)/m.test(opening) &&
    !/\d\/\d/.test(opening.replace(/#.*/g, ""))
  );
}

/** Drops the slash that stands before a row's covariates, and any comment after them. */
export function withoutSlashes(spaced: Sheet): Sheet {
  return {
    ...spaced,
    separator: "slashed",
    scan(visit) {
      spaced.scan((cells, line) => {
        const comment = cells.findIndex((cell, i) => i > 0 && cell[0] === "#");
        const kept = comment < 0 ? cells : cells.slice(0, comment);
        const at = kept.findIndex((cell, i) => i > 2 && cell.includes("/"));
        return visit(at < 0 ? kept : kept.toSpliced(at, 1, ...kept[at].split("/").filter(Boolean)), line);
      });
    },
  };
}

/** How many cells stand before the slash. */
export function cellsBeforeSlash(opening: string): number | undefined {
  return /^[ \t]*([^\s#][^/\n]*)\//m.exec(opening)?.[1].trim().split(/\s+/).length;
}
