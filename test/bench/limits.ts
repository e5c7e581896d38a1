import { report } from "./measure.ts";
import { peakMemory } from "./peak-memory.ts";
import { BODIES } from "./reading-bodies.ts";

const WORKER_MEGABYTES = 128;

function measure(name, body, contentType) {
  const peaks = ["jolly-seber", "study"].map((route) => peakMemory(route, body, contentType));
  const worst = Math.max(...peaks.map(({ megabytes }) => megabytes));
  const size = (Buffer.byteLength(body) / 2 ** 20).toFixed(1);
  report(
    `Peak memory: ${name}`,
    worst,
    "MB",
    WORKER_MEGABYTES,
    `${size} MB sent, status ${peaks.map(({ status }) => status).join(" and ")}`,
  );
}

export default function limits() {
  for (const [name, make] of Object.entries(BODIES)) measure(name, make());
  const log = BODIES["log, every tag long and different"]();
  const upload = `--cut\r\nContent-Disposition: form-data; name="file"\r\n\r\n${log}\r\n--cut--`;
  measure("that log of long tags, as an upload", upload, "multipart/form-data; boundary=cut");
}
