// Limits the work that one address may ask for, whatever the route. A request is charged when it has been done.
import { pluralize } from "@recapture/core/text/wording";
import { problemResponse } from "./problems.ts";

/** The Workers rate-limit binding. It counts calls, and here each call stands for one second of work. */
export interface RateLimiter {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

/** The binding's `period` in `wrangler.toml`. */
export const PERIOD_SECONDS = 60;

/** Under the 30 seconds at which Cloudflare stops a request, since a request that it stops is never charged. */
export const MAX_REQUEST_SECONDS = 15;

/** A judgement: far more than call one instance at once, and under 2 MB. */
const MAX_ACCOUNTS = 10_000;

interface Account {
  /** Seconds of work that the binding has not yet been told of, or has not yet allowed. */
  owed: number;
  /** The binding cannot be asked without being charged, so its last refusal is remembered here. */
  blockedUntil: number;
}

const accounts = new Map<string, Account>();

/** The caller's address. One IPv6 subscriber has a whole /64 network of them, so that counts as one. */
export function callerOf(request: Request): string {
  const address = request.headers.get("cf-connecting-ip") ?? "local";
  if (!address.includes(":") || address.includes(".")) return address;
  const [before, after = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const omitted = new Array<string>(Math.max(0, 8 - before.length - after.length)).fill("0");
  return [...before, ...omitted, ...after].slice(0, 4).join(":");
}

/** A refusal when this caller has used up its work; otherwise nothing. */
export function rateLimited(caller: string): Response | undefined {
  const seconds = Math.ceil(((accounts.get(caller)?.blockedUntil ?? 0) - Date.now()) / 1000);
  if (seconds <= 0) return undefined;
  const message = `Your address has asked for more calculation than the server allows in a minute. Wait ${pluralize(seconds, "second")} and send this request again, or use the library or the command line, which have no such limit.`;
  return problemResponse({ code: "rate-limited", message }, { "retry-after": String(seconds) });
}

/** Small requests add up here, so that most of them never wait for the binding. */
export async function charge(caller: string, seconds: number, limiter?: RateLimiter): Promise<void> {
  if (!limiter) return;
  const account = accounts.get(caller) ?? { owed: 0, blockedUntil: 0 };
  // A Map keeps its order, so the first account is the one that was used longest ago.
  accounts.delete(caller);
  accounts.set(caller, account);
  if (accounts.size > MAX_ACCOUNTS) accounts.delete(accounts.keys().next().value as string);

  account.owed += seconds;
  while (account.owed >= 1) {
    account.owed--;
    if ((await limiter.limit({ key: caller })).success) continue;
    account.owed++;
    account.blockedUntil = Date.now() + 1000 * PERIOD_SECONDS;
    return;
  }
}
