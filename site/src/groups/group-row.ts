import type { Refusal } from "@recapture/core/errors";
import type { GroupResult } from "@recapture/core/output/views/groups";
import type { Warning } from "@recapture/core/result/result";
import type { ComponentChildren } from "preact";

/** One group, as either page gives it: with a result, or with the reason why it has none. */
export interface GroupRow extends GroupResult {
  /** The method that gave the result, where groups may differ in it. */
  method?: ComponentChildren;
  problem?: Pick<Refusal, "detail" | "parts" | "errors">;
  /** Whether there is more to see of it. */
  opens: boolean;
  warnings: Warning[];
}
