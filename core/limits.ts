/** The most that any input may hold. Each is checked before the work that it bounds. */
export const LIMITS = {
  bodyBytes: 20 * 1024 * 1024,
  rows: 500_000,
  samples: 1_000,
  count: 1_000_000_000,
} as const;
