import type { Answers } from "@recapture/core/advice/answers";
import type { Comparison } from "@recapture/core/advice/comparison";
import type { JSX } from "preact";
import { lineText } from "../form/lines.ts";
import { Switch } from "../form/Switch.tsx";
import type { FormField, FormTexts } from "../form/texts.ts";

const CLOSURE = ["animalsEnter", "animalsLeave"] as const;
const SURVIVAL = ["survivalSteady", "survivalDependsOnAge"] as const;

/** The questions that bear on each kind of study. */
const ASKED: Record<Comparison["design"], readonly (keyof Answers)[]> = {
  repeated: [...CLOSURE, "equalCatchability", "trapResponse", "longAbsences", ...SURVIVAL],
  robust: [...CLOSURE, "equalCatchability", "trapResponse", ...SURVIVAL],
  "two-sample": CLOSURE,
  removal: CLOSURE,
  frequencies: CLOSURE,
  "single-release": ["markedReared", "recapturesKilled", "survivalSteady"],
  recoveries: SURVIVAL,
  "dead-recovery": ["survivalSteady"],
  "multi-state": [],
  "live-dead": [],
  "known-fate": [],
};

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
  /** The kind of study, or that of each group. */
  designs: readonly Comparison["design"][];
  texts: FormTexts;
  disabled: boolean;
  onChange(texts: FormTexts): void;
}

/** What the field worker knows. An answer that was given stays in view, whatever the design. */
export function Questions({ questions, designs, texts, disabled, onChange }: Props): JSX.Element {
  const asked = questions.filter(
    (question) =>
      designs.flatMap((design) => ASKED[design]).some((name) => name === question.name) ||
      (question.kind === "flag" && lineText(texts, question) !== ""),
  );
  return (
    <fieldset class="questions" disabled={disabled}>
      <legend class="caption">What you know can change the advice</legend>
      {asked.map((question) => (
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
      ))}
    </fieldset>
  );
}
