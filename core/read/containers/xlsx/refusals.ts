import { malformed, type RecaptureError } from "../../../errors.ts";
import { type HostLimits, overHostLimit } from "../../../limits.ts";
import { countWork } from "../../../numerics/work.ts";
import { formatCount } from "../../../text/wording.ts";

export const AS_CSV = "Save the sheet as CSV, which may be larger.";

/** `fault` finishes the sentence "The workbook is damaged:". */
export function damagedWorkbook(fault: string): RecaptureError {
  return malformed(`The workbook is damaged: ${fault}. Open it and save it again, as .xlsx or CSV.`);
}

const COUNTED = {
  rows: ["workbookRows", "rows. Delete any stray cell far below the table"],
  cells: ["workbookCells", "cells. Delete any stray cell far from the table"],
  mergedCells: ["workbookCells", "cells in merged ranges"],
  mergedRanges: ["workbookMergedRanges", "merged ranges"],
  strings: ["workbookCells", "different texts"],
  formats: ["workbookCells", "cell formats"],
  characters: ["workbookCharacters", "characters in its cells"],
} as const;

/** A few bytes of XML can stand for many of these, so the work of unzipping does not cover them. */
const MICROSECONDS: Partial<Record<keyof typeof COUNTED, number>> = {
  rows: 0.15,
  cells: 0.05,
  mergedCells: 0.05,
  characters: 0.003,
};

/** Counts something that the reader is about to keep, and refuses the workbook once there is too much of it. */
export type Quota = (what: keyof typeof COUNTED, amount: number) => void;

export function workbookQuota(limits: HostLimits): Quota {
  const used: Partial<Record<keyof typeof COUNTED, number>> = {};
  return (what, amount) => {
    const total = (used[what] ?? 0) + amount;
    used[what] = total;
    const [limit, words] = COUNTED[what];
    if (total <= limits[limit]) return countWork(amount * (MICROSECONDS[what] ?? 0));
    throw overHostLimit(
      limits,
      `The workbook has more than the limit of ${formatCount(limits[limit])} ${words}. ${AS_CSV}`,
    );
  };
}
