const MILLISECONDS_A_DAY = 86_400_000;
const ISO_DATE = /^(\d{4})-(\d{2})-(\d{2})(?:[T ]\d{2}:\d{2}[\d:.]*(?:Z|[+-][\d:]{2,5})?)?$/;

/** Days since 1 January 1970, or null if the calendar has no such date. Months count from 1. */
export function dayNumber(year: number, month: number, day: number): number | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.getTime() / MILLISECONDS_A_DAY : null;
}

/** The day of an ISO date as it is written. A time of day and a zone are allowed, and ignored. */
export function dayFromIso(text: string): number | null {
  const match = ISO_DATE.exec(text);
  return match && dayNumber(Number(match[1]), Number(match[2]), Number(match[3]));
}

export function isoFromDay(day: number): string {
  return new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}
