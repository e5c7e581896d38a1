/** The mean length of each unit in days. A month is a twelfth of a Julian year. */
export const DAYS_IN_UNIT = { day: 1, week: 7, month: 30.4375, year: 365.25 } as const;

export type TimeUnit = keyof typeof DAYS_IN_UNIT;
