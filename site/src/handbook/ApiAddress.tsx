import { shellWord } from "@recapture/core/text/shell-word";
import type { JSX } from "preact";
import { CopyBox } from "../export/CopyBox.tsx";
import { useOrigin } from "../export/use-origin.ts";

/** Sets the shell variable that the printed calls use. */
export function ApiAddress(): JSX.Element {
  return (
    <div class="not-content">
      <CopyBox label="the API's address" text={`API=${shellWord(`${useOrigin()}/api/v1`)}`} code />
    </div>
  );
}
