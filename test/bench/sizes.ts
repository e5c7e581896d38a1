// What ordinary requests cost, for setting beside the free plan's 10 ms.
import { workbook } from "@recapture/core/read/files.fixture";
import { historiesBody } from "./histories.ts";
import { report, timeOfRequest } from "./measure.ts";
import { logOf } from "./reading-bodies.ts";

const sheetOf = (rows) =>
  workbook({
    Log: logOf(rows)
      .split("\n")
      .map((line) => line.split(",")),
  });

export default async function sizes() {
  const study = historiesBody(500, 10);
  const varying = "survivalModel=time&captureModel=time";
  const requests = [
    ...[1000, 5000, 20_000].map((rows) => [
      `Jolly-Seber on a log of ${rows} rows`,
      "jolly-seber",
      logOf(rows),
    ]),
    ...[200, 1000].map((rows) => [`Jolly-Seber on a workbook of ${rows} rows`, "jolly-seber", sheetOf(rows)]),
    ["Time-varying Cormack-Jolly-Seber, 500 animals × 10", `cormack-jolly-seber?${varying}`, study],
    ["Time-varying POPAN, 500 animals × 10", `popan?${varying}`, study],
    ["A comparison, 500 animals × 10", "compare", study],
    ["A comparison, 2,000 animals × 25", "compare", historiesBody(2000, 25)],
  ];
  for (const [what, route, body] of requests) report(what, await timeOfRequest(route, body, 11, 15), "ms");
}
