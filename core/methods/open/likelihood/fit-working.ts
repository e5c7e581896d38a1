import type { FitStatistics } from "../../../models/fit.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Column, Figure, Working } from "../../../result/result.ts";
import { column, sampleTable, step } from "../../results/working.ts";
import { type Trellis, trellisCounts } from "../trellis.ts";

function seenAgainFigure({ times, released, seenAgain }: Trellis, fitted: number[]): Figure {
  const releases = [...times.keys()].slice(0, -1).filter((i) => released[i] > 0);
  return {
    title: "The share of each release that was seen again",
    x: { label: "Time of release", isTime: true },
    y: { label: "Share seen again" },
    layers: [
      {
        mark: "dots",
        label: "Observed",
        points: releases.map((i) => ({ x: times[i], y: seenAgain[i] / released[i] })),
      },
      {
        mark: "line",
        label: "Fitted",
        points: releases.map((i) => ({ x: times[i], y: fitted[i] / released[i] })),
      },
    ],
  };
}

/** It shows only what the data fix, and so no fitted φ or p, which may be one choice among many. */
export function fitWorking(
  { logLikelihood, parameters, aic }: FitStatistics,
  trellis: Trellis,
  fitted: number[],
  curves: Figure[],
  more: Column[] = [],
): Working {
  const { caught, recaptured, released, seenAgain, missed } = trellis;
  return {
    counts: trellisCounts(trellis),
    tables: [
      sampleTable("The counts that the likelihood uses", [
        column("Caught", "n", caught),
        column("Recaptured", "m", recaptured),
        column("Released", "R", released),
        column("Missed", "z", missed),
        column("Seen again", "r", seenAgain),
        column("Seen again, fitted", "R(1 − χ)", fitted),
        ...more,
      ]),
    ],
    steps: [
      step("Recaptures", "Σm", sum(recaptured)),
      step("Log-likelihood at its maximum", "ℓ", logLikelihood),
      step("Parameters that can be told apart", "K", parameters),
      step(
        "Akaike's information criterion",
        aic === 2 * parameters - 2 * logLikelihood ? "2K − 2ℓ" : "2K − 2ℓ/ĉ",
        aic,
      ),
    ],
    figures: [seenAgainFigure(trellis, fitted), ...curves],
  };
}
