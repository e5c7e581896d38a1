import type { Fault } from "@recapture/core/errors";
import type { JSX } from "preact";
import { usePlainMessage } from "./page-options.ts";

export function Faults({ id, faults }: { id?: string; faults: readonly Fault[] }): JSX.Element | null {
  const plain = usePlainMessage();
  if (faults.length === 0) return null;
  return (
    <div id={id} class="faults">
      {faults.map((fault) => (
        <p class={fault.value === null ? "fault blank" : "fault"}>{plain(fault)}</p>
      ))}
    </div>
  );
}
