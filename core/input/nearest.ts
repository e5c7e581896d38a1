import { distance } from "fastest-levenshtein";
import { truncate } from "../text/wording.ts";

/** The known name that is fewest edits from a mistyped one, ignoring case. */
export function nearestName(name: string, known: readonly string[]): string {
  const typed = truncate(name).toLowerCase();
  const costs = known.map((candidate) => {
    const lower = candidate.toLowerCase();
    // A name cut short, such as "jolly", is nearer than its missing letters suggest.
    return typed.length >= 3 && lower.startsWith(typed) ? 0.5 : distance(typed, lower);
  });
  return known[costs.indexOf(Math.min(...costs))];
}
