// What one workerd process grows by to answer a large request, and whether several take turns. It reads /proc, so it needs Linux.
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { historiesBody } from "./histories.ts";
import { report } from "./measure.ts";
import { TIGHT_HEAP } from "./peak-memory.ts";
import { BODIES, groupedLogOf, logOf } from "./reading-bodies.ts";
import { deployedScript, serveScript } from "./workerd.ts";

const proc = (path) => readFileSync(`/proc/${path}`, "utf8");

function megabytes(field) {
  const children = proc(`self/task/${process.pid}/children`).trim().split(" ");
  const workerd = children.findLast((pid) => proc(`${pid}/comm`).includes("workerd"));
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(proc(`${workerd}/status`))[1]) / 1024;
}

function formOf(file) {
  const form = new FormData();
  form.set("file", new Blob([file]), "log.csv");
  return form;
}

/** Each request is a route, a body, and how it is sent and its answer taken. */
function largeRequests() {
  const log = logOf(500_000).replaceAll("\n", ",a short remark.\n");
  const groups = groupedLogOf(500_000, 1000, 10);
  return {
    "an upload of 17 MB": ["jolly-seber", log],
    "that upload with no length": ["jolly-seber", log, { noLength: true }],
    "that upload in a form": ["jolly-seber", formOf(log)],
    "a log with 8 attribute columns": ["study", BODIES["log, 8 attribute columns"]()],
    "a workbook of 100,000 rows": ["study", BODIES["workbook, a log of 100,000 rows"]()],
    "a workbook of wide shared texts": ["study", BODIES["workbook, wide shared texts"]()],
    "a workbook of huge tags": ["study", BODIES["workbook, one tag of many attributes"]()],
    "JSON of 500,000 histories": ["jolly-seber", BODIES["JSON histories"]()],
    "JSON of 299,000 captures with long tags": ["study", BODIES["JSON captures"]()],
    "a log by 1,000 groups": ["jolly-seber?by=site", groups],
    "those groups as CSV": ["jolly-seber?by=site&format=csv", groups],
    "a comparison of 1,000 samples, read slowly": ["compare", historiesBody(500, 1000), { pause: 5000 }],
    "a ranking of 50,000 histories": ["rank-models?method=cormack-jolly-seber", historiesBody(50_000, 20)],
  };
}

async function post(origin, [route, body, { noLength, pause = 0 } = {}]) {
  const sent = noLength ? { body: new Blob([body]).stream(), duplex: "half" } : { body };
  const response = await fetch(`${origin}/api/v1/${route}`, { method: "POST", ...sent });
  await setTimeout(pause);
  await response.arrayBuffer();
  return response.status;
}

export default async function isolate({ only = "" }) {
  if (process.platform !== "linux") return console.log("The part isolate needs Linux.");
  const script = deployedScript();
  // Outside Cloudflare, workerd has no limit and so lets garbage lie.
  process.env.MINIFLARE_WORKERD_V8_FLAGS = TIGHT_HEAP.join(" ");
  const requests = Object.entries(largeRequests()).filter(([name]) => name.includes(only));
  for (const [name, request] of requests) {
    const { origin, close } = await serveScript(script);
    await post(origin, [request[0], logOf(2000)]);
    const before = megabytes("VmRSS");
    const status = await post(origin, request);
    report(`Growth of workerd: ${name}`, megabytes("VmHWM") - before, "MB", 128, `status ${status}`);
    await close();
  }
  // Eight may wait. Together they need several times the heap, so the Worker survives only if they take turns.
  const { origin, close } = await serveScript(script);
  const statuses = await Promise.all(
    requests.slice(-8).map(([, request]) => post(origin, request).catch(() => 500)),
  );
  const failed = statuses.filter((status) => status === 500).length;
  report("The last eight at once: requests that failed", failed, "", 0, `status ${statuses.join(", ")}`);
  await close();
  delete process.env.MINIFLARE_WORKERD_V8_FLAGS;
}
