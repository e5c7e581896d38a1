import { type GroupKey, groupLabel } from "@recapture/core/result/grouped";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** Names the group that is open, with the way back. It takes the focus from the button that opened it. */
export function OpenGroupBar({ group, onClose }: { group: GroupKey; onClose(): void }): JSX.Element {
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (document.activeElement === document.body) back.current?.focus();
  }, []);
  return (
    <div class="actions open-group">
      <button ref={back} type="button" onClick={onClose}>
        <span aria-hidden="true">←</span> All groups
      </button>
      <span>
        Showing <strong>{groupLabel(group)}</strong> alone
      </span>
    </div>
  );
}
