import type { CountsTable } from "../../study/counts-table.ts";
import type { Study } from "../../study/study.ts";
import type { UntimedRelease } from "../reading.ts";
import type { GroupFindings } from "../table/groups.ts";
import type { Understanding } from "../understanding.ts";

/** What the reader of a shape returns. Roles, warnings and rows left out are gathered on the table. */
export type Found = ({ study: Study; counts?: undefined } | { study?: undefined; counts: CountsTable }) & {
  groups: GroupFindings;
  untimedRelease?: UntimedRelease;
  dateOrder?: Understanding["dateOrder"];
};
