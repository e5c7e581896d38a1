import type * as z from "zod";
import type { Reading } from "../../read/reading.ts";
import type { Grouped } from "../../result/grouped.ts";
import type { Result } from "../../result/result.ts";
import type { GroupOptions, Split, StudyInput, StudyOptions } from "../../study/schema.ts";
import { runMethod } from "../runner/run.ts";
import type { Method } from "./method.ts";

type Given<Shape extends z.ZodRawShape> = keyof Shape extends never ? unknown : z.input<z.ZodObject<Shape>>;

type OwnCounts<Fields extends z.ZodRawShape> = keyof Fields extends never ? never : Given<Fields>;

type Choices<Options extends z.ZodRawShape> = Given<Options> &
  Pick<GroupOptions, "where"> &
  Pick<StudyOptions, "timeUnit"> & { confidence?: number };

/** A method as the library offers it: it takes what its route takes, and returns what its route returns. */
export interface MethodFunction<Fields extends z.ZodRawShape, Options extends z.ZodRawShape> {
  /** With `by`, it answers once for each group of a study, or of a file that has been read. */
  (
    input: Split & Partial<Given<Fields>> & { study?: StudyInput } & StudyOptions & Choices<Options>,
    reading?: Reading,
  ): Grouped<Result>;
  (input: (OwnCounts<Fields> | ({ study: StudyInput } & StudyOptions)) & Choices<Options>): Result;
  /** Runs on a file that has been read. `input` holds the options, and any count that the file lacks. */
  (input: Partial<Given<Fields>> & (StudyOptions & Choices<Options>), reading: Reading): Result;
}

const definitions = new WeakMap<object, Method>();

export function defineMethod<Fields extends z.ZodRawShape, Options extends z.ZodRawShape, Counts>(
  definition: Method<Fields, Options, Counts>,
): MethodFunction<Fields, Options> {
  const method = definition as unknown as Method;
  const run = (input: unknown, reading?: Reading): Result | Grouped<Result> =>
    // `inputs.map(chapman)` passes an index here.
    runMethod(method, input, typeof reading === "object" ? reading : undefined);
  definitions.set(run, method);
  return run as MethodFunction<Fields, Options>;
}

/** The definition behind a method's function. It is kept off the function, which is public. */
export function definitionOf(methodFunction: object): Method {
  const method = definitions.get(methodFunction);
  if (!method) throw new TypeError("This function was not made by defineMethod.");
  return method;
}
