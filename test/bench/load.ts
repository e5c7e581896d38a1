import { catalogue } from "@recapture/core/methods/catalogue";
import { seededRandom } from "@recapture/core/numerics/random";
import { estimateRows } from "@recapture/core/result/rows";
import { app } from "@recapture/functions/app";
import { historiesBody } from "./histories.ts";
import { report } from "./measure.ts";
import { deployedScript, serveScript } from "./workerd.ts";

const SECONDS = 30;
const CONNECTIONS = 16;

const good = [
  ...catalogue.flatMap(({ id, examples }) => examples.map(({ input }) => [id, JSON.stringify(input)])),
  ["jolly-seber", historiesBody(2000, 12)],
  ["chapman", "tag,date\nA,2024-07-19\nB,2024-07-19\nA,2024-07-20\nC,2024-07-20\n"],
  ["chapman?marked=948&caught=421&recaptured=167"],
];
const bad = [
  ...good.flatMap(([path, body]) =>
    body
      ? [
          [path, body.replace(/([:[])(\d)/, "$1-$2")],
          [path, body.slice(0, 15)],
        ]
      : [],
  ),
  ["chapmann", "{}"],
  ["chapman", ""],
  ["jolly-seber", "tag,date\nA,1/2/2024\nA,3/4/2024\n"],
  ["jolly-seber", new Uint8Array([0x50, 0x4b, 3, 4, 0, 255, 17])],
];

/** What must agree between two answers. Two builds of V8 may differ in the last digits. */
async function fingerprint(response) {
  const answer = await response.json();
  const numbers = ({ value, lower, upper }) => [value, lower, upper].map((x) => x?.toPrecision(6));
  return JSON.stringify([response.status, answer.code ?? estimateRows(answer).map(numbers)]);
}

/** Mixed requests at once, each checked against the same request made alone in this process. */
export default async function load() {
  const cases = [];
  for (const [path, body] of [...good, ...bad]) {
    const [url, init] = [`/api/v1/${path}`, body === undefined ? {} : { method: "POST", body }];
    cases.push({ url, init, expected: await fingerprint(await app.request(url, init)) });
  }

  const { origin, close } = await serveScript(deployedScript());
  const tally = { sent: 0, failed: 0, wrong: 0 };
  const deadline = Date.now() + SECONDS * 1000;
  const connection = async (_, stream) => {
    const random = seededRandom(1, stream);
    while (Date.now() < deadline) {
      const { url, init, expected } = cases[Math.floor(random() * cases.length)];
      const response = await fetch(origin + url, init);
      tally.sent++;
      if (response.status >= 500) tally.failed++;
      if ((await fingerprint(response).catch(String)) !== expected) tally.wrong++;
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection)).finally(close);
  report(
    `${SECONDS} s of good and bad requests at ${CONNECTIONS} connections: 5xx`,
    tally.failed,
    "",
    0,
    `of ${tally.sent}`,
  );
  report("  wrong answers", tally.wrong, "", 0);
}
