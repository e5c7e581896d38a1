import { cutFrom, cutText } from "@recapture/core/input/cuts";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { EditorProps } from "../form/editor.ts";
import { Line } from "../form/Line.tsx";
import { lineOf, namesIn, pairsIn, pairsLine } from "../form/lines.ts";
import { Menu } from "../form/Menu.tsx";

interface Props extends Omit<EditorProps, "fields"> {
  measurements: readonly string[];
  /** The columns that have classes or a range already. */
  sized: readonly string[];
  same(a: string, b: string): boolean;
}

const breaksIn = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

/** The breaks and the range of one column. */
function ColumnSizes({ column, texts, same, onChange }: Props & { column: string }): JSX.Element {
  const [by, where] = [namesIn(texts, "by"), pairsIn(texts, "where")];
  const term = by.find((one) => same(cutFrom(one)?.column ?? "", column));
  const breaks = (cutFrom(term ?? "")?.breaks ?? []).join(", ");
  // The form keeps only the numbers, so a comma that was just typed is kept here.
  const [typed, setTyped] = useState(breaks);
  const key = [...where.keys()].find((name) => same(name, column)) ?? column;
  const [, from = "", to = ""] = /^(.*)\.\.(.*)$/.exec(where.get(key)?.[0] ?? "") ?? [];

  function setBreaks(text: string): void {
    setTyped(text);
    const cut = breaksIn(text).length > 0 ? [cutText({ column, breaks: breaksIn(text) })] : [];
    onChange({ ...texts, by: lineOf({ kind: "names" }, [...by.filter((one) => one !== term), ...cut]) });
  }
  function setRange(...ends: string[]): void {
    const range = ends.map((end) => end.trim()).join("..");
    onChange({ ...texts, where: pairsLine(new Map(where).set(key, range === ".." ? [] : [range])) });
  }
  return (
    <div class="fields">
      <Line
        name="breaks"
        label={`Split “${column}” at`}
        description="Each number starts a new class: 250, 300."
        text={breaksIn(typed).join(", ") === breaks ? typed : breaks}
        onInput={setBreaks}
      />
      <Line
        name="from"
        label={`Keep “${column}” from`}
        description="This value is included."
        text={from}
        onInput={(text) => setRange(text, to)}
      />
      <Line
        name="to"
        label={`Keep “${column}” under`}
        description="This value is left out."
        text={to}
        onInput={(text) => setRange(from, text)}
      />
    </div>
  );
}

/** Classes and ranges of the column in the menu, and of every column that already has some. */
export function SizeControls(props: Props): JSX.Element {
  const { measurements, sized, same } = props;
  const columns = [...measurements, ...sized].filter(
    (name, i, all) => all.findIndex((one) => same(one, name)) === i,
  );
  const [picked, setPicked] = useState(sized[0] ?? "");
  const column = columns.find((name) => same(name, picked)) ?? columns[0];
  return (
    <>
      {columns.length > 1 && (
        <Menu
          name="measurement"
          label="Measurement"
          choices={columns.map((value) => ({ value, label: value }))}
          value={column}
          onChange={setPicked}
        />
      )}
      {columns
        .filter((name) => name === column || sized.some((one) => same(one, name)))
        .map((name) => (
          <ColumnSizes key={name} {...props} column={name} />
        ))}
    </>
  );
}
