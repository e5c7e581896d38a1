import type { JSX } from "preact";
import { draftOf } from "../calculator/draft.ts";
import type { Drafting } from "../calculator/use-draft.ts";
import type { Bench } from "./bench.ts";

interface Props {
  bench: Bench;
  drafting: Drafting;
  /** Which of them the data are, or −1. */
  example: number;
}

export function Examples({ bench, drafting: { draft, ready, change }, example }: Props): JSX.Element {
  return (
    <div class="examples actions">
      <span class="caption">Examples</span>
      {bench.examples.map(({ kind, title, input }, i) => (
        <button
          type="button"
          title={title}
          disabled={!ready}
          aria-pressed={i === example}
          onClick={() => change(draftOf(bench, { input }, draft), true)}
        >
          {kind}
        </button>
      ))}
    </div>
  );
}
