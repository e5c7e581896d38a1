import {
  type LabelledMethod,
  quantitiesOf,
  scoresOf,
  unitsOf,
} from "@recapture/core/output/simulation/labelled-methods";
import { sampleTable, scoreTable, testTable } from "@recapture/core/output/simulation/tables";
import { QUANTITIES, type Quantity } from "@recapture/core/result/quantities";
import { quantityLabel } from "@recapture/core/result/quantity-label";
import { withUnit } from "@recapture/core/result/units";
import { formatList, pluralize } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { Disclosure } from "../../form/Disclosure.tsx";
import { Menu } from "../../form/Menu.tsx";
import { Plot } from "../../plot/Plot.tsx";
import { DataTable } from "../../results/DataTable.tsx";
import { outOfRangePhrases, sampleChart, spreadCharts } from "./charts.ts";

interface Props {
  methods: readonly LabelledMethod[];
  quantity: Quantity;
  onQuantity(quantity: Quantity): void;
}

function Scores({ methods, quantity, onQuantity }: Props): JSX.Element {
  const units = unitsOf(methods[0]);
  const choices = quantitiesOf(methods).map((value) => ({ value, label: quantityLabel(value, units) }));
  const scores = scoresOf(methods, quantity);
  const bySample = scores.filter(({ occasions }) => occasions);
  const beyond = outOfRangePhrases(scores);
  const withoutQuantity = methods.filter(
    ({ quantities }) => Object.keys(quantities).length > 0 && !quantities[quantity],
  );
  const description = [
    (units.areaUnit ? withUnit({ name: quantity, ...QUANTITIES[quantity] }, units) : QUANTITIES[quantity])
      .meaning,
    withoutQuantity.length > 0
      ? `Not given by ${formatList(
          withoutQuantity.map(({ label }) => label),
          "or",
        )}.`
      : "",
  ].join(" ");
  return (
    <>
      {choices.length > 1 && (
        <Menu
          name="quantity"
          label="Quantity"
          {...{ description, choices }}
          value={quantity}
          onChange={(name) => onQuantity(name as Quantity)}
        />
      )}
      {spreadCharts(scores, quantity).map((chart, i) => (
        <Plot key={i} chart={chart} name={`simulation-${quantity}`} />
      ))}
      {beyond.length > 0 && <p class="hint">Some estimates lie beyond the plot: {beyond.join("; ")}.</p>}
      <DataTable table={scoreTable(scores, quantity)} />
      {bySample.length > 0 && (
        <Disclosure title="Sample by sample">
          {bySample.flatMap((score) => [
            <Plot chart={sampleChart(score, quantity)} name={`simulation-${quantity}-by-sample`} />,
            <DataTable table={sampleTable(score)} />,
          ])}
        </Disclosure>
      )}
    </>
  );
}

/** How each method fared. With only tests, or only failures, there is no quantity. */
export function SimulationResults({
  quantity,
  ...props
}: Omit<Props, "quantity"> & Partial<Props>): JSX.Element {
  const tests = props.methods.filter(({ rejectionRate }) => rejectionRate !== null);
  const failing = props.methods.filter(({ firstFailure }) => firstFailure);
  return (
    <>
      {quantity && <Scores {...props} quantity={quantity} />}
      {tests.length > 0 && <DataTable table={testTable(tests)} />}
      {failing.map(({ label, failures, firstFailure }) => (
        <p class="note">
          {label} gave no answer in {pluralize(failures, "study", "studies")}. The first time, it said:{" "}
          {firstFailure?.message}
        </p>
      ))}
    </>
  );
}
