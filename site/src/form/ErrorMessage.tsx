import type { Fault } from "@recapture/core/errors";
import { detailOf } from "@recapture/core/text/message";
import type { JSX } from "preact";
import type { Failure } from "../api/request.ts";
import { usePlainMessage } from "./page-options.ts";

/** Why there is no answer. `fieldFaults` are already shown beside their fields. */
export function ErrorMessage({
  fieldFaults = [],
  failure,
}: {
  fieldFaults?: readonly Fault[];
  failure?: Failure;
}): JSX.Element {
  const plain = usePlainMessage();
  if (fieldFaults.length === 0) return <p class="fault">{failure && plain(detailOf(failure))}</p>;
  return (
    <p class="no-result">
      No result yet: see the marked entry.<span class="sr-only"> {plain(fieldFaults[0])}</span>
    </p>
  );
}
