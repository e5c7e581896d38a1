import { invalidInput, malformed } from "../errors.ts";
import { describeFields, type FieldDescription } from "../input/describe-fields.ts";
import { inputFromText } from "../input/from-text.ts";
import { countWork, WorkMeter } from "../numerics/work.ts";
import { fileOptions } from "../read/options.ts";
import { openFileWithin } from "../read/read-file.ts";
import { checkRowLimit } from "../study/from-json.ts";
import { msg } from "../text/message.ts";
import { truncate } from "../text/wording.ts";
import { jsonIn } from "./json-body.ts";
import type { Host, Operation } from "./operation.ts";
import { bodyOf, entriesOf, type Input, type Query } from "./query.ts";

/** What a caller sent: named text from a query, a form or flags, and perhaps a body. */
export interface OperationRequest {
  entries: (readonly [name: string, text: string])[];
  body?: Uint8Array;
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

/** Runs an operation on a request. The body is JSON or a file, and its content alone tells which. */
export async function runOperation<Output>(
  operation: Operation<Output>,
  { entries, body, releaseBody }: OperationRequest,
  host: Host,
): Promise<Output> {
  const { meter = new WorkMeter() } = host;
  meter.measure(() => countWork(MICROSECONDS_PER_BYTE * (body?.length ?? 0)));
  const fromText = entries.length > 0 ? inputFromText(entries, textFields(operation)) : {};
  const json = body ? jsonIn(body, host.limits, releaseBody) : {};
  if (json || !body) {
    const input = mergeInputs(json ?? {}, fromText);
    checkRowLimit(input.study, host.limits);
    return meter.measure(() => operation.run(input, host));
  }

  if (!operation.takesFiles) {
    throw malformed(
      msg`"${operation.id}" takes a JSON object, such as ${JSON.stringify(operation.examples[0].input)}.`,
    );
  }
  const given = Object.entries(fromText);
  const input = Object.fromEntries(given.filter((entry) => !isFileOption(entry)));
  const file = await meter.measure(() =>
    openFileWithin(host.limits, body, Object.fromEntries(given.filter(isFileOption))),
  );
  return meter.measure(() => operation.run(input, host, file));
}

export function runQuery<Output>(operation: Operation<Output>, query: Query, host: Host): Promise<Output> {
  return runOperation(operation, { entries: entriesOf(query), body: bodyOf(query) }, host);
}
