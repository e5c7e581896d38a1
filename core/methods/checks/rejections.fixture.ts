import { simulate } from "../../simulation/simulate.ts";

/** The share of 1,000 simulated studies in which a test's p-value is under 0.05. */
export function rejectionRate(method, scenario) {
  const input = {
    scenario: { design: "repeated", ...scenario },
    methods: [{ method }],
    replicates: 1000,
    seed: 1,
  };
  return simulate(input).results[0].rejectionRate;
}
