import { findMethod } from "@recapture/core/methods/catalogue";
import type { Method } from "@recapture/core/methods/definition/method";
import { startMethod } from "@recapture/core/methods/runner/run";
import type { Result } from "@recapture/core/result/result";

/** Which calculation a page quotes. With nothing set, it is the first example of the page's method. */
export interface QuotedRun {
  /** Another method's id. */
  method?: string;
  /** Another of the method's examples, counted from 0. */
  example?: number;
  /** Fields and options to lay over the example's. */
  with?: Record<string, unknown>;
  /** A whole input, in place of the example's. */
  input?: Record<string, unknown>;
}

/** The method named, or else the one whose page is being built. */
export function pageMethod(locals: App.Locals, id?: string): Method {
  return findMethod(id ?? locals.starlightRoute.id.replace("methods/", ""));
}

/** Runs a method at build time. */
export function resultOf(id: string, run: Omit<QuotedRun, "method"> = {}): Result {
  const method = findMethod(id);
  const input = { ...(run.input ?? method.examples[run.example ?? 0].input), ...run.with };
  return startMethod(method, input).finish();
}
