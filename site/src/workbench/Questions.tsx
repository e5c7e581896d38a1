import type { Answers } from "@recapture/core/advice/answers";
import { PROTOCOLS, type Protocol } from "@recapture/core/protocols";
import type { JSX } from "preact";
import { Field } from "../form/Field.tsx";
import { lineText } from "../form/lines.ts";
import { Switch } from "../form/Switch.tsx";
import type { FormField, FormTexts } from "../form/texts.ts";

const ANSWERS = [
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
  { value: "", label: "Not sure" },
];

export function withAnswers(texts: FormTexts, answers: Answers): FormTexts {
  return {
    ...texts,
    ...Object.fromEntries(Object.entries(answers).map(([name, said]) => [name, String(said)])),
  };
}

interface Props {
  questions: readonly FormField[];
  /** That of the study, or of each group. */
  protocols: readonly Protocol[];
  texts: FormTexts;
  disabled: boolean;
  onChange(texts: FormTexts): void;
}

/** What the field worker knows. An answer that was given stays in view, whatever the protocol. */
export function Questions({ questions, protocols, texts, disabled, onChange }: Props): JSX.Element | null {
  const asked = questions.filter(
    (question) =>
      (question.kind === "flag" || question.kind === "choice") &&
      (protocols.some((protocol) => PROTOCOLS[protocol].questions.includes(question.name)) ||
        lineText(texts, question) !== ""),
  );
  if (asked.length === 0) return null;
  return (
    <fieldset class="questions" disabled={disabled}>
      <legend class="caption">What you know can change the advice</legend>
      {asked.map((question) =>
        question.kind === "choice" ? (
          <Field
            key={question.name}
            field={question}
            text={lineText(texts, question)}
            faults={[]}
            onInput={(answer) => onChange({ ...texts, [question.name]: answer })}
          />
        ) : (
          <div key={question.name}>
            <p>
              <strong>{question.label}</strong> <span class="hint">{question.description}</span>
            </p>
            <Switch
              label={question.label}
              choices={ANSWERS}
              value={lineText(texts, question)}
              onChange={(answer) => onChange({ ...texts, [question.name]: answer })}
            />
          </div>
        ),
      )}
    </fieldset>
  );
}
