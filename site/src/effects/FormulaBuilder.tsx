import { formatFormula, termsOf } from "@recapture/core/models/formula";
import type { JSX } from "preact";
import { useContext, useId } from "preact/hooks";
import { type FormField, textOf } from "../form/texts.ts";
import { FormulaDataContext } from "./formula-data.ts";
import { TermTicks } from "./TermTicks.tsx";
import { useTermSource } from "./use-term-source.ts";

interface Props {
  field: FormField;
  text: string;
  onInput(text: string): void;
}

/** Boxes that write a formula, and the formula itself for those who prefer to type it. */
export function FormulaBuilder({ field, text, onInput }: Props): JSX.Element {
  const id = useId();
  const source = useTermSource();
  const page = useContext(FormulaDataContext);
  return (
    <>
      <TermTicks
        {...{ field, source }}
        legend={`${field.label} depends on`}
        ticked={termsOf(text || textOf(field.default)) ?? []}
        onChange={(terms, initialAge) =>
          initialAge && page
            ? page.setOptions({ [field.name]: formatFormula(terms), initialAge })
            : onInput(formatFormula(terms))
        }
      />
      <div class="field">
        <label for={id}>Formula for {field.label.toLowerCase()}</label>
        <input
          {...{ id }}
          type="text"
          autocomplete="off"
          spellcheck={false}
          value={text}
          placeholder={textOf(field.default)}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      </div>
    </>
  );
}
