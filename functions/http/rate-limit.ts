import { problemResponse } from "./problems.ts";

/** The Workers rate-limit binding, as `wrangler.toml` declares it. */
export interface Bindings {
  COSTLY?: { limit(options: { key: string }): Promise<{ success: boolean }> };
}

/** The binding's `period` in `wrangler.toml`. */
export const PERIOD_SECONDS = 10;

/** A refusal when this caller has sent too many costly requests; otherwise nothing. */
export async function rateLimited(request: Request, bindings?: Bindings): Promise<Response | undefined> {
  const key = request.headers.get("cf-connecting-ip") ?? "local";
  if (!bindings?.COSTLY || (await bindings.COSTLY.limit({ key })).success) return undefined;
  const message = `Too many costly requests have come from your address. Wait ${PERIOD_SECONDS} seconds and send this one again.`;
  return problemResponse({ code: "rate-limited", message }, { "retry-after": String(PERIOD_SECONDS) });
}
