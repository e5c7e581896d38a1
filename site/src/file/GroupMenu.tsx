import type { JSX } from "preact";
import { type EditorProps, faultsOf } from "../form/editor.ts";
import { Field } from "../form/Field.tsx";
import { type FormField, textOf } from "../form/texts.ts";
import type { Group } from "./menus.ts";

const labelOf = ({ groupColumn, group }: Group): string => `${groupColumn || "Group"}: ${group}`;

/** One menu for two options: the column of groups, and the group to keep. */
export function GroupMenu({
  groups,
  texts,
  faults,
  onChange,
}: Omit<EditorProps, "fields"> & { groups: Group[] }): JSX.Element {
  const wanted = { groupColumn: textOf(texts.groupColumn), group: textOf(texts.group) };
  const chosen = groups.find(
    ({ groupColumn, group }) => group === wanted.group && [groupColumn, ""].includes(wanted.groupColumn),
  );
  const field: FormField = {
    name: "group",
    label: "Group",
    description: "Use one group of the animals alone.",
    kind: "choice",
    required: false,
    unset: "All together",
    choices: groups.map(labelOf).map((value) => ({ value, label: value })),
  };
  return (
    <Field
      field={field}
      text={wanted.group && labelOf(chosen ?? wanted)}
      faults={faultsOf(faults, [field])}
      onInput={(label) =>
        onChange({ ...texts, groupColumn: "", group: "", ...groups.find((one) => labelOf(one) === label) })
      }
    />
  );
}
