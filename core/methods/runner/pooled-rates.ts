import { QUANTITIES } from "../../result/quantities.ts";
import type { Warning } from "../../result/result.ts";
import { gapsBetween, type Schedule } from "../../study/schedule.ts";
import { msg } from "../../text/message.ts";
import type { Method } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";

/** One warning or none. After pooling a study with no times, a rate is easily read as one between the pooled samples. */
export function ratesOfPooled(
  { results }: Method,
  { times, untimed, pooledFrom, timeUnit }: Schedule,
): Warning[] {
  if (!untimed || !pooledFrom || timeUnit || gapsBetween(times).every((gap) => gap === 1)) return [];
  if (!Object.values(results).some((names) => names.some((name) => QUANTITIES[name].perTime))) return [];
  const message = msg`The study has no times, so the unit of time is the gap between two samples as they were before pooling. A rate is for that short gap, and not from one pooled sample to the next. [Give each sample's date or time as "times".]`;
  return [warning("rates-before-pooling", message)];
}
