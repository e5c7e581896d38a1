import { invalidInput, RecaptureError } from "@recapture/core/errors";
import type { FieldDescription } from "@recapture/core/input/describe-fields";
import { unknownMethod } from "@recapture/core/methods/catalogue";
import type { Warning } from "@recapture/core/result";
import { listed, quoted } from "@recapture/core/wording";
import { operations } from "../operations/index.ts";
import type { Operation } from "../operations/operation.ts";
import { perform, textFields } from "../operations/perform.ts";
import { argumentsOf } from "./arguments.ts";
import { commandsOf } from "./commands.ts";
import { generalHelp, operationHelp } from "./help.ts";
import { printable } from "./layout.ts";
import { textOf } from "./texts.ts";

/** All that the command needs of the computer that it runs on. */
export interface Terminal {
  version: string;
  /** In milliseconds. */
  now(): number;
  /** A file's bytes; those of standard input for `-`. */
  read(file: string): Promise<Uint8Array>;
  out(text: string): void;
  error(text: string): void;
}

function formatsOf(operation: Operation): string[] {
  return operation.csv ? ["table", "json", "csv"] : ["table", "json"];
}

function formatField(operation: Operation): FieldDescription {
  const choices = formatsOf(operation).map((value) => ({ value, label: value }));
  const description = "A table is rounded for reading; the others have full precision.";
  return {
    name: "format",
    label: "Format",
    description,
    kind: "choice",
    required: false,
    default: "table",
    choices,
  };
}

function formatted(operation: Operation, output: unknown, format: string): string {
  if (format === "csv" && operation.csv) return operation.csv(output);
  return format === "json" ? `${JSON.stringify(output, null, 2)}\n` : textOf(operation, output);
}

const asksForHelp = (arg: string): boolean => arg === "--help" || arg === "-h";

async function runOperation(operation: Operation, args: string[], terminal: Terminal): Promise<void> {
  const fields = [...textFields(operation), formatField(operation)];
  if (args.some(asksForHelp)) return terminal.out(operationHelp(operation, fields));

  const { entries: flags, file } = argumentsOf(args, fields);
  const format = flags.findLast(([name]) => name === "format")?.[1] ?? "table";
  if (!formatsOf(operation).includes(format)) {
    throw invalidInput(
      `--format is ${quoted(format)}, but it must be ${listed(formatsOf(operation), "or")}.`,
    );
  }
  const entries = flags.filter(([name]) => name !== "format");
  if (file === undefined && entries.length === 0) {
    throw invalidInput(
      `Name a file, or - for standard input, or give flags. "recapture ${operation.id} --help" lists them.`,
    );
  }

  const output = await perform(operation, {
    entries,
    body: file === undefined ? undefined : await terminal.read(file),
  });
  terminal.out(formatted(operation, output, format));
  for (const { code, message } of (output as { warnings?: Warning[] }).warnings ?? []) {
    terminal.error(`Warning (${code}): ${printable(message)}\n`);
  }
}

/** Runs the command, and returns its exit status: 0, or 1 for a refusal. */
export async function runCommand([id, ...args]: string[], terminal: Terminal): Promise<number> {
  if (id === undefined) {
    terminal.error(generalHelp());
    return 1;
  }
  if (id === "help" && args.length > 0) return runCommand([args[0], "--help"], terminal);
  if (id === "--version" || id === "help" || asksForHelp(id)) {
    terminal.out(id === "--version" ? `${terminal.version}\n` : generalHelp());
    return 0;
  }
  try {
    const operation = commandsOf(terminal.error, terminal.now).find((candidate) => candidate.id === id);
    if (!operation)
      throw unknownMethod(
        id,
        operations.map((known) => known.id),
      );
    await runOperation(operation, args, terminal);
    return 0;
  } catch (error) {
    if (!(error instanceof RecaptureError)) throw error;
    const messages = new Set([error.message, ...error.errors.map(({ message }) => message)]);
    for (const message of messages) terminal.error(`Error (${error.code}): ${printable(message)}\n`);
    return 1;
  }
}
