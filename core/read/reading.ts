import type { Warning } from "../result.ts";
import type { StudyOrTable } from "../study/study.ts";
import type { Understanding } from "./understanding.ts";

/** What a file holds, with how it was understood and what its reader should be told. */
export type Reading = StudyOrTable & {
  understood: Understanding;
  warnings: Warning[];
};
