import { memoryLimit } from "../limits.ts";

/** What files need beyond `LIMITS` to fit in a Worker's memory. test/bench/limits.ts measures each at its limit. */
export const FILE_LIMITS = {
  /** Blank ones included: room for a whole Excel sheet. */
  get lines(): number {
    return memoryLimit(1_100_000);
  },
  lineLength: 100_000,
  columns: 2_000,
  get captures(): number {
    return memoryLimit(8_000_000);
  },
  /** Different dates, which may be more than the samples that they fall in. */
  dates: 20_000,
  get unzippedBytes(): number {
    return memoryLimit(22 * 2 ** 20);
  },
  /** Of those, all but the long sheets, which are read a run of rows at a time. */
  get workbookTextBytes(): number {
    return memoryLimit(5 * 2 ** 20);
  },
  /** Over all of a workbook's sheets, blank ones included. */
  get workbookRows(): number {
    return memoryLimit(150_000);
  },
  /** Rows times columns, over all of a workbook's sheets. */
  get workbookCells(): number {
    return memoryLimit(1_500_000);
  },
  sheets: 100,
} as const;
