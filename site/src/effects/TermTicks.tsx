import { type Term, termKey } from "@recapture/core/models/formula";
import { termLabel } from "@recapture/core/output/sentences/term-names";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Disclosure } from "../form/Disclosure.tsx";
import { Ticks } from "../form/Ticks.tsx";
import type { FormField } from "../form/texts.ts";
import { TermMaker } from "./TermMaker.tsx";
import { afterTick, measuresOf, offeredTerms, type TermSource, withTerm } from "./terms.ts";

interface Props {
  legend: string;
  field: FormField;
  source: TermSource;
  ticked: readonly Term[];
  /** `initialAge` is the column that a new term of age needs. */
  onChange(ticked: Term[], initialAge?: string): void;
}

/** A box for each thing that one rate may depend on, and a way to make more from ages and other numbers. */
export function TermTicks({ legend, field, source, ticked, onChange }: Props): JSX.Element {
  // A term that the user made keeps its box, and the focus, when it is unticked.
  const [unticked, setUnticked] = useState<string[]>([]);
  const offered = offeredTerms(field, source, ticked, unticked);
  const terms = new Map([...ticked, ...offered].map((term) => [termKey(term), term]));
  const termAt = (key: string): Term => terms.get(key) ?? [];
  const measures = measuresOf(field, source);
  function noteOf(key: string): string | undefined {
    const attribute = source.attributes.find(({ name }) => termKey([name]) === key);
    if (!attribute) return undefined;
    return `(${attribute.levels ? `${attribute.levels} groups` : "a number"}${attribute.changes ? ", changing with time" : ""})`;
  }
  function tick(keys: string[]): void {
    const gone = ticked.filter((term) => term.length === 1 && !keys.includes(termKey(term)));
    setUnticked([...unticked, ...gone.flat()]);
    onChange(afterTick(ticked, keys.map(termAt)));
  }
  const hasAges = measures.includes("timeSinceMarking");
  return (
    <>
      <Ticks
        {...{ legend, noteOf }}
        offered={offered.map(termKey)}
        ticked={ticked.map(termKey)}
        labelOf={(key) => termLabel(termAt(key))}
        onChange={tick}
      />
      {measures.length > 0 && (
        <Disclosure
          title={`${hasAges ? "Age classes" : "Classes"} and curves for ${field.label.toLowerCase()}`}
        >
          <TermMaker
            {...{ measures, source }}
            onAdd={(name, column) => onChange(withTerm(ticked, name), column)}
          />
        </Disclosure>
      )}
    </>
  );
}
