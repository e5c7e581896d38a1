// A link ties a rate per unit of time to the linear predictor η.

export interface Link {
  /** The name of an interval that is symmetric in η. */
  interval: string;
  /** The logarithm of the rate. A rate very near 1, as over a short unit of time, keeps its precision this way. */
  logRate(eta: number): number;
  /** The derivative of `logRate`. */
  slope(eta: number): number;
  fromLogRate(logRate: number): number;
}

export const LOGIT: Link = {
  interval: "logit",
  logRate: (eta) => (eta < -30 ? eta : -Math.log1p(Math.exp(-eta))),
  slope: (eta) => 1 / (1 + Math.exp(eta)),
  fromLogRate: (logRate) => logRate - Math.log(Math.abs(Math.expm1(logRate))),
};

export const LOG: Link = {
  interval: "log-normal",
  logRate: (eta) => eta,
  slope: () => 1,
  fromLogRate: (logRate) => logRate,
};

/** The log link for a number of animals, which is in proportion to the length of its interval, and may be 0. */
export const COUNT: Link = { ...LOG };
