import type { Fault } from "@recapture/core/errors";
import { MODEL_LIMITS } from "@recapture/core/models/limits";
import { fixedPhrase, termLabel } from "@recapture/core/output/sentences/term-names";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Faults } from "../form/Faults.tsx";
import { Field } from "../form/Field.tsx";
import { Line } from "../form/Line.tsx";
import { Menu } from "../form/Menu.tsx";
import type { FormField } from "../form/texts.ts";
import { type Condition, entryOf, type FixedRow, fixedRows, fixedText } from "./fixed-rows.ts";
import { fixingTerms, type TermSource } from "./terms.ts";

export interface FixedValuesProps {
  field: FormField;
  /** The formulas of the parameters that are in the model. */
  formulas: readonly FormField[];
  source: TermSource;
  text: string;
  faults: readonly Fault[];
  onInput(text: string): void;
}

const parameterOf = ({ name }: FormField): string => name.replace(/Model$/, "");

const WHERE_LABELS = new Map([
  ["time", "Occasion"],
  ["from", "From state"],
  ["to", "To state"],
]);

/** A move is named by both its states. Any other value is most often fixed on one occasion. */
function blankRow(formula: FormField): FixedRow {
  const terms = formula.fixedBy?.includes("from") ? formula.fixedBy : fixingTerms(formula).slice(0, 1);
  return { parameter: parameterOf(formula), where: terms.map((term) => ({ term, values: "" })), value: "" };
}

interface RowProps extends Pick<FixedValuesProps, "formulas" | "source"> {
  row: FixedRow;
  place: number;
  onChange(row: FixedRow): void;
  onRemove(): void;
}

function Row({ row, place, formulas, source, onChange, onRemove }: RowProps): JSX.Element {
  const formulaOf = (parameter: string): FormField | undefined =>
    formulas.find((formula) => parameterOf(formula) === parameter);
  const formula = formulaOf(row.parameter);
  const unused = (formula ? fixingTerms(formula, source) : []).filter((name) =>
    row.where.every(({ term }) => term !== name),
  );
  const conditions: Condition[] = row.where.length > 0 ? row.where : [{ term: "", values: "" }];
  const setWhere = (where: Condition[]): void =>
    onChange({ ...row, where: where.filter(({ term }) => term) });
  function setParameter(parameter: string): void {
    const next = formulaOf(parameter);
    const isUntouched = row.where.length > 0 && row.where.every(({ values }) => values === "");
    onChange({ ...row, parameter, ...(next && isUntouched && { where: blankRow(next).where }) });
  }
  const entry = entryOf(row);
  return (
    <fieldset class="fixed-row stack" aria-label={`Fixed value ${place}`}>
      <div class="fields">
        <Menu
          name="parameter"
          label="Parameter"
          choices={formulas.map((one) => ({ value: parameterOf(one), label: one.label }))}
          value={row.parameter}
          onChange={setParameter}
        />
        <Line label="Fixed at" text={row.value} onInput={(value) => onChange({ ...row, value })} />
      </div>
      {conditions.map(({ term, values }, i) => (
        <div class="fields" key={i}>
          <Menu
            name="term"
            label={i === 0 ? "Where" : "And where"}
            choices={[
              ...[term, ...unused]
                .filter(Boolean)
                .map((value) => ({ value, label: WHERE_LABELS.get(value) ?? termLabel([value]) })),
              { value: "", label: conditions.length > 1 ? "Remove this condition" : "Everywhere" },
            ]}
            value={term}
            onChange={(name) => setWhere(conditions.with(i, { term: name, values }))}
          />
          {term && (
            <Line
              label="Is"
              text={values}
              onInput={(text) => setWhere(conditions.with(i, { term, values: text }))}
            />
          )}
        </div>
      ))}
      <p class="hint">
        {entry
          ? `This holds ${fixedPhrase(entry)}.`
          : "This is not used until it has a number, and every box is filled in."}
      </p>
      <div class="actions">
        {row.where.length > 0 && unused.length > 0 && (
          <button type="button" onClick={() => setWhere([...row.where, { term: unused[0], values: "" }])}>
            Add a condition
          </button>
        )}
        <button type="button" aria-label={`Remove fixed value ${place}`} onClick={onRemove}>
          Remove
        </button>
      </div>
    </fieldset>
  );
}

/** A row for each value that is held, in place of the option's JSON. */
export function FixedValues({ formulas, source, ...line }: FixedValuesProps): JSX.Element {
  const { text, faults, onInput } = line;
  const [typed, setTyped] = useState<FixedRow[]>([]);
  const adder = useRef<HTMLButtonElement>(null);
  // Something else may have set the option, as a link or an example does.
  const rows = fixedText(typed) === text ? typed : fixedRows(text);
  if (!rows) return <Field {...line} />;
  function change(changed: FixedRow[]): void {
    setTyped(changed);
    if (fixedText(changed) !== text) onInput(fixedText(changed));
  }
  return (
    <>
      <p class="hint">
        Hold a rate at a value that you know, such as capture at 0 in a year with no fieldwork. An occasion
        goes by its number from 1, its year or its date, and an interval by its start. Under “Is”, write a
        list as “3, 5”, a range as “2..” for 2 and over, and yes or no as 1 or 0.
      </p>
      {rows.map((row, i) => (
        <Row
          key={i}
          {...{ row, formulas, source }}
          place={i + 1}
          onChange={(changed) => change(rows.with(i, changed))}
          onRemove={() => {
            change(rows.toSpliced(i, 1));
            adder.current?.focus();
          }}
        />
      ))}
      <Faults faults={faults} />
      <div class="actions">
        <button
          ref={adder}
          type="button"
          disabled={rows.length >= MODEL_LIMITS.fixedValues}
          onClick={() =>
            change([...rows, blankRow(formulas.find(({ name }) => name === "captureModel") ?? formulas[0])])
          }
        >
          Add a fixed value
        </button>
      </div>
    </>
  );
}
