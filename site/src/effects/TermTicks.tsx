import { type Term, termKey } from "@recapture/core/models/formula";
import { termLabel } from "@recapture/core/output/sentences/term-names";
import type { JSX } from "preact";
import { Ticks } from "../form/Ticks.tsx";
import type { FormField } from "../form/texts.ts";
import { afterTick, offeredTerms, type TermSource } from "./terms.ts";

interface Props {
  legend: string;
  field: FormField;
  source: TermSource;
  ticked: readonly Term[];
  onChange(ticked: Term[]): void;
}

/** A box for each thing that one rate may depend on. */
export function TermTicks({ legend, field, source, ticked, onChange }: Props): JSX.Element {
  const offered = offeredTerms(field, source, ticked);
  const terms = new Map([...ticked, ...offered].map((term) => [termKey(term), term]));
  const termAt = (key: string): Term => terms.get(key) ?? [];
  function noteOf(key: string): string | undefined {
    const attribute = source.attributes.find(({ name }) => termKey([name]) === key);
    return attribute && (attribute.levels ? `(${attribute.levels} groups)` : "(a number)");
  }
  return (
    <Ticks
      {...{ legend, noteOf }}
      offered={offered.map(termKey)}
      ticked={ticked.map(termKey)}
      labelOf={(key) => termLabel(termAt(key))}
      onChange={(keys) => onChange(afterTick(ticked, keys.map(termAt)))}
    />
  );
}
