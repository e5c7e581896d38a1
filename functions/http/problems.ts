import type { Fault } from "@recapture/core/errors";
import type { MessagePart } from "@recapture/core/text/message";
import type { FilePreview } from "@recapture/core/understanding";
import { API_HEADERS } from "./headers.ts";

/** Every `code` that the API can answer with. */
export const PROBLEMS = {
  malformed: {
    status: 400,
    title: "Malformed request",
    when: "Broken JSON, an empty body, or a file that is not a table.",
  },
  "unknown-method": {
    status: 404,
    title: "Unknown method",
    when: "No method has that id. The nearest one is named.",
  },
  "unknown-route": { status: 404, title: "Unknown route", when: "The path is not part of the API." },
  "wrong-verb": {
    status: 405,
    title: "Wrong verb",
    when: "The route exists, but not for that verb. See the Allow header.",
  },
  "too-large": {
    status: 413,
    title: "Too large",
    when: "The input exceeds a limit, which the message names.",
  },
  "invalid-input": { status: 422, title: "Invalid input", when: "The data are impossible or inconsistent." },
  "ambiguous-input": {
    status: 422,
    title: "Ambiguous input",
    when: "The data can be read in two ways. The message names the option that chooses between them.",
  },
  "not-estimable": {
    status: 422,
    title: "Not estimable",
    when: "The data are valid, but this method cannot use them. The message names a method that can.",
  },
  "rate-limited": {
    status: 429,
    title: "Rate limited",
    when: "Your address has asked for too much work in one minute. See the Retry-After header.",
  },
  busy: {
    status: 503,
    title: "Busy",
    when: "Other large requests have filled the server's memory. See the Retry-After header.",
  },
  internal: { status: 500, title: "Internal error", when: "A fault in Recapture, not in the input." },
} as const;

export type ProblemCode = keyof typeof PROBLEMS;

/** An RFC 9457 problem document. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  code: ProblemCode;
  detail: string;
  parts?: MessagePart[];
  errors: readonly Fault[];
  alternatives: readonly string[];
  preview?: FilePreview;
}

interface Cause extends Partial<Pick<Problem, "parts" | "errors" | "alternatives" | "preview">> {
  code: ProblemCode;
  message: string;
}

export function problemResponse(
  { code, message, parts, errors = [], alternatives = [], preview }: Cause,
  headers: Record<string, string> = {},
): Response {
  const { status, title } = PROBLEMS[code];
  const problem: Problem = {
    type: `/reference/errors/#${code}`,
    title,
    status,
    code,
    detail: message,
    parts,
    errors,
    alternatives,
    preview,
  };
  return new Response(JSON.stringify(problem), {
    status,
    headers: {
      ...API_HEADERS,
      "content-type": "application/problem+json",
      "cache-control": "no-store",
      ...headers,
    },
  });
}
