// Whether a study with detectors is short enough for its animals to have kept their places.
import { DAYS_IN_UNIT } from "../result/time-unit.ts";
import { formatCount } from "../text/wording.ts";
import { unitOf } from "./schedule.ts";
import { sessionsFound } from "./sessions.ts";
import type { Study } from "./study.ts";

/** Judgements: surveys of large carnivores last up to half a year, and trips within a season make one survey. */
const MAX_DAYS = { unbroken: 183, inSessions: 90 };

/** Why a study seems to be more than one survey, if it does. `allowance` multiplies the days that an unbroken one may last. */
export function whyLong(study: Study, allowance = 1): string | undefined {
  if (study.detectors?.surveyAttribute !== undefined) return undefined;
  const given = { ...study, ...study.asGiven };
  const [{ times }, unit] = [given, unitOf(given)];
  const days = unit && Math.round((times[times.length - 1] - times[0]) * DAYS_IN_UNIT[unit]);
  if (days && days > allowance * MAX_DAYS.unbroken) return `The samples span ${formatCount(days)} days.`;
  const inSessions =
    (days ?? Number.POSITIVE_INFINITY) > MAX_DAYS.inSessions && sessionsFound(given).length > 0;
  return inSessions ? "The samples fall in separate sessions." : undefined;
}
