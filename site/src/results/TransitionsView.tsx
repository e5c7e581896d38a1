import { transitionsTable } from "@recapture/core/output/views/effects";
import type { Result } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { lazy } from "../form/lazy.tsx";
import { DataTable } from "./DataTable.tsx";

/** With more states than this, the arrows would hide one another's labels. */
const MAX_DRAWN_STATES = 5;

const TransitionDiagram = lazy(async () => (await import("./TransitionDiagram.tsx")).TransitionDiagram);

/** A multi-state result's chances of moving, as a table and a diagram. */
export function TransitionsView({ result }: { result: Result }): JSX.Element | null {
  const { transitions = {} } = result;
  const table = transitionsTable(result);
  if (!table) return null;
  return (
    <>
      <DataTable table={table} />
      {Object.keys(transitions).length <= MAX_DRAWN_STATES && <TransitionDiagram transitions={transitions} />}
    </>
  );
}
