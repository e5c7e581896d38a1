import type { JSX } from "preact";

interface Props {
  label: string;
  choices: readonly (readonly [value: string | number, label: string])[];
  value?: string | number;
  onChange(value: string): void;
}

/** A menu whose label is only for a screen reader. `Menu` shows its label. */
export function Select({ label, choices, value, onChange }: Props): JSX.Element {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {choices.map(([choice, text]) => (
        <option value={choice}>{text}</option>
      ))}
    </select>
  );
}
