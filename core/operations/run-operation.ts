import { invalidInput, malformed, RecaptureError } from "../errors.ts";
import { describeFields, type FieldDescription } from "../input/describe-fields.ts";
import { inputFromText } from "../input/from-text.ts";
import { sum } from "../numerics/sums.ts";
import { countWork, WorkMeter } from "../numerics/work.ts";
import { isGeoJson } from "../read/containers/geojson.ts";
import { fileOptions } from "../read/options.ts";
import { openFileWithin } from "../read/read-file.ts";
import { checkRowLimit } from "../study/from-json.ts";
import { msg } from "../text/message.ts";
import { quote, truncate } from "../text/wording.ts";
import { jsonIn } from "./json-body.ts";
import type { Host, Operation } from "./operation.ts";
import { beginsAsObject, type Input, type Query, requestOf } from "./query.ts";

/** What a caller sent: named text from a query, a form or flags, and perhaps a body. */
export interface OperationRequest {
  entries: (readonly [name: string, text: string])[];
  body?: Uint8Array;
  /** In place of a body: one file with its name, or several that make one study. */
  files?: readonly { name?: string; bytes: Uint8Array }[];
  /** Called once a body of JSON has been decoded, since its bytes will not be read again. */
  releaseBody?(): void;
}

/** Every field that an operation takes as text. */
export function textFields(operation: Operation): FieldDescription[] {
  return [...operation.fields(), ...(operation.takesFiles ? describeFields(fileOptions) : [])];
}

export function mergeInputs(json: Input, fromText: Input): Input {
  const duplicate = Object.keys(fromText).find((name) => Object.hasOwn(json, name));
  if (duplicate === undefined) return { ...json, ...fromText };
  const field = truncate(duplicate);
  throw invalidInput(msg`"${field}" is given both in the JSON and as a separate option. Give it only once.`, {
    field,
  });
}

const isFileOption = ([name]: [string, unknown]): boolean => Object.hasOwn(fileOptions, name);

/** To decode a body and read its rows. */
const MICROSECONDS_PER_BYTE = 0.06;

/** A refusal must not offer a value that its option had already. */
function withoutFailedChoices(error: RecaptureError, entries: OperationRequest["entries"]): RecaptureError {
  const given = new Map(entries);
  for (const fault of error.errors) {
    const failed = given.get(fault.option ?? fault.field ?? "");
    if (failed !== undefined && fault.choices)
      fault.choices = fault.choices.filter(({ value }) => value !== failed);
  }
  return error;
}

const isHabitat = (bytes: Uint8Array): boolean =>
  isGeoJson(new TextDecoder().decode(bytes.subarray(0, 1000)));

/** Any other JSON object is a request, a saved study or a plan, and is never a table. */
function refuseJsonObjects(files: NonNullable<OperationRequest["files"]>, { limits }: Host): void {
  const at = files.findIndex(
    ({ bytes }) => beginsAsObject(bytes) && !isHabitat(bytes) && jsonIn(bytes, limits),
  );
  if (at < 0) return;
  const { name } = files[at];
  throw invalidInput(
    msg`${name ? quote(name) : `File ${at + 1}`} is a JSON object, so it cannot be one of several tables. Give a saved study or a request alone, and a plan as "importPlan".`,
  );
}

/** Runs an operation on a request. The body is JSON or a file, and its content alone tells which. */
export async function runOperation<Output>(
  operation: Operation<Output>,
  request: OperationRequest,
  host: Host,
): Promise<Output> {
  try {
    return await answerRequest(operation, request, host);
  } catch (error) {
    throw error instanceof RecaptureError ? withoutFailedChoices(error, request.entries) : error;
  }
}

async function answerRequest<Output>(
  operation: Operation<Output>,
  { entries, body: bytes, files = bytes ? [{ bytes }] : [], releaseBody }: OperationRequest,
  host: Host,
): Promise<Output> {
  const body = files[0]?.bytes;
  const { meter = new WorkMeter() } = host;
  meter.measure(() => countWork(MICROSECONDS_PER_BYTE * sum(files.map((file) => file.bytes.length))));
  const fromText = entries.length > 0 ? inputFromText(entries, textFields(operation)) : {};
  const json = files.length > 1 ? undefined : body ? jsonIn(body, host.limits, releaseBody) : {};
  if (json || !body) {
    const input = mergeInputs(json ?? {}, fromText);
    checkRowLimit(input.study ?? { tracks: input.tracks }, host.limits);
    return meter.measure(() => operation.run(input, host));
  }

  if (!operation.takesFiles) {
    throw malformed(
      msg`"${operation.id}" takes a JSON object, such as ${JSON.stringify(operation.examples[0].input)}.`,
    );
  }
  if (files.length > 1) refuseJsonObjects(files, host);
  const given = Object.entries(fromText);
  const input = Object.fromEntries(given.filter((entry) => !isFileOption(entry)));
  const file = await meter.measure(() =>
    openFileWithin(
      host.limits,
      files.map(({ name, bytes: content }) => ({ name, content })),
      Object.fromEntries(given.filter(isFileOption)),
    ),
  );
  return meter.measure(() => operation.run(input, host, file));
}

export function runQuery<Output>(operation: Operation<Output>, query: Query, host: Host): Promise<Output> {
  return runOperation(operation, requestOf(query), host);
}
