import type { Scenario, ScenarioInput } from "@recapture/core/simulation/scenario";
import type { Input } from "../api/query.ts";

interface Example {
  summary: string;
  scenario: ScenarioInput;
  methods: string[];
  /** Fields to keep in view, besides those that the scenario gives. */
  shown?: string[];
}

/** What each design opens on. All are invented. */
export const EXAMPLES: Record<Scenario["design"], Example> = {
  repeated: {
    summary: "Catch, mark and release on several occasions, in a closed or an open population.",
    scenario: { design: "repeated", population: 400, occasions: 6, captureProbability: 0.2 },
    methods: ["schnabel", "jolly-seber"],
    shown: ["survival", "recruits"],
  },
  robust: {
    summary: "Sample several times in each session. Animals die, join and move away only between sessions.",
    scenario: {
      design: "robust",
      population: 200,
      sessions: 5,
      samplesPerSession: 4,
      captureProbability: 0.2,
      survivalRate: 0.75,
      recruits: 50,
    },
    methods: ["robust-design", "jolly-seber"],
    shown: ["emigrationProbability"],
  },
  "single-release": {
    summary: "Release marked animals once, then count the marked and the unmarked in a series of catches.",
    scenario: {
      design: "single-release",
      wildPopulation: 10_000,
      marked: 1000,
      occasions: 4,
      survivalRate: 0.85,
      captureRate: 0.1,
      recapturesKilled: true,
    },
    methods: ["suzuki-ito", "hamada"],
  },
  "fixed-samples": {
    summary: "Mark once, then take one or more catches of a set size from a population that never changes.",
    scenario: { design: "fixed-samples", population: 1000, marked: 150, caught: 150, occasions: 1 },
    methods: ["chapman", "lincoln-petersen"],
  },
  "inverse-sampling": {
    summary: "Mark once, then go on catching until a set number of marked animals have been found.",
    scenario: { design: "inverse-sampling", population: 1000, marked: 150, recaptured: 20 },
    methods: ["bailey-inverse"],
  },
  stratified: {
    summary: "Mark animals in several strata of time or place, and catch them again after they have moved.",
    scenario: {
      design: "stratified",
      population: [2000, 4000, 4000],
      markingProbability: [0.3, 0.15, 0.06],
      movement: [
        [0.8, 0.2, 0],
        [0.1, 0.7, 0.2],
        [0, 0.1, 0.9],
      ],
      captureProbability: [0.3, 0.2, 0.1],
    },
    methods: ["stratified-petersen", "chapman"],
  },
  "efficiency-trials": {
    summary: "Count migrating animals at a trap, and release marked ones above it in each period.",
    scenario: {
      design: "efficiency-trials",
      unmarkedPopulation: [5000, 20000, 15000, 4000],
      released: 300,
      captureProbability: [0.12, 0.06, 0.08, 0.15],
    },
    methods: ["trap-efficiency"],
  },
  "ring-recoveries": {
    summary: "Ring a cohort each year, and count the rings that come back from dead animals.",
    scenario: {
      design: "ring-recoveries",
      ringed: 500,
      cohorts: 5,
      years: 8,
      survivalRate: 0.6,
      recoveryProbability: 0.1,
    },
    methods: ["haldane", "lack"],
  },
  tracked: {
    summary: "Follow collared animals, or visit nests, until each dies or is lost.",
    scenario: {
      design: "tracked",
      animals: 80,
      duration: 52,
      survivalRate: 0.985,
      lateShare: 0.5,
      entryPeriod: 20,
      censoringRate: 0.005,
    },
    methods: ["known-fate", "kaplan-meier"],
  },
  "live-dead": {
    summary: "Mark animals at every sample, catch some again alive, and get reports of others that died.",
    scenario: {
      design: "live-dead",
      marked: 100,
      occasions: 6,
      survivalRate: 0.7,
      captureProbability: 0.5,
      reportingProbability: 0.3,
      fidelity: 0.85,
    },
    methods: ["live-dead", "cormack-jolly-seber"],
  },
  "multi-state": {
    summary: "Mark animals at several sites, and catch them again as they move between the sites.",
    scenario: {
      design: "multi-state",
      marked: 60,
      occasions: 5,
      survivalRate: [0.8, 0.6],
      captureProbability: [0.6, 0.4],
      transitions: [
        [0.8, 0.2],
        [0.3, 0.7],
      ],
    },
    methods: ["multi-state"],
  },
  "catch-effort": {
    summary: "Remove animals from a closed population, with an effort that may differ between samples.",
    scenario: {
      design: "catch-effort",
      population: 1000,
      catchability: 0.025,
      effort: [6, 10, 10, 5, 12, 9],
    },
    methods: ["leslie", "removal"],
  },
  "capture-frequencies": {
    summary: "Catch and release animals one at a time, and count how often each was caught.",
    scenario: { design: "capture-frequencies", population: 500, meanCaptures: 0.8, catchabilityCv: 0.5 },
    methods: ["craig", "chao", "eberhardt"],
  },
  lists: {
    summary: "Match people or things between several lists, some of which depend on each other.",
    scenario: {
      design: "lists",
      population: 1200,
      lists: 3,
      captureProbability: [0.4, 0.3, 0.25],
      oddsRatios: [[1, 2, 3]],
    },
    methods: ["log-linear", "schnabel"],
  },
  spatial: {
    summary: "Set traps or cameras in a grid, and estimate the density of the animals that live around them.",
    scenario: {
      design: "spatial",
      density: 8,
      captureProbability: 0.2,
      scale: 20,
      occasions: 5,
      columns: 7,
      rows: 7,
      spacing: 30,
    },
    methods: ["spatial-capture"],
    shown: ["areaUnit", "detectorType"],
  },
  "trap-spacing": {
    summary:
      "Sample a closed population with four traps, while its animals walk at random over a square plot.",
    scenario: {
      design: "trap-spacing",
      population: 400,
      occasions: 6,
      plotWidth: 45,
      trapSpacing: 10,
      trapRadius: 4,
      movement: 6,
    },
    methods: ["schnabel", "chao"],
  },
};

/** The rows that a table holds when it is first turned on, by its field. */
export const EXAMPLE_ROWS: Record<string, Input[]> = {
  captureClasses: [
    { share: 0.5, captureProbability: 0.1 },
    { share: 0.5, captureProbability: 0.3 },
  ],
};
