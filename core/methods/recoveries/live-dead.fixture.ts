/**
 * The chance of one history under Burnham's model, as a plain sum over the interval in which the animal dies and the one
 * in which it leaves. Samples count from 0. `rates(i, first)` gives S, r and F for the interval after sample i, and p at it.
 */
export function chanceOfHistory({ history, foundDeadAfter, removed }, rates) {
  const [k, first, last] = [history.length, history.indexOf("1"), history.lastIndexOf("1")];
  const end = removed ? last : k;
  let total = 0;
  // `end` stands for an animal that outlives the record, or that does not leave.
  for (let dies = last; dies <= end; dies++) {
    if (foundDeadAfter && dies !== foundDeadAfter - 1) continue;
    const lastAlive = Math.min(dies, k - 1);
    for (let lastInArea = last; lastInArea <= lastAlive; lastInArea++) {
      let chance = 1;
      for (let i = first; i < dies; i++) chance *= rates(i, first).S;
      for (let i = first; i < lastInArea; i++) {
        const { p } = rates(i + 1, first);
        chance *= rates(i, first).F * (history[i + 1] === "1" ? p : 1 - p);
      }
      if (lastInArea < lastAlive) chance *= 1 - rates(lastInArea, first).F;
      if (dies < end) {
        const { S, r } = rates(dies, first);
        chance *= (1 - S) * (foundDeadAfter ? r : 1 - r);
      }
      total += chance;
    }
  }
  return total;
}

export function logLikelihoodOf(histories, rates) {
  return histories.reduce(
    (total, row) => total + (row.count ?? 1) * Math.log(chanceOfHistory(row, rates)),
    0,
  );
}
