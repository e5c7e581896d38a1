import { readFileSync } from "node:fs";
import { shellWord } from "@recapture/core/text/shell-word";
import { app } from "@recapture/functions/app";
import { API_ROOT } from "@recapture/functions/openapi/document";
import type { Input } from "../api/query.ts";
import { JSON_SYNTAX, literal } from "../export/literals.ts";

/** A call that a page prints. With neither `input` nor `file` it is a GET. */
export interface ExampleRequest {
  /** The route, with its query. */
  to: string;
  input?: Input;
  /** One of the site's templates. */
  file?: string;
  /** Sends the file as a form, with these fields beside it. */
  form?: Record<string, string>;
  /** Keeps a long input from taking a line for each of its parts. */
  compact?: boolean;
  /** The status to expect, for a call that shows a refusal. */
  status?: number;
}

function curlOptions({ input, file, form, compact }: ExampleRequest): string[] {
  if (form)
    return Object.entries({ file: `@${file}`, ...form }).map(
      ([name, text]) => `-F ${name}=${shellWord(text)}`,
    );
  if (file) return [`--data-binary @${file}`];
  if (!input) return [];
  const json = literal(input, JSON_SYNTAX);
  return [`-d ${shellWord(compact ? json.replace(/\n */g, " ") : json)}`];
}

export function curlOf(request: ExampleRequest): string {
  return [`curl "$API/${request.to}"`, ...curlOptions(request)].join(" ");
}

function bodyOf({ input, file, form }: ExampleRequest): BodyInit | undefined {
  if (!file) return input && JSON.stringify(input);
  // Astro runs in the site's own folder.
  const text = readFileSync(`public/templates/${file}`, "utf8");
  if (!form) return text;
  const data = new FormData();
  data.set("file", new File([text], file));
  for (const [name, value] of Object.entries(form)) data.set(name, value);
  return data;
}

/** Makes the call at build time. It throws if the call fails, so that no page prints one that does not work. */
export async function answerTo(request: ExampleRequest): Promise<string> {
  const body = bodyOf(request);
  const response = await app.request(`${API_ROOT}/${request.to}`, { method: body ? "POST" : "GET", body });
  const text = await response.text();
  if (response.status !== (request.status ?? 200))
    throw new Error(`${curlOf(request)} gave ${response.status}: ${text}`);
  return text;
}

/** The part of a JSON answer at a dotted path, laid out to be read. An empty path means the whole. */
export function excerpt(json: string, path: string): string {
  const keys = path.split(".").filter(Boolean);
  const part = keys.reduce((value, key) => value?.[key], JSON.parse(json));
  if (part === undefined) throw new Error(`The answer has no "${path}".`);
  return literal(part, JSON_SYNTAX);
}
