// MARK's nest survival input: after "Nest Survival Group=1;", a record for each nest with five values and any covariates.

import type { HostLimits } from "../../limits.ts";
import { oneTo } from "../../numerics/sums.ts";
import type { TextStream } from "../decode.ts";
import { inpSheet, openingWords } from "./inp.ts";
import { emitRow, type Sheet } from "./sheet.ts";

const HEADER = ["group", "first found", "last present", "last checked", "failed", "freq"];

export function holdsNestRecords(text: TextStream): boolean {
  return /(^|; )nest survival group\b/i.test(openingWords(text).join(" "));
}

/** The records as a table of tracks, under a header that stands on the line of the first group's statement. */
export function nestRecordsSheet(text: TextStream, limits: HostLimits): Sheet {
  const records = inpSheet(text, limits);
  return {
    format: "delimited",
    separator: "inp",
    limits,
    scan(visit) {
      let [group, headerLine, hasHeader] = ["G1", 0, false];
      records.scan((cells, line) => {
        if (/^nest$/i.test(cells[0])) {
          const number = /\d+$/.exec(cells.join(""))?.[0] ?? "1";
          // A bare number would be taken for a measurement.
          group = records.groupLabels?.[Number(number) - 1] ?? `G${number}`;
          headerLine ||= line;
          return false;
        }
        if (!hasHeader) {
          hasHeader = true;
          const covariates = oneTo(Math.max(0, cells.length + 1 - HEADER.length)).map((i) => `covariate${i}`);
          if (emitRow([...HEADER, ...covariates], headerLine, visit, limits)) return true;
        }
        return emitRow([group, ...cells], Math.max(line, headerLine + 1), visit, limits);
      });
    },
  };
}
