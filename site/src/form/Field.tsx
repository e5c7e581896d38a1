import type { Fault } from "@recapture/core/errors";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { Faults } from "./Faults.tsx";
import { type FormField, textOf } from "./texts.ts";

interface Props {
  field: FormField;
  text: string;
  faults: readonly Fault[];
  onInput(text: string): void;
  /** More ways to fill it in. */
  children?: ComponentChildren;
}

const FORMATS: Partial<Record<FormField["kind"], string>> = {
  list: "Put commas between the entries.",
  rows: "Write them as 1, 2; 3, 4, 5.",
};

function Control({ id, field, text, faults, onInput }: Props & { id: string }): JSX.Element {
  const { name, kind, choices = [] } = field;
  const shared = {
    id,
    name,
    "aria-invalid": faults.length > 0,
    "aria-describedby": faults.length > 0 ? `${id}-faults ${id}-hint` : `${id}-hint`,
  };
  const typed = { ...shared, value: text, autocomplete: "off", spellcheck: false };
  const emit = (event: { currentTarget: { value: string } }): void => onInput(event.currentTarget.value);
  const chosen = text || textOf(field.default);

  if (kind === "flag" && !field.choices)
    return (
      <input
        {...shared}
        type="checkbox"
        checked={chosen === "true"}
        onChange={(event) => onInput(String(event.currentTarget.checked))}
      />
    );
  if (kind === "json") return <textarea {...typed} rows={6} onInput={emit} />;
  if (kind === "choice" || kind === "flag") {
    const stray = chosen !== "" && !choices.some(({ value }) => value === chosen);
    return (
      <select {...shared} value={chosen} onChange={emit}>
        {field.default === undefined && (
          <option value="">
            {field.unset ?? (field.required || faults.length > 0 ? "Choose…" : "Automatic")}
          </option>
        )}
        {stray && <option value={chosen}>{chosen}</option>}
        {choices.map(({ value, label }) => (
          <option value={value}>{label}</option>
        ))}
      </select>
    );
  }
  return (
    <input
      {...typed}
      type="text"
      inputMode={kind === "number" && field.required ? "decimal" : "text"}
      placeholder={textOf(field.default)}
      onInput={emit}
    />
  );
}

/** One control, with its label, its meaning and its faults. */
export function Field(props: Props): JSX.Element {
  const id = useId();
  const { kind, choices, label, description } = props.field;
  return (
    <div class={`field ${kind === "flag" && choices ? "choice" : kind}`}>
      <label for={id}>{label}</label>
      <Control {...props} id={id} />
      <Faults id={`${id}-faults`} faults={props.faults} />
      <p id={`${id}-hint`} class="hint">
        {description} {FORMATS[kind]}
      </p>
      {props.children}
    </div>
  );
}
