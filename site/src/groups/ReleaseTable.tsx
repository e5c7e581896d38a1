import { type GroupKey, groupLabel } from "@recapture/core/result/grouped";
import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import type { EditorProps } from "../form/editor.ts";
import { Faults } from "../form/Faults.tsx";
import { pairsIn, pairsLine } from "../form/lines.ts";
import { usePlainMessage } from "../form/page-options.ts";

/** Each column sets an option for each group, which takes the place of the option for all the data. */
const COLUMNS = [
  { name: "markedByGroup", replaces: "marked", label: "Number released", example: "" },
  { name: "releaseTimeByGroup", replaces: "releaseTime", label: "Release date", example: "YYYY-MM-DD" },
];

interface Props extends Omit<EditorProps, "fields"> {
  /** Absent while there is no answer. */
  groups?: readonly GroupKey[];
}

/** Asks for the size and the date of each group's release, for trap records that are split. */
export function ReleaseTable({ groups, texts, faults, onChange }: Props): JSX.Element {
  const id = useId();
  const plain = usePlainMessage();
  const known = useRef(groups);
  known.current = groups ?? known.current;
  const rows = new Map(known.current?.map((group) => [Object.values(group).join("/"), groupLabel(group)]));
  const columns = COLUMNS.map((column) => ({ ...column, entries: pairsIn(texts, column.name) }));
  // An entry for a group that the data no longer have stays in view until it is cleared.
  for (const { entries } of columns) for (const key of entries.keys()) if (!rows.has(key)) rows.set(key, key);
  const own = faults
    .filter(({ field = "" }) =>
      COLUMNS.some(({ name, replaces }) => field.startsWith(name) || (field === replaces && !texts[field])),
    )
    .map((fault) => ({ ...fault, message: plain(fault, [fault.field ?? ""]), parts: undefined }));

  return (
    <div class="stack">
      <div class="data-table scroller release-table" data-scrolls>
        <table>
          <caption>Each group's release, unless the file gives it</caption>
          <thead>
            <tr>
              <th scope="col">Group</th>
              {COLUMNS.map(({ label }) => (
                <th scope="col" class="words">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...rows].map(([key, group]) => (
              <tr key={key}>
                <th scope="row">{group}</th>
                {columns.map(({ name, replaces, label, example, entries }) => (
                  <td class="field">
                    <input
                      type="text"
                      autocomplete="off"
                      aria-label={`${label}, ${group}`}
                      aria-describedby={own.length > 0 ? id : undefined}
                      placeholder={example}
                      value={entries.get(key)?.[0] ?? ""}
                      onInput={({ currentTarget }) => {
                        const value = currentTarget.value.trim();
                        const pairs = new Map(entries).set(key, value ? [value] : []);
                        onChange({ ...texts, [replaces]: "", [name]: pairsLine(pairs) });
                      }}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Faults id={id} faults={own} />
    </div>
  );
}
