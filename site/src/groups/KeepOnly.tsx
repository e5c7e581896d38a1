import type { Understanding } from "@recapture/core/understanding";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { EditorProps } from "../form/editor.ts";
import { pairsIn, pairsLine } from "../form/lines.ts";
import { Menu } from "../form/Menu.tsx";
import { Ticks } from "../form/Ticks.tsx";

interface Props extends Omit<EditorProps, "fields"> {
  categories: readonly Understanding["categories"][number][];
  /** The columns that have values to keep already. */
  listed: readonly string[];
  same(a: string, b: string): boolean;
}

/** The values to keep: those of the column in the menu, and of every column that already has some. */
export function KeepOnly({ categories, listed, same, texts, onChange }: Props): JSX.Element {
  const where = pairsIn(texts, "where");
  const [picked, setPicked] = useState(listed[0]);
  const keyOf = (name: string): string => [...where.keys()].find((key) => same(key, name)) ?? name;
  const columns = [...new Set([...categories.map(({ name }) => keyOf(name)), ...listed])];
  const column = columns.includes(picked) ? picked : columns[0];
  return (
    <>
      {columns.length > 1 && (
        <Menu
          name="column"
          label="Column"
          choices={columns.map((value) => ({ value, label: value }))}
          value={column}
          onChange={setPicked}
        />
      )}
      {columns
        .filter((name) => name === column || where.has(name))
        .map((name) => {
          const { values = [], count = 0 } = categories.find((one) => same(one.name, name)) ?? {};
          return (
            <Ticks
              same={same}
              key={name}
              legend={`Keep only these values of “${name}”${count > values.length ? ` (the first ${values.length} of ${count})` : ""}`}
              offered={values}
              ticked={where.get(name) ?? []}
              onChange={(kept) => onChange({ ...texts, where: pairsLine(new Map(where).set(name, kept)) })}
            />
          );
        })}
    </>
  );
}
