#!/usr/bin/env node
import { readFileSync, writeFileSync, writeSync } from "node:fs";
import { invalidInput, malformed, tooLarge } from "@recapture/core/errors";
import { LOCAL_LIMITS } from "@recapture/core/limits";
import manifest from "../../package.json" with { type: "json" };
import { runCommand } from "./command.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "you do not have permission",
};

async function bytesOf(file: string): Promise<Uint8Array> {
  try {
    return file === "-" ? Buffer.concat(await process.stdin.toArray()) : readFileSync(file);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw malformed(`Cannot read "${file}": ${CAUSES[code] ?? message}. Check the path.`);
  }
}

async function read(file: string): Promise<Uint8Array> {
  const bytes = await bytesOf(file);
  if (bytes.length <= LOCAL_LIMITS.bodyBytes) return bytes;
  throw tooLarge(
    `The file is over the limit of ${LOCAL_LIMITS.bodyBytes / 2 ** 20} MB. Drop unused columns.`,
  );
}

function write(file: string, contents: string | Uint8Array): void {
  try {
    writeFileSync(file, contents);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const cause = code === "ENOENT" ? "there is no such folder" : (CAUSES[code] ?? message);
    throw invalidInput(`Cannot write "${file}": ${cause}. Check the path, and that the file is not open.`);
  }
}

/** A reader such as `head` may close the pipe when it has had enough. */
function onWriteError({ code, message }: NodeJS.ErrnoException): void {
  if (code === "EPIPE") return;
  writeSync(2, `Error: The output could not be written (${message}). Send it to another place.\n`);
  process.exit(1);
}

for (const stream of [process.stdout, process.stderr]) stream.on("error", onWriteError);

process.exitCode = await runCommand(process.argv.slice(2), {
  version: manifest.version,
  now: Date.now,
  read,
  write,
  out: (text) => process.stdout.write(text),
  error: (text) => process.stderr.write(text),
});
