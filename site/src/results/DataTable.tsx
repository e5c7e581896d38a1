import { displayed } from "@recapture/core/report/numbers";
import type { Table } from "@recapture/core/result";
import type { JSX } from "preact";

export function DataTable({ table: { title, columns } }: { table: Table }): JSX.Element {
  return (
    <table>
      <caption>{title}</caption>
      <thead>
        <tr>
          {columns.map(({ label, symbol }) => (
            <th scope="col">
              {label} {symbol && <var>{symbol}</var>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {columns[0].values.map((_, i) => (
          <tr>
            {columns.map(({ values: { [i]: value = null } }) => (
              <td>{typeof value === "string" ? value : displayed(value)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
