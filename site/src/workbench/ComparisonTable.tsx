import type { NamedQuantity } from "@recapture/core/methods/definition/describe";
import { mergeWarnings } from "@recapture/core/result/merge-warnings";
import { formatInterval, formatPercent, formatRounded } from "@recapture/core/text/numbers";
import { pluralize } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Warnings } from "../results/Warnings.tsx";
import { qualifierOf } from "./charts.ts";
import type { ComparisonRow } from "./comparison-rows.ts";
import type { Compared } from "./config.ts";
import { MethodLink, SettingsLink } from "./MethodLink.tsx";

interface Props extends Compared {
  quantity: NamedQuantity;
}

function MethodRows({ row, quantity, ...compared }: Props & { row: ComparisonRow }): JSX.Element {
  const { entry, method, status, estimate } = row;
  const [warned, setWarned] = useState(false);
  const qualifier = qualifierOf(row);
  const animals = quantity.kind === "animals";
  return (
    <>
      <tr class={status}>
        <th scope="row">
          <MethodLink {...compared} entry={entry} /> {qualifier && <span class="hint">({qualifier})</span>}
        </th>
        {estimate ? (
          <>
            <td>{formatRounded(estimate.value ?? 0, animals)}</td>
            <td>{formatInterval(estimate, animals) ?? "–"}</td>
          </>
        ) : (
          <td colSpan={2} class="hint">
            None at this sample
          </td>
        )}
        <td class="words remarks">
          {status === "recommended" && <strong>Recommended </strong>}
          {entry.doubts.length > 0 && <span>In doubt: {entry.doubts.join(", ").toLowerCase()} </span>}
          {entry.warnings.length > 0 && (
            <button type="button" aria-expanded={warned} onClick={() => setWarned(!warned)}>
              {pluralize(mergeWarnings(entry.warnings).length, "warning")}
              <span class="sr-only"> from {method.title}</span>
            </button>
          )}
        </td>
      </tr>
      {warned && entry.warnings.length > 0 && (
        <tr>
          <td colSpan={4} class="row-warnings">
            <Warnings warnings={entry.warnings} />
            <SettingsLink {...compared} entry={entry} />
          </td>
        </tr>
      )}
    </>
  );
}

export function ComparisonTable({ rows, ...props }: Props & { rows: readonly ComparisonRow[] }): JSX.Element {
  const gives = ({ estimate, sample }: ComparisonRow): boolean => Boolean(estimate ?? sample);
  const others = rows.filter((row) => !gives(row));
  return (
    <>
      <div class="data-table scroller comparison-table" data-scrolls>
        <table>
          <caption>
            A method's name opens its page with these data.
            {rows.some(({ sample }) => sample) &&
              " A method with no sample beside it gives a single estimate, which may be for another time in the study."}
          </caption>
          <thead>
            <tr>
              <th scope="col">Method</th>
              <th scope="col">{props.quantity.label}</th>
              <th scope="col">{formatPercent(props.comparison.confidence)} interval</th>
              <th scope="col" class="words remarks">
                Remarks
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.filter(gives).map((row) => (
              <MethodRows key={row.entry.method} {...props} row={row} />
            ))}
          </tbody>
        </table>
      </div>
      {others.length > 0 && (
        <p class="hint">
          No {props.quantity.label.toLowerCase()} from{" "}
          {others.map(({ entry }, i) => [
            i > 0 && ", ",
            <MethodLink key={entry.method} {...props} entry={entry} />,
          ])}
          .
        </p>
      )}
    </>
  );
}
