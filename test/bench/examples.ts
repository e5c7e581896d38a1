import { catalogue } from "@recapture/core/methods/catalogue";
import { ms, report, timeOfRequest } from "./measure.ts";

export default async function examples() {
  const timed = [];
  for (const { id, examples } of catalogue)
    timed.push({ id, time: await timeOfRequest(id, JSON.stringify(examples[0].input), 31, 100) });
  timed.sort((a, b) => b.time - a.time);
  report(
    "The slowest method's example request, warm",
    timed[0].time,
    "ms",
    25,
    `${timed[0].id}; the median is ${ms(timed[timed.length >> 1].time)}`,
  );
}
