import type { JSX } from "preact";
import { ActionButton } from "./ActionButton.tsx";
import { download } from "./download.ts";

type Writers = typeof import("@recapture/core/output/csv/result-csv");

/** Without it, Excel takes the file for the local code page, and garbles its accents. */
const BYTE_ORDER_MARK = "\uFEFF";

interface Props {
  name: string;
  label?: string;
  /** It is given the CSV writers, which are fetched only when the button is pressed. */
  csv(writers: Writers): Iterable<string> | Promise<Iterable<string>>;
}

export function CsvButton({ name, label = "Download CSV", csv }: Props): JSX.Element {
  async function save(): Promise<void> {
    const parts = await csv(await import("@recapture/core/output/csv/result-csv"));
    download(`${name}.csv`, new Blob([BYTE_ORDER_MARK, ...parts], { type: "text/csv" }));
  }
  return <ActionButton action={save}>{label}</ActionButton>;
}
