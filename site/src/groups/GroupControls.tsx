import { cutFrom } from "@recapture/core/input/cuts";
import { rangeFrom } from "@recapture/core/input/ranges";
import type { Understanding } from "@recapture/core/understanding";
import type { JSX } from "preact";
import { Disclosure } from "../form/Disclosure.tsx";
import type { EditorProps } from "../form/editor.ts";
import { Faults } from "../form/Faults.tsx";
import { lazy } from "../form/lazy.tsx";
import { lineOf, namesIn, pairsIn } from "../form/lines.ts";
import { Ticks } from "../form/Ticks.tsx";

const KeepOnly = lazy(async () => (await import("./KeepOnly.tsx")).KeepOnly);
const SizeControls = lazy(async () => (await import("./SizeControls.tsx")).SizeControls);

export type Category = Understanding["categories"][number];

interface Props extends Omit<EditorProps, "fields"> {
  categories: readonly Category[];
  measurements: readonly string[];
}

const same = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** Splits the data by their columns, and keeps only some of their values. */
export function GroupControls(props: Props): JSX.Element {
  const { texts, onChange } = props;
  const categories = props.categories.filter(({ count }) => count > 1);
  const by = namesIn(texts, "by");
  const [cuts, plain] = [by.filter(cutFrom), by.filter((term) => !cutFrom(term))];
  const where = [...pairsIn(texts, "where")];
  // One range has boxes for its ends. Any other values, as a link may hold, have ticks.
  const ranged = where
    .filter(
      ([name, values]) =>
        values.length === 1 &&
        !categories.some((one) => same(one.name, name)) &&
        (rangeFrom(values[0]) ||
          (values[0].includes("..") && props.measurements.some((one) => same(one, name)))),
    )
    .map(([name]) => name);
  const listed = where.map(([name]) => name).filter((name) => !ranged.includes(name));
  const filtered = listed.length > 0;
  const sized = [...cuts.flatMap((term) => cutFrom(term)?.column ?? []), ...ranged];
  const faults = props.faults.filter(({ field = "" }) => /^(by|where)\b/.test(field));
  return (
    <>
      {categories.length + plain.length > 0 && (
        <Ticks
          same={same}
          legend="Split by"
          offered={categories.map(({ name }) => name)}
          ticked={plain}
          noteOf={(name) => categories.filter((one) => one.name === name).map(({ count }) => `(${count})`)[0]}
          onChange={(names) => onChange({ ...texts, by: lineOf({ kind: "names" }, [...names, ...cuts]) })}
        />
      )}
      {(categories.length > 0 || filtered) && (
        <Disclosure title="Keep only some groups" autoOpen={filtered}>
          <KeepOnly {...props} {...{ categories, listed, same }} />
        </Disclosure>
      )}
      {props.measurements.length + sized.length > 0 && (
        <Disclosure title="Classes and ranges of a measurement" autoOpen={sized.length > 0}>
          <SizeControls {...props} {...{ same, sized }} />
        </Disclosure>
      )}
      <Faults faults={faults} />
    </>
  );
}
