// The studies on which each method's intervals are measured: small, medium and large, under its own assumptions.
import { oneTo } from "@recapture/core/numerics/sums";
import type { ScenarioInput } from "@recapture/core/simulation/scenario";

export interface Case {
  /** What sets it apart from the method's first case. */
  variant?: string;
  scenarios: ScenarioInput[];
  options?: Record<string, unknown>;
  /** Judge the estimates for each sample, where the method also gives one for the whole study. */
  preferSamples?: boolean;
  /** Fewer than usual, for a model that takes long to fit. */
  replicates?: number;
  /** For a test: the assumption is broken, so it should reject. */
  broken?: boolean;
  /** No animal is put back, so the size of a study is its catch. */
  removals?: boolean;
}

type Repeated = Extract<ScenarioInput, { design: "repeated" }>;
type Release = Extract<ScenarioInput, { design: "single-release" }>;
/** A population and its capture probability. */
type Size = [population: number, p: number];

function pairs(occasions = 1): ScenarioInput[] {
  return [
    [200, 47],
    [1000, 200],
    [10_000, 2000],
  ].map(([population, n]) => ({
    design: "fixed-samples",
    population,
    marked: n,
    caught: n,
    occasions,
  }));
}

/** Both events take more of the first strata than of the last, which makes a pooled estimate too low. */
function strata(movement: number[][], captureProbability: number[]): ScenarioInput[] {
  return [400, 2000, 20_000].map((size) => ({
    design: "stratified",
    population: [size, 2 * size, 2 * size],
    markingProbability: [0.3, 0.15, 0.08],
    movement,
    captureProbability,
  }));
}

/** A season of weeks, in which both chances of capture fall by half. Most animals are recovered in their own week. */
function weeks(length: number): ScenarioInput[] {
  const falling = Array.from({ length }, (_, i) => Number((0.15 - (0.075 * i) / (length - 1)).toFixed(3)));
  return [2000, 5000, 20_000].map((size) => ({
    design: "stratified",
    population: falling.map(() => size),
    markingProbability: falling,
    movement: falling.map((_, i) => falling.map((_, j) => [0.7, 0.2, 0.1][j - i] ?? 0)),
    captureProbability: falling,
  }));
}

function trials(): ScenarioInput[] {
  return [50, 200, 2000].map((released) => ({
    design: "efficiency-trials",
    unmarkedPopulation: [10, 40, 60, 30, 10].map((times) => times * released),
    released,
    captureProbability: [0.12, 0.1, 0.06, 0.08, 0.15],
  }));
}

function closed(occasions: number, sizes: Size[], more: Partial<Repeated> = {}): Repeated[] {
  return sizes.map(([population, captureProbability]) => ({
    design: "repeated",
    population,
    occasions,
    captureProbability,
    ...more,
  }));
}

/** Recruits make good the deaths. */
function open(occasions: number, sizes: Size[]): Repeated[] {
  return closed(occasions, sizes, { survival: 0.8 }).map((study) => ({
    ...study,
    recruits: study.population / 5,
  }));
}

/** Half the animals are twice as easy to catch as the rest. */
function uneven(occasions: number, sizes: Size[]): Repeated[] {
  return sizes.map(([population, p]) => ({
    design: "repeated",
    population,
    occasions,
    captureClasses: [2, 4].map((thirds) => ({
      share: 0.5,
      captureProbability: Number(((thirds * p) / 3).toPrecision(6)),
    })),
  }));
}

/** The population falls by a tenth between samples, while the capture probability rises. */
function falling(): Repeated[] {
  return open(6, OPEN).map((study) => ({
    ...study,
    captureProbability: [0.25, 0.3, 0.25, 0.35, 0.4, 0.4],
    survival: 0.7,
    recruits: [0, 1, 2, 3, 4].map((i) => Math.round(0.2 * study.population * 0.9 ** i)),
  }));
}

/** Five sessions of four samples. Recruits make good the deaths. */
function sessions(more: Partial<Extract<ScenarioInput, { design: "robust" }>> = {}): ScenarioInput[] {
  return [60, 240, 1200].map((population) => ({
    design: "robust",
    population,
    sessions: 5,
    samplesPerSession: 4,
    captureProbability: 0.25,
    survivalRate: 0.8,
    recruits: population / 5,
    ...more,
  }));
}

function twoStates(survivalRate: number | number[], captureProbability: number | number[]): ScenarioInput[] {
  const transitions = [
    [0.8, 0.2],
    [0.3, 0.7],
  ];
  return [15, 60, 300].map((marked) => ({
    design: "multi-state",
    marked,
    occasions: 5,
    survivalRate,
    captureProbability,
    transitions,
  }));
}

function releases(base: "population" | "wildPopulation", more: Partial<Release> = {}): Release[] {
  return [80, 300, 3000].map((marked) => ({
    design: "single-release",
    [base]: 10 * marked,
    marked,
    occasions: 4,
    survivalRate: 0.8,
    captureRate: 0.1,
    ...more,
  }));
}

function rings(cohorts: number, years: number, recoveryProbability = 0.1): ScenarioInput[] {
  return [150, 600, 6000].map((all) => ({
    design: "ring-recoveries",
    ringed: all / cohorts,
    cohorts,
    years,
    survivalRate: 0.6,
    recoveryProbability,
  }));
}

/** A year of weekly checks, with half of the animals collared later. */
function collars(more = {}, sizes = [25, 100, 1000]): ScenarioInput[] {
  return sizes.map((animals) => ({
    design: "tracked",
    animals,
    duration: 52,
    survivalRate: 0.988,
    lateShare: 0.5,
    entryPeriod: 30,
    censoringRate: 0.005,
    ...more,
  }));
}

function liveAndDead(fidelity = 0.8): ScenarioInput[] {
  return [30, 120, 1000].map((marked) => ({
    design: "live-dead",
    marked,
    occasions: 6,
    survivalRate: 0.7,
    captureProbability: 0.5,
    reportingProbability: 0.3,
    fidelity,
  }));
}

function nests(): ScenarioInput[] {
  const season = { duration: 90, survivalRate: 0.95, lateShare: 0.95, entryPeriod: 60 };
  return collars({ ...season, censoringRate: 0.05, checkInterval: 5 }, [20, 100, 600]);
}

function oneAtATime(catchabilityCv: number): ScenarioInput[] {
  return [100, 400, 3000].map((population) => ({
    design: "capture-frequencies",
    population,
    meanCaptures: 0.6,
    catchabilityCv,
  }));
}

function listed(lists: number, oddsRatios?: number[][]): ScenarioInput[] {
  const captureProbability = [0.3, 0.25, 0.2, 0.15].slice(0, lists);
  return [200, 1000, 10_000].map((population) => ({
    design: "lists",
    population,
    lists,
    captureProbability,
    oddsRatios,
  }));
}

function everyPair(lists: number, oddsRatio: number): number[][] {
  return oneTo(lists).flatMap((b) => oneTo(b - 1).map((a) => [a, b, oddsRatio]));
}

function fishedDown(effort: number[], catchability: number): ScenarioInput[] {
  return [80, 400, 4000].map((population) => ({ design: "catch-effort", population, catchability, effort }));
}

const SPARSE: Size[] = [
  [100, 0.12],
  [400, 0.12],
  [2000, 0.21],
];
const FOR_A_LINE: Size[] = [
  [150, 0.08],
  [500, 0.1],
  [3000, 0.15],
];
const FOR_DEPLETION: Size[] = [
  [50, 0.4],
  [200, 0.3],
  [2000, 0.3],
];
const OPEN: Size[] = [
  [100, 0.3],
  [400, 0.3],
  [3000, 0.3],
];
const SHORT: Size[] = [
  [150, 0.3],
  [500, 0.3],
  [3000, 0.3],
];
const WELL_CAUGHT: Size[] = [
  [100, 0.3],
  [400, 0.3],
  [1500, 0.3],
];
const BY_SEX = [{ name: "sex", levels: ["F", "M"], captureEffect: 0.8, survivalEffect: 0.5 }];
const KILLED = { recapturesKilled: true };
const BY_SAMPLE = { variant: "sample by sample", preferSamples: true };
const NEWLY_MARKED = { survivalModel: "newlyMarked", captureModel: "newlyMarked" };
const BY_TIME = { survivalModel: "time", captureModel: "time" };

const twoSample: Case[] = [{ scenarios: pairs() }];
const byFrequencies: Case[] = [
  { scenarios: closed(5, SPARSE) },
  { variant: "unequal catchability", scenarios: uneven(5, SPARSE) },
];

const LONG_AWAY = open(6, OPEN).map((study) => ({
  ...study,
  emigrationProbability: 0.2,
  stayAwayProbability: 0.8,
}));

/** Grids at 1.5 times the standard deviation of an animal's place, which detect about 20, 50 and 130 animals. */
function grids(changes: Partial<Extract<ScenarioInput, { design: "spatial" }>>): ScenarioInput[] {
  const animals = { density: 8, captureProbability: 0.2, scale: 20 };
  return [4, 8, 13].map((columns) => ({
    design: "spatial",
    ...animals,
    occasions: 5,
    columns,
    spacing: 30,
    ...changes,
  }));
}

export const CASES: Record<string, Case[]> = {
  "lincoln-petersen": twoSample,
  bailey: twoSample,
  chapman: twoSample,
  "stratified-petersen": [
    {
      scenarios: strata(
        [
          [0.8, 0.2, 0],
          [0.1, 0.7, 0.2],
          [0, 0.1, 0.9],
        ],
        [0.3, 0.2, 0.1],
      ),
    },
    {
      variant: "five strata of recovery, and some deaths",
      scenarios: strata(
        [
          [0.5, 0.3, 0.1, 0, 0],
          [0, 0.2, 0.4, 0.2, 0],
          [0, 0, 0.1, 0.3, 0.4],
        ],
        [0.3, 0.25, 0.2, 0.15, 0.1],
      ),
    },
    { variant: "thirty strata in each event", scenarios: weeks(30), replicates: 1000 },
  ],
  "trap-efficiency": [
    { scenarios: trials() },
    { variant: "period by period", scenarios: trials(), preferSamples: true },
  ],
  "bailey-inverse": [
    {
      scenarios: [
        [200, 47, 10],
        [1000, 200, 40],
        [10_000, 2000, 400],
      ].map(([population, marked, recaptured]) => ({
        design: "inverse-sampling",
        population,
        marked,
        recaptured,
      })),
    },
  ],

  schnabel: [{ scenarios: closed(5, SPARSE) }],
  "schumacher-eschmeyer": [{ scenarios: closed(8, FOR_A_LINE) }],
  tanaka: [{ scenarios: closed(8, FOR_A_LINE) }],
  marten: [{ scenarios: closed(8, FOR_A_LINE, { trapResponse: 1.5 }) }],
  // Craig catches one animal at a time, which many tiny samples imitate.
  craig: [
    {
      scenarios: closed(200, [
        [100, 0.0028],
        [400, 0.0028],
        [2000, 0.005],
      ]),
    },
  ],
  overton: [{ scenarios: closed(6, SPARSE, { lossOnCapture: 0.3 }) }],
  eberhardt: [{ scenarios: oneAtATime(1) }, { variant: "equal catchability", scenarios: oneAtATime(0) }],
  leslie: [
    { removals: true, scenarios: fishedDown([6, 10, 10, 5, 12, 9], 0.025) },
    { variant: "three samples", removals: true, scenarios: fishedDown([10, 6, 12], 0.04) },
  ],
  chao: byFrequencies,
  "closed-average": [
    { scenarios: closed(5, SPARSE), replicates: 500 },
    {
      variant: "logit-normal heterogeneity",
      scenarios: closed(6, WELL_CAUGHT, { captureHeterogeneity: 0.8 }),
      replicates: 500,
    },
    {
      variant: "equal catchability, stated and true",
      scenarios: closed(5, SPARSE),
      options: { equalCatchability: true },
    },
    {
      variant: "capture by size",
      scenarios: closed(5, WELL_CAUGHT, { attributes: [{ name: "size", captureEffect: 0.6 }] }),
      replicates: 300,
    },
  ],
  "log-linear": [
    { scenarios: listed(3) },
    { variant: "one dependent pair", scenarios: listed(3, [[1, 2, 3]]) },
    { variant: "four lists, every pair a little dependent", scenarios: listed(4, everyPair(4, 1.5)) },
    {
      variant: "one dependent pair, named in the formula",
      scenarios: listed(3, [[1, 2, 3]]),
      options: { dependenceModel: "list1:list2" },
    },
    { variant: "two independent lists", scenarios: listed(2) },
    {
      variant: "dependence among all three lists, which no model allows for",
      scenarios: listed(3, [[1, 2, 3, 2]]),
    },
  ],
  huggins: [
    { scenarios: closed(5, SPARSE) },
    {
      variant: "trap response",
      scenarios: closed(5, FOR_DEPLETION, { trapResponse: 0.5 }),
      options: { captureModel: "caughtBefore" },
    },
    {
      variant: "capture by size",
      scenarios: closed(5, WELL_CAUGHT, { attributes: [{ name: "size", captureEffect: 0.6 }] }),
      options: { captureModel: "size" },
      replicates: 500,
    },
    {
      variant: "logit-normal heterogeneity",
      scenarios: closed(6, WELL_CAUGHT, { captureHeterogeneity: 0.8 }),
      options: { heterogeneity: "normal" },
      replicates: 400,
    },
    {
      variant: "two classes",
      scenarios: uneven(6, WELL_CAUGHT),
      options: { heterogeneity: "two-class" },
      replicates: 400,
    },
  ],
  jackknife: byFrequencies,
  removal: [{ removals: true, scenarios: closed(4, FOR_DEPLETION, { lossOnCapture: 1 }) }],
  "closed-likelihood": [
    { scenarios: closed(5, SPARSE) },
    { variant: "time model", scenarios: closed(5, SPARSE), options: { model: "time" } },
    {
      variant: "behaviour model",
      scenarios: closed(5, FOR_DEPLETION, { trapResponse: 0.5 }),
      options: { model: "behaviour" },
    },
  ],

  "jackson-positive": [
    { scenarios: releases("population") },
    { variant: "two catches", scenarios: releases("population", { occasions: 2 }) },
  ],
  "jackson-regression": [{ scenarios: releases("population") }],
  ito: [{ scenarios: releases("wildPopulation", KILLED) }],
  hamada: [
    { scenarios: releases("wildPopulation") },
    {
      variant: "z, with traps that kill",
      scenarios: releases("wildPopulation", KILLED),
      options: { recapturesKilled: false },
    },
    { variant: "z′, with traps that kill", scenarios: releases("wildPopulation", KILLED), options: KILLED },
  ],
  "suzuki-ito": [
    { scenarios: releases("wildPopulation", KILLED) },
    { variant: "uneven times", scenarios: releases("wildPopulation", { ...KILLED, times: [1, 2, 4, 7] }) },
  ],
  parker: [
    { scenarios: releases("population", { survivalRate: 0.9 }) },
    { variant: "fast dilution", scenarios: releases("population", { survivalRate: 0.6 }) },
  ],
  "jackson-median": [{ scenarios: pairs(10) }, { ...BY_SAMPLE, scenarios: pairs(10) }],

  "jackson-negative": [{ scenarios: open(5, OPEN) }, { variant: "two releases", scenarios: open(3, SHORT) }],
  "triple-catch": [{ scenarios: open(3, SHORT) }, { ...BY_SAMPLE, scenarios: open(3, SHORT) }],
  "fisher-ford": [{ scenarios: open(6, OPEN) }, { ...BY_SAMPLE, scenarios: open(6, OPEN) }],
  "jolly-seber": [{ scenarios: open(6, OPEN) }],
  "manly-parr": [{ scenarios: open(6, OPEN) }],
  "cormack-jolly-seber": [
    { scenarios: open(5, OPEN) },
    { variant: "rates that vary with time", scenarios: open(5, OPEN), options: BY_TIME },
    { variant: "a trend in survival", scenarios: open(5, OPEN), options: { survivalModel: "trend" } },
    {
      variant: "rates by sex",
      scenarios: open(5, WELL_CAUGHT).map((study) => ({ ...study, attributes: BY_SEX })),
      options: { survivalModel: "sex", captureModel: "sex" },
      replicates: 500,
    },
    {
      variant: "survival by size",
      scenarios: open(5, WELL_CAUGHT).map((study) => ({
        ...study,
        attributes: [{ name: "size", survivalEffect: 0.6 }],
      })),
      options: { survivalModel: "size" },
      replicates: 500,
    },
    {
      variant: "rates of their own just after marking",
      scenarios: open(6, WELL_CAUGHT),
      options: NEWLY_MARKED,
      replicates: 1000,
    },
  ],
  popan: [
    { scenarios: open(4, OPEN) },
    { variant: "rates that vary with time", scenarios: open(4, OPEN), options: BY_TIME },
    {
      variant: "rates by sex",
      scenarios: open(4, WELL_CAUGHT).map((study) => ({ ...study, attributes: BY_SEX })),
      options: { survivalModel: "sex", captureModel: "sex" },
      replicates: 500,
    },
    {
      variant: "logit-normal heterogeneity",
      scenarios: open(5, WELL_CAUGHT).map((study) => ({ ...study, captureHeterogeneity: 0.8 })),
      options: { heterogeneity: "normal" },
      replicates: 400,
    },
    {
      variant: "rates of their own just after marking",
      scenarios: open(6, WELL_CAUGHT),
      options: NEWLY_MARKED,
      replicates: 500,
    },
  ],
  "open-average": [
    { scenarios: open(6, OPEN) },
    {
      variant: "heterogeneity and rates that vary with time",
      scenarios: open(6, OPEN).map((study) => ({
        ...study,
        captureProbability: [0.35, 0.2, 0.3, 0.45, 0.25, 0.3],
        survival: [0.7, 0.9, 0.8, 0.65, 0.9],
        captureHeterogeneity: 0.7,
      })),
    },
    {
      variant: "transients",
      scenarios: open(6, OPEN).map((study) => ({ ...study, transients: study.population / 4 })),
    },
    {
      variant: "temporary emigration",
      scenarios: open(6, OPEN).map((study) => ({
        ...study,
        emigrationProbability: 0.15,
        stayAwayProbability: 0.6,
      })),
    },
    {
      variant: "half the animals away, for long spells",
      scenarios: LONG_AWAY,
    },
    {
      variant: "half the animals away, with long absences allowed for",
      scenarios: LONG_AWAY,
      options: { longAbsences: true },
    },
  ].map((each) => ({ ...each, replicates: 200 })),
  pradel: [
    { scenarios: open(6, OPEN), replicates: 1000 },
    {
      variant: "a falling population, and effort that varies",
      scenarios: falling(),
      options: { captureModel: "time" },
      replicates: 1000,
    },
    {
      variant: "rates that vary with time",
      scenarios: open(6, OPEN),
      options: { ...BY_TIME, growthModel: "time" },
      replicates: 500,
    },
  ],
  "robust-design": [
    { scenarios: sessions(), replicates: 500 },
    {
      variant: "random emigration",
      scenarios: sessions({ emigrationProbability: 0.2 }),
      options: { emigration: "random" },
      replicates: 500,
    },
    {
      variant: "a trap response, and survival that varies",
      scenarios: sessions({ trapResponse: 1.5 }),
      options: { survivalModel: "time", captureModel: "session + caughtBefore" },
      replicates: 500,
    },
    {
      variant: "Markov emigration",
      scenarios: sessions({ sessions: 7, emigrationProbability: 0.2, stayAwayProbability: 0.5 }),
      options: { emigration: "markov" },
      replicates: 500,
    },
    {
      variant: "logit-normal heterogeneity",
      scenarios: sessions({ captureHeterogeneity: 0.8 }),
      options: { heterogeneity: "normal" },
      replicates: 500,
    },
    {
      variant: "heterogeneity and random emigration",
      scenarios: sessions({ captureHeterogeneity: 0.8, emigrationProbability: 0.2 }),
      options: { heterogeneity: "normal", emigration: "random" },
      replicates: 500,
    },
    {
      variant: "a survival of its own just after marking",
      scenarios: sessions(),
      options: { survivalModel: "newlyMarked" },
      replicates: 500,
    },
  ],

  "multi-state": [
    { scenarios: twoStates([0.8, 0.6], [0.6, 0.4]), replicates: 1000 },
    {
      variant: "rates that vary with time",
      scenarios: twoStates(0.7, 0.5),
      options: BY_TIME,
      replicates: 400,
    },
    {
      variant: "rates that both states share",
      scenarios: twoStates(0.7, 0.5),
      options: { survivalModel: "constant", captureModel: "constant" },
      replicates: 1000,
    },
    {
      variant: "rates of their own just after marking",
      scenarios: twoStates(0.7, 0.5),
      options: NEWLY_MARKED,
      replicates: 500,
    },
  ],

  "spatial-capture": [
    { scenarios: grids({ detectorType: "proximity" }), replicates: 1000 },
    { variant: "traps", scenarios: grids({ detectorType: "trap" }), replicates: 1000 },
    { variant: "counts", scenarios: grids({ detectorType: "count" }), replicates: 1000 },
    {
      variant: "exponential detection",
      scenarios: grids({ detectionFunction: "exponential", captureProbability: 0.5, scale: 11.5 }),
      replicates: 200,
    },
    {
      variant: "a habitat's edge, and a model with a trap response",
      scenarios: grids({ habitatMargin: 60 }),
      options: { captureModel: "caughtBefore" },
      replicates: 1000,
    },
  ],

  "dead-recovery": [
    { scenarios: rings(6, 8) },
    {
      variant: "rates that vary with time",
      scenarios: rings(5, 5, 0.3),
      options: { survivalModel: "time", reportingModel: "time" },
      replicates: 400,
    },
    {
      variant: "a first year with its own survival",
      scenarios: rings(6, 8, 0.3),
      options: { survivalModel: "newlyMarked" },
      replicates: 1000,
    },
    {
      variant: "a first year with its own reporting",
      scenarios: rings(6, 8, 0.3),
      options: { reportingModel: "newlyMarked" },
      replicates: 1000,
    },
  ],
  "known-fate": [
    { scenarios: collars() },
    { variant: "nests visited every five days", scenarios: nests(), options: { duration: 30 } },
    {
      variant: "a trend, and a first interval of its own",
      scenarios: collars({ duration: 6, entryPeriod: 4, survivalRate: 0.8 }, [60, 200, 1000]),
      options: { survivalModel: "trend + newlyMarked" },
      replicates: 1000,
    },
    {
      variant: "rates that vary with time",
      scenarios: collars({ duration: 6, entryPeriod: 4, survivalRate: 0.8 }, [60, 200, 1000]),
      options: { survivalModel: "time" },
      replicates: 1000,
    },
  ],
  "kaplan-meier": [{ scenarios: collars() }],
  "live-dead": [
    { scenarios: liveAndDead() },
    { variant: "animals that seldom leave", scenarios: liveAndDead(0.97), replicates: 1000 },
    { variant: "rates that vary with time", scenarios: liveAndDead(), options: BY_TIME, replicates: 400 },
    {
      variant: "rates of their own just after marking",
      scenarios: liveAndDead(),
      options: { ...NEWLY_MARKED, reportingModel: "newlyMarked", fidelityModel: "newlyMarked" },
      replicates: 400,
    },
  ],
  lack: [{ scenarios: rings(1, 30) }],
  haldane: [{ scenarios: rings(6, 8) }],
  paulik: [{ scenarios: rings(1, 5, 0.4) }],

  "closure-test": [
    { scenarios: closed(8, OPEN) },
    { variant: "deaths and recruits", broken: true, scenarios: open(8, OPEN) },
  ],
  "open-fit-test": [
    { scenarios: open(6, OPEN) },
    {
      variant: "newcomers that mostly pass through",
      broken: true,
      scenarios: closed(6, OPEN, { survivalByAge: [0.3, 0.8] }).map((study) => ({
        ...study,
        recruits: 0.4 * study.population,
      })),
    },
  ],
};
