// The known-fate likelihood, which with gaps between visits is that of nest survival (Dinsmore et al. 2002).
// An animal that lived from a to b, and died by c, contributes S(a, b) × (1 − S(b, c)). One that was censored at b
// contributes S(a, b). S(a, b) is the product of the survival sᵢ in each interval, raised to the share that lies between a and b.
import { SURVIVAL } from "../../models/common-parameters.ts";
import { defineFamily } from "../../models/family.ts";
import { MISSED, NEWLY_MARKED } from "../../models/variable.ts";
import { sumOver } from "../../numerics/sums.ts";
import { countWork } from "../../numerics/work.ts";
import { cumulativeSurvival, duration } from "./cumulative-survival.ts";
import { died } from "./follow-up.ts";
import { eachOverlap, type Intervals, intervalAfter, layoutOf } from "./intervals.ts";

/** Animals that died at some time within these cells. */
interface Death {
  count: number;
  cells: number[];
  shares: number[];
}

export const knownFateFamily = defineFamily({
  parameters: {
    survival: {
      ...SURVIVAL,
      menu: { constant: "Constant", trend: "Changes steadily", time: "Varies with time" },
      historyTerms: ["newlyMarked"],
    },
  },
  options: { duration },
  followsMarked: true,
  layout: (data: Intervals) => layoutOf(data),
  derived: cumulativeSurvival,

  likelihood({ data, frame, rates: { survival }, startAt }) {
    const { spells, grid, totals, step, bounds } = data;
    const { real: s, byReal } = survival;
    /** The intervals that were lived through, cell by cell. */
    const lived = new Float64Array(s.length);
    const deaths: Death[] = [];
    const [newlyMarked, later] = [NEWLY_MARKED, MISSED].map((past) => frame.variantOf(past));
    let [first, sampleSize] = [0, 0];
    spells.forEach((spell, k) => {
      const { row, count, start, lastAlive, end } = spell;
      if (grid && row !== spells[k - 1]?.row) first = intervalAfter(grid, start);
      const cellOf = (i: number): number =>
        survival.cell(frame.profileOf?.[row] ?? 0, i, i === first ? newlyMarked : later);
      let intervals = 0;
      eachOverlap(data, start, lastAlive, (i, share) => {
        lived[cellOf(i)] += count * share;
        intervals++;
      });
      countWork(0.2 + 0.02 * intervals);
      // As in program MARK: the intervals or days that were survived, and one for each death.
      sampleSize +=
        count * ((bounds ? intervals : Math.ceil((lastAlive - start) / step - 1e-6)) + Number(died(spell)));
      if (!died(spell)) return;
      const death: Death = { count, cells: [], shares: [] };
      eachOverlap(data, lastAlive, end, (i, share) => {
        death.cells.push(cellOf(i));
        death.shares.push(share);
      });
      deaths.push(death);
    });
    const cells: number[] = [];
    for (let cell = 0; cell < lived.length; cell++) if (lived[cell] > 0) cells.push(cell);

    /** ln S(b, c). */
    function logSurvival({ cells: within, shares }: Death): number {
      let total = 0;
      for (let j = 0; j < within.length; j++) total += shares[j] * Math.log(s[within[j]]);
      return total;
    }

    return {
      starts: () => [startAt({ survival: Math.exp(-(totals.deaths + 0.5) / totals.timeAtRisk) })],
      work: cells.length + sumOver(deaths.length, (d) => deaths[d].cells.length),
      sampleSize,
      statistics: () => [
        ...cells.map((cell) => s[cell]),
        ...deaths.map((death) => Math.exp(logSurvival(death))),
      ],
      logLikelihood: () =>
        sumOver(cells.length, (c) => lived[cells[c]] * Math.log(s[cells[c]])) +
        sumOver(deaths.length, (d) => deaths[d].count * Math.log(-Math.expm1(logSurvival(deaths[d])))),
      addGradient() {
        for (const cell of cells) byReal[cell] += lived[cell] / s[cell];
        for (const death of deaths) {
          // The derivative of ln(1 − S) by sᵢ is −share × (S / sᵢ) / (1 − S).
          const odds = death.count / Math.expm1(-logSurvival(death));
          for (let j = 0; j < death.cells.length; j++)
            byReal[death.cells[j]] -= (odds * death.shares[j]) / s[death.cells[j]];
        }
      },
    };
  },
});
