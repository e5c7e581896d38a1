import { invalidInput, type RecaptureError, tooLarge } from "../errors.ts";
import { validate } from "../input/validate.ts";
import { type MessageText, msg } from "../text/message.ts";
import { formatCount, pluralize, quote, truncate } from "../text/wording.ts";
import { foldValue } from "./attributes.ts";
import { type Detectors, MAX_DETECTORS } from "./detectors.ts";
import { JsonAttributeColumns } from "./json-attributes.ts";
import { detectorRow } from "./schema.ts";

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
    listed: names.length,
    attributes: attributes.builders.flatMap((builder) => builder.build(all) ?? []),
    coordinates: { x, y, ...(inDegrees && { unit: "degrees" }) },
    ...(samples && { usage: rows.map(({ usage }) => usage ?? always) }),
  };
}
