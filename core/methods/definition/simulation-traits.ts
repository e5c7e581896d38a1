// What a simulation needs to know of a method, beyond its inputs and results.

/** The totals of a study in which animals were followed. */
export type FollowUpTotals = Record<
  | "animals"
  | "lateEntries"
  | "deaths"
  | "censoredEarly"
  | "timeAtRisk"
  | "firstStart"
  | "lastStart"
  | "lastEnd",
  number
>;

/** The field work behind a method's counts, from which a simulation can imitate the study. */
export type Fieldwork =
  | { design: "fixed-samples"; marked: number; caught: number }
  | {
      design: "single-release";
      marked: number;
      recaptured: (number | null)[];
      unmarked: number[];
      times?: number[];
    }
  | { design: "stratified"; released: number[]; recaptured: number[][] }
  | { design: "efficiency-trials"; released: number[] }
  | { design: "repeated"; caught: number[]; released?: number[]; times?: number[] }
  | { design: "robust"; samples: number[]; captures: number[] }
  | { design: "frequencies"; frequencies: number[]; samples?: number }
  | { design: "capture-frequencies"; frequencies: number[]; catchabilityCv: number }
  | { design: "lists"; lists: string[]; cells: number[] }
  | { design: "spatial"; detectorType: "trap" | "proximity" | "count"; meanUsage: number }
  | { design: "multi-state"; marked: number[] }
  | { design: "live-dead"; marked: number[] }
  | { design: "ringed-cohorts"; ringed: number[] }
  | ({ design: "tracked" } & FollowUpTotals)
  | { design: "catch-effort"; effort: number[] }
  | { design: "ring-recoveries"; recoveries: number[] | number[][]; ringed?: number };

/** The size of one replicate. */
export interface Workload {
  samples: number;
  captures: number;
  /** The sites or other states that animals move between. */
  states: number;
  detectors: number;
  /** The microseconds that exact limits for every sample would take. */
  exactLimits: number;
  preferSamples: boolean;
}

export interface SimulationTraits<Settings> {
  /** It needs the places of the detectors. Only such methods are run on a spatial design. */
  spatial?: true;
  /** The sample that its estimate of the population refers to. The default is the first. */
  referenceSample?: "second" | "last" | "median";
  /** Whether its `marked` counts an animal once for each mark that it carries. */
  countsEveryMark?: boolean;
  /** Whether these options make it give, for each sample, a quantity that it otherwise gives once. */
  variesBySample?(settings: Settings): boolean;
  /** Options that made the counts in its working. An imitation of those counts leaves them out. */
  dataOptions?: string[];
  /** The rough processor time of one estimate, where it differs from that of its family. */
  microseconds?(workload: Workload, settings: Settings): number;
}
