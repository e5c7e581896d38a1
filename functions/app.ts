import { RecaptureError } from "@recapture/core/errors";
import { WORKER_LIMITS } from "@recapture/core/limits";
import { unknownMethod } from "@recapture/core/methods/catalogue";
import { countWork, WorkMeter } from "@recapture/core/numerics/work";
import { operations } from "@recapture/core/operations/index";
import type { Operation } from "@recapture/core/operations/operation";
import { runOperation } from "@recapture/core/operations/run-operation";
import { quote } from "@recapture/core/text/wording";
import { type Context, Hono } from "hono";
import { answerBody } from "./http/answer-body.ts";
import { wantsCsv } from "./http/format.ts";
import { preflight, type ResponseBody, successResponse } from "./http/headers.ts";
import { jsonTexts } from "./http/json-texts.ts";
import { MAX_WAIT_SECONDS, MemorySlot, NoRoom } from "./http/memory-queue.ts";
import { parseRequest } from "./http/parse-request.ts";
import { INTERNAL, problemResponse } from "./http/problems.ts";
import { callerOf, charge, MAX_REQUEST_SECONDS, type RateLimiter, rateLimited } from "./http/rate-limit.ts";
import { API_ROOT } from "./openapi/document.ts";
import { FIXED_DOCUMENTS, type FixedDocument } from "./openapi/fixed-documents.ts";

/** As `wrangler.toml` declares them. The app also runs without them, as it does in tests. */
interface Bindings {
  COSTLY?: RateLimiter;
  ASSETS?: { fetch(url: string): Promise<Response> };
}

type ApiContext = Context<{ Bindings: Bindings }>;

interface Route {
  verbs: readonly string[];
  respond(c: ApiContext): Response | Promise<Response>;
}

/** To write one byte of an answer, in the units of `countWork`. */
const MICROSECONDS_PER_BYTE = 0.02;

/** Less work than this cannot make an answer of more than about a megabyte, which is quicker to send whole. */
const SMALL_WORK_SECONDS = 0.02;

function bodyOf(output: unknown, csv: Operation["csv"], meter: WorkMeter): ResponseBody {
  if (meter.seconds < SMALL_WORK_SECONDS) return csv ? [...csv(output)].join("") : JSON.stringify(output);
  return answerBody(
    () => (csv ?? jsonTexts)(output),
    (length) => meter.measure(() => countWork(MICROSECONDS_PER_BYTE * length)),
  );
}

async function answer(
  c: ApiContext,
  operation: Operation,
  slot: MemorySlot,
  meter: WorkMeter,
): Promise<Response> {
  const request = c.req.raw;
  const parsed = await parseRequest(request, slot, meter);
  await slot.awaitTurn();
  // The caller may have used up its work while this body waited or arrived.
  const refusal = rateLimited(callerOf(request));
  if (refusal) return refusal;

  const csv = wantsCsv(c, parsed, operation) ? operation.csv : undefined;
  const entries = parsed.entries.filter(([name]) => name !== "format");
  const releaseBody = (): void => slot.releaseBody();
  const output = await runOperation(
    operation,
    { ...parsed, entries, releaseBody },
    { limits: WORKER_LIMITS, meter },
  );
  releaseBody();
  const body = bodyOf(output, csv, meter);
  if (!csv) return successResponse(request, body);
  return successResponse(request, body, {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": `attachment; filename="${operation.id}.csv"`,
  });
}

function operationRoute(operation: Operation): Route {
  return {
    verbs: operation.cacheable ? ["GET", "HEAD", "POST"] : ["POST"],
    async respond(c) {
      const caller = callerOf(c.req.raw);
      const [slot, meter] = [new MemorySlot(), new WorkMeter(MAX_REQUEST_SECONDS)];
      try {
        return rateLimited(caller) ?? (await answer(c, operation, slot, meter));
      } finally {
        slot.releaseBody();
        await charge(caller, meter.seconds, c.env?.COSTLY);
      }
    },
  };
}

/** Where there is no built site, as in development, the document is made when it is first asked for. */
function documentRoute({ name, make }: FixedDocument): Route {
  let text: string | undefined;
  return {
    verbs: ["GET", "HEAD"],
    async respond(c) {
      const built = await c.env?.ASSETS?.fetch(new URL(`/documents/${name}.json`, c.req.url).href);
      if (built?.ok && built.body) return successResponse(c.req.raw, built.body);
      text ??= JSON.stringify(make());
      return successResponse(c.req.raw, text);
    },
  };
}

const routes = new Map<string, Route>([
  ...FIXED_DOCUMENTS.map((document) => [document.route, documentRoute(document)] as const),
  ...operations.map((operation) => [operation.id, operationRoute(operation)] as const),
]);

export const app = new Hono<{ Bindings: Bindings }>({ strict: false });

app.all(`${API_ROOT}/:id`, (c) => {
  // A preflight always passes, so that a browser can read the refusal that follows it.
  if (c.req.method === "OPTIONS") return preflight(c.req.raw);
  const id = c.req.param("id");
  const route = routes.get(id);
  if (!route) throw unknownMethod(id, [...routes.keys()]);
  if (route.verbs.includes(c.req.method)) return route.respond(c);
  const allow = route.verbs.join(", ");
  const message = `${API_ROOT}/${id} does not take ${c.req.method}. It takes ${allow}.`;
  return problemResponse({ code: "wrong-verb", message }, { allow });
});

app.notFound(async (c) => {
  const isApi = /^\/api(\/|$)/.test(c.req.path);
  const page = isApi ? undefined : await c.env?.ASSETS?.fetch(new URL("/404", c.req.url).href);
  if (page?.ok) return new Response(page.body, { status: 404, headers: page.headers });
  if (c.req.method === "OPTIONS") return preflight(c.req.raw);
  const message = `There is no route ${quote(c.req.path)}. ${API_ROOT}/methods lists the methods, and ${API_ROOT}/openapi.json every route.`;
  return problemResponse({ code: "unknown-route", message });
});

app.onError((error) => {
  if (error instanceof RecaptureError) return problemResponse(error);
  if (error instanceof NoRoom) {
    const message = `The server is busy with other large requests. Wait ${MAX_WAIT_SECONDS} seconds and send this one again.`;
    return problemResponse({ code: "busy", message }, { "retry-after": String(MAX_WAIT_SECONDS) });
  }
  // The frames alone are logged, since a message may quote study data.
  console.error(
    error.name,
    error.stack?.split("\n").filter((line) => /^\s+at /.test(line)),
  );
  return problemResponse(INTERNAL);
});
