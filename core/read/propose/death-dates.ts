import { TIME_ROLES } from "../../roles.ts";
import { deathTimeIn } from "../execute/death-dates.ts";
import { isMissing } from "../table/cells.ts";
import { normaliseName } from "../table/names.ts";
import type { Draft } from "./draft.ts";

const DEATH_DATE = /^(date(of)?(death|dead|died|founddead)|(death|dead|died|founddead)date)$/;

/** A judgement: on the row of a recovery the two times nearly always agree, and on that of a ringing they often do not. */
const MIN_SHARE_APART = 0.25;

/** Finds a column that dates a later death on the row of a live capture. */
export function proposeDeathDates(table: Draft): void {
  const column = table.unused().find((each) => DEATH_DATE.test(normaliseName(table.names[each])));
  const times = table.withRole(...TIME_ROLES);
  if (column === undefined || table.has("deathDate") || times.length !== 1) return;
  let [deaths, apart] = [0, 0];
  table.eachRow((cells) => {
    const [death, time] = [cells[column], cells[times[0]]];
    if (isMissing(death)) return;
    deaths++;
    apart += Number(!isMissing(time) && deathTimeIn(death, time) !== time);
  });
  if (apart > MIN_SHARE_APART * deaths) table.assign(column, "deathDate");
}
