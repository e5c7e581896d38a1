// The populations on which trends are measured. All but the declines are steady, whatever the effort does.
import type { AdviceCase } from "./advice-cases.ts";

const RISING = [0.2, 0.26, 0.32, 0.38, 0.44, 0.5, 0.56];

function open(name: string, captureProbability: number | number[], growth = 1): AdviceCase {
  const [population, survival] = [300, 0.7];
  const recruits = RISING.slice(1).map((_, i) => Math.round(population * growth ** i * (growth - survival)));
  return {
    name,
    scenario: { design: "repeated", population, occasions: 7, captureProbability, survival, recruits },
  };
}

function inSessions(name: string, population: number, captureProbability: number[]): AdviceCase {
  const rates = { captureProbability, survivalRate: 0.75, recruits: population / 4 };
  return { name, scenario: { design: "robust", population, sessions: 5, samplesPerSession: 3, ...rates } };
}

export const TREND_CASES: AdviceCase[] = [
  open("Equal effort", 0.4),
  open("A low first sample", [0.15, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6]),
  open("A low last sample", [0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.15]),
  open("Rising effort", RISING),
  open("Falling effort", RISING.toReversed()),
  open("A step up in effort", [0.2, 0.2, 0.2, 0.5, 0.5, 0.5, 0.5]),
  open("Erratic effort", [0.5, 0.2, 0.6, 0.3, 0.15, 0.55, 0.25]),
  inSessions("Sessions, rising effort", 200, [0.12, 0.16, 0.2, 0.25, 0.3]),
  inSessions("Sparse sessions, rising effort", 80, [0.06, 0.08, 0.1, 0.13, 0.16]),
  open("A real decline of 15%, equal effort", 0.4, 0.85),
  open("A real decline of 15%, rising effort", RISING, 0.85),
];
