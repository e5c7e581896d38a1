// Keeps the detectors that belong to one group of a study's rows. Any other would count as one that caught nothing.
import { attempt, RecaptureError } from "../errors.ts";
import { cutFrom } from "../input/cuts.ts";
import { sum } from "../numerics/sums.ts";
import type { GroupKey } from "../result/grouped.ts";
import type { Warning } from "../result/result.ts";
import { quote } from "../text/wording.ts";
import { attributeAt, foldValue, selectRows } from "./attributes.ts";
import type { Coordinates, Detectors } from "./detectors.ts";
import { populationKindOf } from "./mixed-groups.ts";
import { type GroupColumn, RowGroups, type Selection } from "./row-groups.ts";
import type { Study } from "./study.ts";

/** Whether each detector is in a group, by those columns of the selection that describe the detectors. */
export function detectorsInGroup(
  { attributes, names }: Detectors,
  { where = {}, by = [] }: Selection,
  group: GroupKey,
  more: readonly GroupColumn<number>[] = [],
): (detector: number) => boolean {
  const columns = [
    ...attributes.map((each) => ({
      name: each.name,
      read: (k: number) => String(attributeAt(each, k) ?? ""),
    })),
    ...more,
  ];
  const find = (name: string): GroupColumn<number> | undefined =>
    columns.find((each) => foldValue(each.name) === foldValue(name));
  const own = {
    where: Object.fromEntries(Object.entries(where).filter(([name]) => find(name))),
    by: by.filter((term) => find(cutFrom(term)?.column ?? term)),
  };
  const scanner = {
    each: (visit: (k: number) => void) => names.forEach((_, k) => void visit(k)),
    numberIn: (text: string) => (text === "" || Number.isNaN(Number(text)) ? undefined : Number(text)),
  };
  const groups = attempt(() => {
    const sorted = new RowGroups(
      own,
      (name) => find(name) as GroupColumn<number>,
      scanner,
      () => new Set<number>(),
    );
    scanner.each((k) => sorted.of(k)?.add(k));
    return sorted.list();
  });
  const wanted = new Map(Object.entries(group).map(([name, value]) => [foldValue(name), value]));
  // A numeric attribute has lost the zeros that its cells began with.
  const isSame = ([name, value]: [string, string]): boolean =>
    foldValue(wanted.get(foldValue(name)) ?? "") === foldValue(value) ||
    Number(wanted.get(foldValue(name)) || Number.NaN) === Number(value || Number.NaN);
  const found =
    groups instanceof RecaptureError
      ? undefined
      : groups.find((each) => Object.entries(each.group).every(isSame));
  return (k) => found?.rows.has(k) ?? false;
}

/** The study with only these of its detectors, and any other at which it has an encounter. */
export function keepDetectors(study: Study, isKept: (detector: number) => boolean): Study {
  const { detectors, encounters } = study;
  if (!detectors?.coordinates || !encounters?.detector) return study;
  const used = new Set(encounters.detector);
  const kept = Uint32Array.from(detectors.names.keys()).filter((k) => used.has(k + 1) || isKept(k));
  if (kept.length === detectors.names.length) return study;
  const numbers = new Uint16Array(detectors.names.length + 1);
  kept.forEach((k, i) => {
    numbers[k + 1] = i + 1;
  });
  const { coordinates, usage } = detectors;
  const placed = [...kept].filter((k) => k < coordinates.x.length);
  const [x, y] = [coordinates.x, coordinates.y].map((values) => Float64Array.from(placed, (k) => values[k]));
  return {
    ...study,
    encounters: { ...encounters, detector: encounters.detector.map((number) => numbers[number]) },
    detectors: {
      ...detectors,
      names: Array.from(kept, (k) => detectors.names[k]),
      attributes: detectors.attributes.map((attribute) => selectRows(attribute, kept)),
      coordinates: { ...coordinates, x, y },
      ...(usage && { usage: placed.map((k) => usage[k]) }),
    },
  };
}

/** If this many detectors would be shared by chance, the Poisson chance of none is e⁻⁵, which is under 1%. */
const MIN_EXPECTED = 5;
/** A judgement: so many distances take a fraction of a second. */
const MAX_PAIRS = 1e8;

/**
 * A column of the captures may part the detectors, as sites do. `seen` has its values at each detector. If no
 * detector has two, each that caught nothing takes the value of the nearest that caught something.
 */
export function valuesByNearest(
  name: string,
  seen: readonly (ReadonlySet<string> | undefined)[],
  { x, y }: Coordinates,
): { values: string[]; warnings: Warning[] } | undefined {
  const kind = populationKindOf(name);
  if (kind === "species" || seen.some((values) => (values?.size ?? 0) > 1)) return undefined;
  const own = Array.from(x, (_, k) => [...(seen[k] ?? [])][0]);
  const known = [...own.keys()].filter((k) => own[k] !== undefined);
  const sizes = [...Map.groupBy(known, (k) => own[k]).values()].map(({ length }) => length);
  const expected = (known.length ** 2 - sum(sizes.map((size) => size ** 2))) / (2 * x.length);
  if (
    sizes.length < 2 ||
    (kind !== "site" && expected < MIN_EXPECTED) ||
    known.length * (x.length - known.length) > MAX_PAIRS
  )
    return undefined;
  const distance = (a: number, b: number): number => (x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2;
  const values = own.map(
    (value, k) => value ?? own[known.reduce((a, b) => (distance(k, b) < distance(k, a) ? b : a))],
  );
  const message = `The detectors do not say which ${quote(name)} they belong to. Each that caught nothing was put with the nearest that caught something. To be sure, give them that attribute.`;
  return { values, warnings: known.length < x.length ? [{ code: "detectors-assigned", message }] : [] };
}
