// Measures the file readers: node test/bench/reading.ts [part of a body's name]
import { spawnSync } from "node:child_process";
import { createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { findMethod } from "@recapture/core/methods/catalogue";
import { runMethod } from "@recapture/core/methods/run";
import { readFile } from "@recapture/core/read/read-file";
import { app } from "@recapture/functions/app";
import Papa from "papaparse";
import { BODIES, logOf } from "./reading-bodies.ts";

const MB = 2 ** 20;
/** A small heap makes the collector work as it must in a Worker, rather than let garbage lie. */
const TIGHT_HEAP = ["--max-old-space-size=104", "--max-semi-space-size=2"];

/** The least CPU time of several runs, in milliseconds. */
async function cpuTime(work: () => unknown, runs = 7): Promise<number> {
  let least = Number.POSITIVE_INFINITY;
  for (let run = 0; run < runs; run++) {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}

async function speed(): Promise<void> {
  const estimate = (text: string): (() => Promise<unknown>) => {
    const bytes = Buffer.from(text);
    return async () => runMethod(findMethod("jolly-seber"), {}, await readFile(bytes));
  };
  const text = logOf(500_000);
  const whole = await cpuTime(estimate(text));
  const tenth = await cpuTime(estimate(logOf(50_000)));
  const bare = await cpuTime(() => Papa.parse(text));
  console.log(`A log of 500,000 rows to Jolly-Seber: ${whole.toFixed(0)} ms`);
  console.log(`  ${(whole / bare).toFixed(2)} times papaparse's bare parse (at most 3)`);
  console.log(`  ${(whole / tenth).toFixed(1)} times the same for 50,000 rows (at most 12)`);
}

/** Linux's own figure, since maxRSS there carries over the parent's peak. */
function peakBytes(): number {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

/** Sends one body with no declared length, the costlier way, and prints how far the process grew. */
async function send(route: string, path: string): Promise<void> {
  await app.request(`/api/v1/${route}`, { method: "POST", body: logOf(2000) });
  const before = process.memoryUsage().rss;
  const body = Readable.toWeb(createReadStream(path));
  const headers = path.endsWith("upload") ? { "content-type": "multipart/form-data; boundary=cut" } : {};
  const response = await app.request(`/api/v1/${route}`, { method: "POST", body, headers, duplex: "half" });
  await response.arrayBuffer();
  console.log(`${response.status} ${((peakBytes() - before) / MB).toFixed(0).padStart(3)} MB`);
}

function memory(wanted: string): void {
  const folder = mkdtempSync(join(tmpdir(), "recapture-"));
  const upload = (): string =>
    `--cut\r\nContent-Disposition: form-data; name="file"\r\n\r\n${BODIES["log, every tag long and different"]()}\r\n--cut--`;
  console.log("Body: its size, then the status and peak growth of jolly-seber and of study");
  for (const [name, make] of Object.entries({ ...BODIES, upload }).filter(([name]) =>
    name.includes(wanted),
  )) {
    const [path, body] = [join(folder, name), Buffer.from(make())];
    writeFileSync(path, body);
    const peaks = ["jolly-seber", "study"].map((route) => {
      const run = spawnSync(process.execPath, [...TIGHT_HEAP, import.meta.filename, route, path], {
        encoding: "utf8",
        timeout: 30_000,
      });
      return run.stdout.trim() || (run.error ? "out of time" : "out of heap");
    });
    console.log(`${name.padEnd(36)} ${(body.length / MB).toFixed(1).padStart(5)} MB   ${peaks.join("   ")}`);
  }
  rmSync(folder, { recursive: true });
}

const [first = "", path] = process.argv.slice(2);
if (path) await send(first, path);
else {
  if (first === "" || first === "speed") await speed();
  if (first !== "speed") memory(first);
}
