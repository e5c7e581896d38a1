import { app } from "@recapture/functions/app";
import { operations } from "@recapture/functions/operations/index";
import { ms, race, report } from "./measure.ts";

/** Each route's first example, from its bytes to the answer's, in this process: nothing here waits, so time is CPU. */
export default async function examples() {
  const timed = [];
  for (const { id, examples, costly } of operations) {
    const body = JSON.stringify(examples[0].input);
    const send = async () => (await app.request(`/api/v1/${id}`, { method: "POST", body })).arrayBuffer();
    const [time] = await race([send], costly ? 15 : 51, costly ? 15 : 100);
    timed.push({ id, time, costly });
  }
  const methods = timed.filter(({ costly }) => !costly).sort((a, b) => b.time - a.time);
  const middle = methods[Math.floor(methods.length / 2)];
  report(
    "The slowest method's example request, warm",
    methods[0].time,
    "ms",
    5,
    `${methods[0].id}; the median is ${ms(middle.time)}`,
  );
  for (const { id, time } of timed.filter(({ costly }) => costly))
    report(`The example of /${id}, warm`, time, "ms");
}
