import { invalidInput, malformed } from "@recapture/core/errors";
import { describeFields, type FieldDescription } from "@recapture/core/input/describe-fields";
import { inputFromText } from "@recapture/core/input/from-text";
import { fileOptions } from "@recapture/core/read/options";
import { readFile } from "@recapture/core/read/read-file";
import { clipped } from "@recapture/core/wording";
import { jsonIn } from "./json-body.ts";
import type { Operation } from "./operation.ts";

type Input = Record<string, unknown>;

/** What a caller sent: named text from a query, a form or flags, and perhaps a body. */
export interface Call {
  entries: (readonly [name: string, text: string])[];
  body?: Uint8Array;
}

let fileFields: FieldDescription[] | undefined;

/** Every field that an operation takes as text. */
export function textFields(operation: Operation): FieldDescription[] {
  fileFields ??= describeFields(fileOptions);
  return operation.takesFiles ? [...operation.fields(), ...fileFields] : operation.fields();
}

function merged(json: Input, fromText: Input): Input {
  const twice = Object.keys(fromText).find((name) => Object.hasOwn(json, name));
  if (twice === undefined) return { ...json, ...fromText };
  const field = clipped(twice);
  throw invalidInput(`"${field}" is given both in the JSON and beside it. Keep one.`, { field });
}

const isFileOption = ([name]: [string, unknown]): boolean => Object.hasOwn(fileOptions, name);

/** Runs an operation on a call. The body is JSON or a file, and its content alone tells which. */
export async function perform<Output>(
  operation: Operation<Output>,
  { entries, body }: Call,
): Promise<Output> {
  const fromText = entries.length > 0 ? inputFromText(entries, textFields(operation)) : {};
  const json = body ? jsonIn(body) : {};
  if (json || !body) return operation.run(merged(json ?? {}, fromText));

  if (!operation.takesFiles) {
    throw malformed(
      `"${operation.id}" takes a JSON object, such as ${JSON.stringify(operation.examples[0].input)}.`,
    );
  }
  const given = Object.entries(fromText);
  const input = Object.fromEntries(given.filter((entry) => !isFileOption(entry)));
  return operation.run(input, await readFile(body, Object.fromEntries(given.filter(isFileOption))));
}
