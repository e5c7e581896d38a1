// A small population worked out by listing every life that an animal could lead. It shares no code with the model.

export interface TrueRates {
  entries: number[];
  transients: number[];
  /** For each class: its share, and its capture probability at each sample. */
  classes: { share: number; capture: number[] }[];
  survival: number[];
  away: number;
  /** The correlation of being away, over each gap. */
  memory: number[];
}

/** For each history, the empty one included: the number expected, and of those, the number alive at each sample. */
export function expectedHistories(rates: TrueRates): Map<string, { count: number; alive: number[] }> {
  const { entries, transients, classes, survival, away, memory } = rates;
  const k = entries.length;
  const found = new Map<string, { count: number; alive: number[] }>();
  const end = (history: string, born: number, count: number): void => {
    const key = history.padEnd(k, "0");
    const entry = found.get(key) ?? { count: 0, alive: entries.map(() => 0) };
    entry.count += count;
    for (let t = born; t < history.length; t++) entry.alive[t] += count;
    found.set(key, entry);
  };
  for (const { share, capture } of classes) {
    const live = (before: string, born: number, count: number, awayChance: number, stays: boolean): void => {
      const t = before.length;
      const fates = [
        ["0", awayChance, 1],
        ["0", (1 - awayChance) * (1 - capture[t]), 0],
        ["1", (1 - awayChance) * capture[t], 0],
      ] as const;
      for (const [symbol, chance, isAway] of fates) {
        const lasts = stays && t < k - 1 ? survival[t] : 0;
        end(before + symbol, born, count * chance * (1 - lasts));
        const next = memory[t] * isAway + (1 - memory[t]) * away;
        if (lasts > 0) live(before + symbol, born, count * chance * lasts, next, true);
      }
    };
    for (let t = 0; t < k; t++) {
      live("0".repeat(t), t, share * entries[t], away, true);
      live("0".repeat(t), t, share * transients[t], 0, false);
    }
  }
  return found;
}

/** The residents expected at each sample. */
export function residentsOf(entries: number[], survival: number[]): number[] {
  const sizes = entries.slice();
  for (let t = 1; t < sizes.length; t++) sizes[t] += sizes[t - 1] * survival[t - 1];
  return sizes;
}
