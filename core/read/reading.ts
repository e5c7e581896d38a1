import type { Warning } from "../result.ts";
import type { CountsTable } from "../study/counts-table.ts";
import type { Study } from "../study/study.ts";
import type { Understanding } from "./understanding.ts";

/** What a file holds, with how it was understood and what its reader should be told. */
export type Reading = ({ study: Study; table?: undefined } | { study?: undefined; table: CountsTable }) & {
  understood: Understanding;
  warnings: Warning[];
};
