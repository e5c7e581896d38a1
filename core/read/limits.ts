/** What files need beyond `LIMITS` to fit in a Worker's memory. test/bench/reading.ts measures each at its limit. */
export const FILE_LIMITS = {
  /** Blank ones included: room for a whole Excel sheet. */
  lines: 1_100_000,
  lineLength: 100_000,
  columns: 2_000,
  captures: 8_000_000,
  /** Different dates, which may be more than the samples that they fall in. */
  dates: 20_000,
  unzippedBytes: 8 * 1024 * 1024,
  /** Over all of a workbook's sheets, blank ones included. */
  workbookRows: 100_000,
  /** Rows times columns, over all of a workbook's sheets. */
  workbookCells: 1_500_000,
  sheets: 100,
} as const;
