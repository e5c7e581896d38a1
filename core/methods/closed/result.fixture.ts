import { expect } from "vitest";

export const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** Matches an object whose named numbers agree to so many decimal places. */
export function near(numbers, digits) {
  return Object.fromEntries(
    Object.entries(numbers).map(([name, value]) => [name, expect.closeTo(value, digits)]),
  );
}

/** A study as JSON, from the number of animals with each history. A history ending in "!" was removed. */
export function studyOf(animals) {
  const histories = Object.entries(animals).map(([key, count]) => ({
    history: key.replace("!", ""),
    count,
    removed: key.endsWith("!"),
  }));
  return { histories };
}
