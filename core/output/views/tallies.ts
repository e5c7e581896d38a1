// A study's tallies as tables and a chart.
import type { Column, Occasion, Table } from "../../result/result.ts";
import type { Tallies } from "../../study/tallies.ts";
import type { XyChart } from "./chart.ts";
import { sampleAxis, sampleColumns } from "./estimates.ts";

function samplesIn({ caught, recaptured = [], times, labels }: Tallies): Occasion[] {
  return (caught ?? recaptured).map((_, i) => ({
    occasion: i + 1,
    time: times?.[i] ?? i + 1,
    label: labels?.[i],
  }));
}

function given(columns: Record<string, Column["values"] | undefined>): Column[] {
  return Object.entries(columns).flatMap(([label, values]) => (values ? [{ label, values }] : []));
}

export function catchesChart(tallies: Tallies): XyChart {
  const samples = samplesIn(tallies);
  return {
    title: "Catches",
    ...sampleAxis(samples, tallies.timeUnit),
    y: { label: "Animals" },
    fromZero: true,
    layers: given({ Caught: tallies.caught, "Already marked": tallies.recaptured }).map(
      ({ label, values }) => ({
        mark: "bars",
        label,
        points: samples.map(({ time }, i) => ({ x: time, y: values[i] as number | null })),
      }),
    ),
  };
}

export function catchesTable(tallies: Tallies): Table {
  const { caught, recaptured, released } = tallies;
  return {
    title: "Animals in each sample",
    columns: [
      ...sampleColumns(samplesIn(tallies), tallies.timeUnit),
      ...given({ Caught: caught, Recaptured: recaptured, Released: released }),
    ],
  };
}

export function recaptureTable(lastSeen: readonly number[][]): Table {
  const later = lastSeen.slice(1);
  return {
    title: "Recaptures, by the sample in which they were last caught",
    columns: [
      { label: "Sample", values: later.map((_, i) => i + 2) },
      ...later.map((_, j) => ({ label: `From ${j + 1}`, values: later.map((row) => row[j] ?? null) })),
    ],
  };
}

export function frequencyTable(frequencies: readonly number[]): Table {
  const values = frequencies.slice(0, frequencies.findLastIndex((count) => count > 0) + 1);
  return {
    title: "Animals by how often they were caught",
    columns: given({ "Times caught": values.map((_, i) => i + 1), Animals: values }),
  };
}
