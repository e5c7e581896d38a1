import { type Input, pathOf } from "../../api/query.ts";
import { type Failure, outcomeOf } from "../../api/request.ts";
import { type Courier, courierOn, type Reply } from "./courier.ts";

/** A part is a few seconds' work at most, so one that takes this long is lost. */
const PATIENCE_MS = 30_000;

const UNREACHABLE: Failure = {
  code: "unreachable",
  detail: "The server could not be reached. Check your connection.",
  errors: [],
  alternatives: [],
  passing: true,
};

/** A `Retry-After` header gives either seconds or a date. */
export function secondsIn(header: string | null, now: number): number {
  const seconds = /^\d+$/.test(header ?? "") ? Number(header) : (Date.parse(header ?? "") - now) / 1000;
  return Math.max(0, seconds || 0);
}

/** Not `ask`, which keeps a reply's headers to itself. */
async function send<Answer>(route: string, input: Input, signal: AbortSignal): Promise<Reply<Answer>> {
  try {
    const response = await fetch(pathOf(route, { input }), {
      method: "POST",
      body: JSON.stringify(input),
      signal: AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]),
    });
    const retryAfter = secondsIn(response.headers.get("retry-after"), Date.now());
    return { ...outcomeOf<Answer>(response.status, await response.text()), retryAfter };
  } catch {
    return { failure: UNREACHABLE };
  }
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : milliseconds);
    signal.addEventListener("abort", wake);
  });
}

/** The page's one courier, so that a study and a paper's experiment share the pace. */
export const courier: Courier = courierOn({ send, sleep, now: () => performance.now() });
