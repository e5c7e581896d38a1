import { attempt, RecaptureError } from "@recapture/core/errors";
import { breaksOf, classLabels } from "@recapture/core/input/cuts";
import { type Call, callText } from "@recapture/core/models/calls";
import { termLabel } from "@recapture/core/output/sentences/term-names";
import { formatList } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Line } from "../form/Line.tsx";
import { Menu } from "../form/Menu.tsx";
import { ageColumns, type TermSource } from "./terms.ts";

interface Props {
  /** The numbers that the formula may name. */
  measures: readonly string[];
  source: TermSource;
  /** `initialAge` comes with a term of the animals' age. */
  onAdd(name: string, initialAge?: string): void;
}

const MEASURES = new Map([
  ["currentAge", "Age, from a column of age at marking"],
  ["trend", "Time since the first sample"],
]);

const SHAPES = {
  cut: "Classes",
  line: "A steady rise or fall",
  I: "A curve, with its square",
  log: "Its logarithm",
  factor: "A group for each value",
};

/** Makes a term from an age or another number, so that nobody has to write cut(), log() or I(). */
export function TermMaker({ measures, source, onAdd }: Props): JSX.Element {
  const [chosen, setChosen] = useState({ measure: "", column: "", shape: "cut", breaks: "" });
  const [isTried, setTried] = useState(false);
  const choose = (name: keyof typeof chosen) => (value: string) => setChosen({ ...chosen, [name]: value });
  const variable = measures.includes(chosen.measure) ? chosen.measure : measures[0];
  const columns = ageColumns(source);
  const column =
    [chosen.column, source.initialAge].find((name) => name && columns.includes(name)) ?? columns[0];
  const isAge = variable === "currentAge" && !columns.includes(variable);
  const { shape } = chosen;

  const typed = chosen.breaks.split(/[\s,;]+/).filter(Boolean);
  const breaks = attempt(() => breaksOf({ column: variable, breaks: typed }));
  const classes = breaks instanceof RecaptureError || typed.length === 0 ? undefined : classLabels(breaks);
  const fault = {
    field: "breaks",
    message: "Give one or more numbers, from the lowest to the highest, such as 1, 3.",
  };
  const unit =
    /^(timeSinceMarking|currentAge|trend)$/.test(variable) && source.timeUnit
      ? `, in ${source.timeUnit}s`
      : "";

  function add(): void {
    setTried(shape === "cut" && !classes);
    if (shape === "cut" && !classes) return;
    const numbers = shape === "cut" ? typed : shape === "I" ? ["2"] : [];
    const name =
      shape === "line" ? variable : callText({ function: shape as Call["function"], variable, numbers });
    onAdd(name, isAge ? column : undefined);
  }
  return (
    <>
      <Menu
        name="measure"
        label="Age or number"
        choices={measures.map((value) => ({ value, label: MEASURES.get(value) ?? termLabel([value]) }))}
        value={variable}
        onChange={choose("measure")}
      />
      {isAge && (
        <Menu
          name="ageColumn"
          label="Column of age at marking"
          choices={columns.map((value) => ({ value, label: value }))}
          value={column}
          onChange={choose("column")}
        />
      )}
      <Menu
        name="shape"
        label="Use it as"
        choices={Object.entries(SHAPES).map(([value, label]) => ({ value, label }))}
        value={shape}
        onChange={choose("shape")}
      />
      {shape === "cut" && (
        <Line
          label={`A new class starts at${unit}`}
          description={
            classes
              ? `The classes are ${formatList(
                  classes.map((label) => `“${label}”`),
                  "and",
                )}.`
              : "For example, 1, 3 makes three classes."
          }
          text={chosen.breaks}
          faults={isTried && !classes ? [fault] : []}
          onInput={choose("breaks")}
        />
      )}
      <div class="actions">
        <button type="button" onClick={add}>
          Add this term
        </button>
      </div>
    </>
  );
}
