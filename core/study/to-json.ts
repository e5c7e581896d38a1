import type { Study } from "./study.ts";

/** A study as any method takes it. */
export interface StudyJson {
  histories: { history: string; count: number; removed?: true }[];
  times: number[];
  labels?: string[];
}

/** A sparse log of many samples is far longer as histories than it was as a file. */
export const JSON_STUDY_LIMITS = { histories: 100_000, digits: 5_000_000 } as const;

const ZERO = 48;
const ONE = 49;

/** Each distinct history once, the earliest captures first. Undefined when they would pass the limits. */
export function studyToJson({
  times,
  labels,
  starts,
  samples,
  counts,
  removed,
}: Study): StudyJson | undefined {
  const most = Math.min(JSON_STUDY_LIMITS.histories, JSON_STUDY_LIMITS.digits / times.length);
  const digits = new Uint8Array(times.length);
  const decoder = new TextDecoder();
  const [released, lost] = [new Map<string, number>(), new Map<string, number>()];
  for (let row = 0; row < counts.length; row++) {
    digits.fill(ZERO);
    for (let at = starts[row]; at < starts[row + 1]; at++) digits[samples[at]] = ONE;
    const history = decoder.decode(digits);
    const animals = removed[row] ? lost : released;
    animals.set(history, (animals.get(history) ?? 0) + counts[row]);
    if (released.size + lost.size > most) return undefined;
  }
  const histories = [
    ...[...released].map(([history, count]) => ({ history, count })),
    ...[...lost].map(([history, count]) => ({ history, count, removed: true as const })),
  ].sort((a, b) => Number(a.history < b.history) - Number(a.history > b.history));
  return { histories, times: [...times], ...(labels && { labels: [...labels] }) };
}
