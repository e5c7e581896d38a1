import { formatCount } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import type { Job } from "./use-job.ts";

interface Props {
  job: Omit<Job<unknown>, "start">;
  done: number;
  total: number;
  /** What is being counted, in the plural. */
  unit: string;
  disabled?: boolean;
  onRun(): void;
  /** Given when a run has stopped short, and can go on. */
  onResume?(): void;
}

/** Run and Cancel are one button, so that the keyboard keeps its place. A double click counts as one click. */
export function RunControls({ job, done, total, unit, disabled, onRun, onResume }: Props): JSX.Element {
  const { running, cancelled, cancel } = job;
  const act = running ? cancel : onRun;
  return (
    <div class="actions run-controls">
      <button type="button" class="primary" disabled={disabled} onClick={({ detail }) => detail < 2 && act()}>
        {running ? "Cancel" : "Run"}
      </button>
      {!running && onResume && (
        <button type="button" onClick={onResume}>
          Carry on
        </button>
      )}
      {running && <progress aria-label="Progress" value={done} max={total} />}
      {(running || cancelled || onResume) && (
        <span class="hint">
          {!running && "Stopped at "}
          {formatCount(done)} of {formatCount(total)} {unit}.
        </span>
      )}
    </div>
  );
}
