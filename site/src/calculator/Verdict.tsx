import type { Fault } from "@recapture/core/errors";
import type { Result } from "@recapture/core/result";
import type { JSX } from "preact";
import type { Query } from "../api/query.ts";
import type { Asking } from "../api/use-answer.ts";
import { headlineOf, type Results } from "../results/headline.ts";
import { CarryLink } from "./CarryLink.tsx";

interface Props {
  asking: Asking<Result>;
  results: Results;
  /** The faults that are already shown beside their fields. */
  beside: readonly Fault[];
  /** What is needed to offer the same data to the methods that a refusal names. */
  carry?: { titles: Record<string, string>; query: Query };
}

function Message({ asking: { latest, busy, retry }, results, beside, carry }: Props): JSX.Element {
  if (beside.length > 0) {
    return (
      <p class="held">
        No result yet: see the marked entry.<span class="sr-only"> {beside[0].message}</span>
      </p>
    );
  }
  if (!latest)
    return <p>{busy ? "Calculating…" : "Enter your data above, and the result will appear here."}</p>;
  if (!latest.failure) {
    const parts = headlineOf(latest.answer, results);
    return <p class="headline">{parts.map((part, i) => (i % 2 === 1 ? <strong>{part}</strong> : part))}</p>;
  }
  const { detail, errors, alternatives, passing } = latest.failure;
  return (
    <div class="stack">
      {[...new Set([detail, ...errors.map(({ message }) => message)])].map((message) => (
        <p class="fault">{message}</p>
      ))}
      <div class="actions">
        {passing && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )}
        {alternatives.map(
          (id) =>
            carry?.titles[id] && (
              <CarryLink key={id} method={id} query={carry.query}>
                Try {carry.titles[id]}
              </CarryLink>
            ),
        )}
      </div>
    </div>
  );
}

/** The answer in a sentence, or why there is none. It stays in view while a long form is being filled in. */
export function Verdict(props: Props): JSX.Element {
  return (
    <div class="verdict" role="status" aria-busy={props.asking.busy}>
      <Message {...props} />
    </div>
  );
}
