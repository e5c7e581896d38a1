// The detectors of a JSON study, and how its rows are tied to them.

import { invalidInput, type RecaptureError, tooLarge } from "../errors.ts";
import { validate } from "../input/validate.ts";
import type { Warning } from "../result/result.ts";
import { type MessageText, msg } from "../text/message.ts";
import { formatCount, pluralize, quote, truncate } from "../text/wording.ts";
import { AttributeBuilder, attributeAt, foldValue } from "./attributes.ts";
import { DetectorIndex, type Detectors, MAX_DETECTORS } from "./detectors.ts";
import { CAPTURE, LOSS, RECOVERY } from "./encounters.ts";
import { readHabitat } from "./habitat.ts";
import { JsonAttributeColumns, type JsonAttributes, MAX_ATTRIBUTES } from "./json-attributes.ts";
import { populationKindOf } from "./mixed-groups.ts";
import type { GroupColumn } from "./row-groups.ts";
import { type DetectorFields, detectorRow } from "./schema.ts";
import { valuesByNearest } from "./select-detectors.ts";
import { historiesOf, type Study } from "./study.ts";

const FIELD = "study.detectors";

/** Reads the list `detectors` of a JSON study. */
export function detectorsFromJson(given: readonly unknown[]): Detectors {
  if (given.length === 0)
    throw invalidInput(msg`"${FIELD}" is empty. List every trap or camera.`, { field: FIELD });
  if (given.length > MAX_DETECTORS)
    throw tooLarge(`The study has more than the limit of ${formatCount(MAX_DETECTORS)} detectors.`, {
      field: FIELD,
    });
  const rows = given.map((row, i) => validate(detectorRow, row, ["study", "detectors", i]));
  const names = rows.map(({ id }) => truncate(String(id)));
  const fault = (i: number, text: MessageText): RecaptureError =>
    invalidInput(msg`Detector ${i + 1}, ${quote(names[i])}, ${text}`, {
      field: FIELD,
      sample: i + 1,
      value: names[i],
    });

  const inDegrees = rows[0].latitude !== undefined;
  const [x, y] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const samples = rows.find(({ usage }) => usage)?.usage?.length;
  const attributes = new JsonAttributeColumns("Detector", rows.length);
  const seen = new Map<string, number>();
  rows.forEach((row, i) => {
    const earlier = seen.get(foldValue(row.id));
    if (earlier !== undefined)
      throw fault(i, `has the same name as detector ${earlier + 1}. Give each a name of its own.`);
    seen.set(foldValue(row.id), i);
    const [east, north] = inDegrees ? [row.longitude, row.latitude] : [row.x, row.y];
    if (east === undefined || north === undefined)
      throw fault(
        i,
        msg`has no place. Give every detector "x" and "y", or give every one "longitude" and "latitude".`,
      );
    [x[i], y[i]] = [east, north];
    if (row.usage && row.usage.length !== samples)
      throw fault(
        i,
        msg`has ${pluralize(row.usage.length, "value")} of "usage", but an earlier one has ${samples}. Give one for each sample.`,
      );
    attributes.add(i, row.attributes, i + 1);
  });
  const all = new Uint32Array(rows.length).map((_, i) => i);
  const always = new Array<number>(samples ?? 0).fill(1);
  return {
    names,
    isListed: true,
    attributes: attributes.builders.flatMap((builder) => builder.build(all) ?? []),
    coordinates: { x, y, ...(inDegrees && { unit: "degrees" }) },
    ...(samples && { usage: rows.map(({ usage }) => usage ?? always) }),
  };
}

/** The detectors with what the study says of them beside their list. */
export function describedDetectors(
  detectors: Detectors,
  { habitat, surveyAttribute, onlySuccessful }: DetectorFields,
): Detectors {
  const { attributes, names } = detectors;
  const surveys = attributes.find(({ name }) => name === surveyAttribute);
  if (
    surveyAttribute !== undefined &&
    !(surveys && names.every((_, k) => attributeAt(surveys, k) !== undefined))
  ) {
    const field = "study.surveyAttribute";
    throw invalidInput(
      msg`"${field}" is ${quote(surveyAttribute)}, but not every detector has such an attribute.`,
      { field },
    );
  }
  return {
    ...detectors,
    ...(habitat !== undefined && { habitat: readHabitat(habitat, "study.habitat") }),
    ...(surveyAttribute !== undefined && { surveyAttribute }),
    ...(onlySuccessful && { isListed: false }),
  };
}

/** A row before it is validated. */
type RawRow = { detector?: unknown; detectedAt?: unknown; attributes?: JsonAttributes } | null;

/** The detectors, counted from 0, at which a capture was made, or the captures of a history. */
function detectorsOfRows(rows: readonly RawRow[], { names }: Detectors): (row: number) => number[] {
  const numbers = new Map(names.map((name, k) => [foldValue(name), k]));
  return (i) =>
    [rows[i]?.detector ?? rows[i]?.detectedAt ?? []]
      .flat(2)
      .flatMap((id) => numbers.get(foldValue(String(id))) ?? []);
}

/** An attribute of the detectors, as a column for `where` and `by`. A history has the value of its first detector. */
export function detectorColumn(
  rows: readonly RawRow[],
  detectors: Detectors,
  wanted: string,
): GroupColumn<number> | undefined {
  const attribute = detectors.attributes.find(({ name }) => foldValue(name) === foldValue(wanted));
  const at = detectorsOfRows(rows, detectors);
  return (
    attribute && {
      name: attribute.name,
      ofCapture: true,
      read: (i) => String(attributeAt(attribute, at(i)[0] ?? -1) ?? ""),
    }
  );
}

/** The detectors with an attribute for each of the animals' that names a site, and that parts them. */
export function withSites(detectors: Detectors, rows: readonly RawRow[]): Detectors {
  const { coordinates, names } = detectors;
  const isNew = (name: string): boolean =>
    !detectors.attributes.some((each) => foldValue(each.name) === foldValue(name));
  const sites = [...new Set(rows.flatMap((row) => Object.keys(Object(row?.attributes))))].slice(
    0,
    MAX_ATTRIBUTES,
  );
  const at = detectorsOfRows(rows, detectors);
  const [attributes, warnings] = [[...detectors.attributes], [] as Warning[]];
  for (const name of sites.filter((each) => populationKindOf(each) === "site" && isNew(each))) {
    const seen = names.map(() => new Set<string>());
    for (const [i, row] of rows.entries()) {
      const value = String(row?.attributes?.[name] ?? "");
      for (const k of value === "" ? [] : at(i)) seen[k].add(value);
    }
    const found = coordinates && valuesByNearest(name, seen, coordinates);
    const builder = new AttributeBuilder(name);
    for (const [k, value] of found?.values.entries() ?? []) builder.set(k, value);
    attributes.push(...[builder.build(Uint32Array.from(names.keys())) ?? []].flat());
    warnings.push(...(found?.warnings ?? []));
  }
  return { ...detectors, attributes, warnings };
}

/** The study of some histories, with the encounters that their lists `detectedAt` give. */
export function withDetections(
  study: Study,
  rows: readonly unknown[],
  listed: Detectors,
  selected?: readonly number[],
): Study {
  const places = new DetectorIndex(listed);
  const given = (selected ?? [...rows.keys()]).filter((i) => Object(rows[i]).count !== 0);
  const found: [animal: number, sample: number, kind: number, detector: number][] = [];
  for (const history of historiesOf(study)) {
    const { row, captures, removed, deadAfter } = history;
    const detectedAt: unknown[] = Object(rows[given[row]]).detectedAt ?? [];
    if (detectedAt.length !== captures) {
      const message = msg`History ${given[row] + 1} has ${pluralize(captures, "capture")}, so "detectedAt" needs as many entries. Give a detector, or a list of them, for each capture.`;
      throw invalidInput(message, { field: "study.histories.detectedAt", sample: given[row] + 1 });
    }
    for (const [k, entry] of detectedAt.entries())
      for (const id of [entry].flat())
        found.push([row, history.sampleAt(k), CAPTURE, places.numberOf(String(id))]);
    if (removed) found[found.length - 1][2] = LOSS;
    if (deadAfter >= 0) found.push([row, deadAfter, RECOVERY, 0]);
  }
  checkUsageLength(listed, study.times.length);
  const encounters = {
    animal: Uint32Array.from(found, (each) => each[0]),
    sample: Uint16Array.from(found, (each) => each[1]),
    kind: Uint8Array.from(found, (each) => each[2]),
    detector: Uint16Array.from(found, (each) => each[3]),
    sources: { unit: "history", numbers: Uint32Array.from(found, ([row]) => given[row] + 1) },
    measurements: [],
  };
  return { ...study, encounters, detectors: places.detectors() };
}

export function checkUsageLength({ usage }: Detectors, samples: number): void {
  if (!usage || usage[0].length === samples) return;
  const message = msg`Each detector has ${pluralize(usage[0].length, "value")} of "usage", but the captures are from ${pluralize(samples, "sample")}. Give one for each sample, and list all the samples in "study.times" if nothing was caught in some.`;
  throw invalidInput(message, { field: "study.detectors.usage" });
}
