import type { NamedQuantity } from "@recapture/core/methods/describe";
import { percent, spoken, spokenRange } from "@recapture/core/report/numbers";
import { counted } from "@recapture/core/wording";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Warnings } from "../results/Warnings.tsx";
import type { Compared } from "./bench.ts";
import { qualifierOf } from "./charts.ts";
import type { Row } from "./lineup.ts";
import { MethodLink } from "./MethodLink.tsx";

interface Props extends Compared {
  quantity: NamedQuantity;
}

function MethodRows({ row, quantity, ...compared }: Props & { row: Row }): JSX.Element {
  const { entry, method, standing, estimate, sample } = row;
  const [warned, setWarned] = useState(false);
  const animals = quantity.kind === "animals";
  return (
    <>
      <tr class={standing}>
        <th scope="row">
          <MethodLink {...compared} entry={entry} /> <span class="hint">{qualifierOf(row)}</span>
        </th>
        {estimate ? (
          <>
            <td>{spoken(estimate.value ?? 0, animals)}</td>
            <td>{spokenRange(estimate, animals) ?? "–"}</td>
          </>
        ) : (
          <td colSpan={2} class="hint">
            {sample ? "None at this sample" : "Does not give it"}
          </td>
        )}
        <td class="words remarks">
          {standing === "recommended" && <strong>Recommended </strong>}
          {entry.doubts.length > 0 && <span>In doubt: {entry.doubts.join(", ").toLowerCase()} </span>}
          {entry.warnings.length > 0 && (
            <button type="button" aria-expanded={warned} onClick={() => setWarned(!warned)}>
              {counted(entry.warnings.length, "warning")}
              <span class="sr-only"> from {method.title}</span>
            </button>
          )}
        </td>
      </tr>
      {warned && entry.warnings.length > 0 && (
        <tr>
          <td colSpan={4} class="unfolded">
            <Warnings warnings={entry.warnings} />
          </td>
        </tr>
      )}
    </>
  );
}

export function LineupTable({ rows, ...props }: Props & { rows: readonly Row[] }): JSX.Element {
  return (
    <div class="data-table scroller lineup" data-scrolls>
      <table>
        <caption>
          A method with no sample beside it gives one figure only, which in a changing population may be for
          another moment. Its name opens its page with these data.
        </caption>
        <thead>
          <tr>
            <th scope="col">Method</th>
            <th scope="col">{props.quantity.label}</th>
            <th scope="col">{percent(props.comparison.confidence)} interval</th>
            <th scope="col" class="words remarks">
              Remarks
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <MethodRows key={row.entry.method} {...props} row={row} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
