import { cellText, isWordsColumn } from "@recapture/core/output/views/cells";
import type { Table } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

/** A table of the core's. A long or wide one scrolls within the page, and keeps its headings in view. */
export function DataTable({ table: { title, columns } }: { table: Table }): JSX.Element {
  const kinds = columns.map((column) => (isWordsColumn(column) ? "words" : undefined));
  const body = useMemo(
    () =>
      columns[0].values.map((_, row) => (
        <tr>
          {columns.map((column, i) =>
            i === 0 ? (
              <th scope="row" class={kinds[i]}>
                {cellText(column, row)}
              </th>
            ) : (
              <td class={kinds[i]}>{cellText(column, row)}</td>
            ),
          )}
        </tr>
      )),
    [columns],
  );
  return (
    <div class="data-table scroller not-content" data-scrolls>
      <table>
        <caption>{title}</caption>
        <thead>
          <tr>
            {columns.map(({ label, symbol }, i) => (
              <th scope="col" class={kinds[i]}>
                {label} {symbol && <var>{symbol}</var>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{body}</tbody>
      </table>
    </div>
  );
}
