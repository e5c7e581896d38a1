// The correction of Suzuki and Itô, §5 and §6.

import { notEstimable } from "../../errors.ts";
import { msg } from "../../text/message.ts";
import { type LogLine, type LogWithGradient, productOfPowers } from "./log-line.ts";
import { fitIndex, type IndexLine, Z, Z_PRIME } from "./recapture-index.ts";
import type { Release } from "./release.ts";
import { type Bias, modelBias } from "./suzuki-ito-model.ts";
import { type TrapRates, trapRates, unmarkedTrend } from "./trap-rates.ts";

export interface Correction extends TrapRates {
  z: IndexLine;
  zPrime: IndexLine;
  trend: LogLine;
  bias: Bias;
  corrected: LogWithGradient;
}

export function correction(release: Release): Correction {
  const zPrime = fitIndex(release, Z_PRIME);
  const z = fitIndex(release, Z);
  const trend = unmarkedTrend(release);
  const rates = trapRates(release, z, trend);
  if (!rates) {
    throw notEstimable(
      msg`No capture rate fits catches this large at such uneven times, so the bias cannot be worked out. [Try leaving out the catches that follow a long gap.]`,
      ["hamada"],
    );
  }
  const bias = modelBias(rates);
  // §5, step 6.
  const corrected = productOfPowers(zPrime.size.log - bias.ratio.log, [zPrime.size, 1], [bias.ratio, -1]);
  return { ...rates, z, zPrime, trend, bias, corrected };
}
