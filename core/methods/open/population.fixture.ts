import { seededRandom } from "../../numerics/random.ts";

/** A study of an open population that stays near `size`, with the truth at each sample. */
function simulatedStudy({ size, times, survivalRate, capture }, replicate) {
  const random = seededRandom(1, replicate);
  const born = (count) => Array.from({ length: count }, () => ({ history: times.map(() => 0), marks: 0 }));
  let alive = born(size);
  const all = [...alive];
  const truth = times.map((time, i) => {
    const [population, marked] = [alive.length, alive.reduce((total, { marks }) => total + marks, 0)];
    for (const animal of alive.filter(() => random() < capture)) {
      animal.history[i] = 1;
      animal.marks++;
    }
    const survival = survivalRate ** ((times[i + 1] ?? time) - time);
    const recruits = born(Math.round(size * (1 - survival)));
    all.push(...recruits);
    alive = [...alive.filter(() => random() < survival), ...recruits];
    return { population, marked, survival, survivalRate, recruits: recruits.length };
  });
  const counts = new Map();
  for (const { history, marks } of all) {
    const key = history.join("");
    if (marks > 0) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return { study: { histories: [...counts].map(([history, count]) => ({ history, count })), times }, truth };
}

/** Runs `method` on many such studies. Gives a function that sums up a quantity, at a sample or for the study. */
export function trials(method, scenario, replicates) {
  const runs = Array.from({ length: replicates }, (_, replicate) => {
    const { study, truth } = simulatedStudy(scenario, replicate);
    return { result: method({ study }), truth };
  });
  return (quantity, sample) => {
    let [covered, squaredError, variance] = [0, 0, 0];
    for (const { result, truth } of runs) {
      const { value, se, lower, upper } = (result.occasions[sample] ?? result.estimates)[quantity];
      const real = truth[sample ?? truth.length - 1][quantity];
      if (lower <= real && real <= upper) covered++;
      squaredError += (value - real) ** 2;
      variance += se ** 2;
    }
    return { coverage: covered / replicates, seOverError: Math.sqrt(variance / squaredError) };
  };
}

/** Within three Monte Carlo errors of 95%, at 400 replicates. */
export function covers({ coverage }) {
  return coverage > 0.915 && coverage < 0.985;
}

/** It covers, and the standard error is within 12% of the real error. */
export function isCalibrated(measured) {
  return covers(measured) && Math.abs(measured.seOverError - 1) < 0.12;
}
