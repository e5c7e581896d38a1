import Papa from "papaparse";
import { invalidInput, malformed } from "../errors.ts";
import { objectOf, validate } from "../input/validate.ts";
import { sum } from "../numerics/sums.ts";
import { studyFromHistories } from "../study/from-histories.ts";
import { reshape } from "../study/reshape.ts";
import { counted, quoted } from "../wording.ts";
import { decodeText } from "./decode.ts";
import { type FileOptions, fileOptions } from "./options.ts";
import type { Reading } from "./reading.ts";

const optionsSchema = objectOf(fileOptions);

/** Reads a clean CSV file: a grid with an `id` column and a column for each sample, or a `ch` column. */
export async function readFile(file: Uint8Array | string, options: FileOptions = {}): Promise<Reading> {
  const given = validate(optionsSchema, options);
  const text = typeof file === "string" ? file : decodeText(file);
  const [header = [], ...rows] = Papa.parse<string[]>(text, { delimiter: ",", skipEmptyLines: true }).data;
  const shape = given.shape ?? (header.includes("ch") ? "histories" : "grid");
  const used = header.flatMap((name, i) => ((shape === "grid" ? name !== "id" : name === "ch") ? [i] : []));
  if (rows.length === 0 || used.length === 0) throw malformed("The file holds no table of captures.");

  const pattern = shape === "grid" ? /^[01]$/ : /^[01]+$/;
  const histories = rows.map((row, line) => {
    const bad = used.find((i) => !pattern.test(row[i] ?? ""));
    if (bad === undefined) return used.map((i) => row[i]).join("");
    const place = { line: line + 2, column: bad + 1, value: row[bad] ?? "" };
    throw invalidInput(
      `Line ${place.line}, column ${place.column} is ${quoted(place.value)}. Use 1 and 0.`,
      place,
    );
  });
  const years = used.map((i) => Number(/\d{4}$/.exec(header[i])?.[0]));
  const study = reshape(studyFromHistories(histories), years.every(Number.isFinite) ? { times: years } : {});
  const animals = sum(study.counts);
  const understood: Reading["understood"] = {
    headerLine: 1,
    leftOut: [],
    groups: [],
    groupColumns: [],
    shape,
    summary: `Read as ${shape}: ${counted(animals, "animal")} in ${counted(study.times.length, "sample")}.`,
    columns: header.map((name, i) => ({ name, role: used.includes(i) ? "captures" : "ignored" })),
    animals,
    samples: study.times.map((time) => ({ time })),
  };
  return { study, understood, warnings: [] };
}
