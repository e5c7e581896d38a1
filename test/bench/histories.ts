import { seededRandom } from "@recapture/core/numerics/random";

/** A JSON body of simulated animals that arrive steadily, survive with chance 0.85 and are caught with chance 0.3. */
export function historiesBody(animals, samples) {
  const random = seededRandom(1);
  const histories = [];
  while (histories.length < animals) {
    const marks = new Array(samples).fill(0);
    const arrives = Math.max(0, Math.floor(random() * (samples + 6)) - 6);
    for (let i = arrives; i < samples && (i === arrives || random() < 0.85); i++)
      marks[i] = Number(random() < 0.3);
    if (marks.includes(1)) histories.push(marks.join(""));
  }
  return JSON.stringify({ study: { histories } });
}
