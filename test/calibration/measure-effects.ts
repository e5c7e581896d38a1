// The coverage of the coefficients of attributes, whose true values are a scenario's effects.
import { RecaptureError } from "@recapture/core/errors";
import { seededRandom } from "@recapture/core/numerics/random";
import { mean } from "@recapture/core/numerics/sums";
import type { Estimate } from "@recapture/core/result/result";
import { readScenario, type ScenarioInput } from "@recapture/core/simulation/scenario";
import { simulatedMethodFor } from "@recapture/core/simulation/simulated-method";

type Repeated = Extract<ScenarioInput, { design: "repeated" }>;
type Output = ReturnType<ReturnType<typeof simulatedMethodFor>["runReplicate"]>;

const EFFECTS = [
  ["survival", "survivalEffect"],
  ["capture", "captureEffect"],
] as const;

/** The scenario's gaps must be 1, since its effects are on survival between two samples. */
function judged(
  output: Output,
  { attributes = [] }: Repeated,
): { label: string; found?: Estimate; truth: number }[] {
  const { coefficients } = output.coefficients?.() ?? {};
  return attributes.flatMap((attribute) =>
    EFFECTS.flatMap(([rate, effect]) => {
      const { name, levels, [effect]: truth } = attribute;
      const found = coefficients?.[rate]?.[levels ? `${name}=${levels[1]}` : name];
      return truth ? [{ label: `Effect of ${name} on ${rate}`, found, truth }] : [];
    }),
  );
}

/** By label, the share of the intervals that held the truth. */
export function effectCoverage(
  choice: { method: string },
  given: ScenarioInput,
  replicates: number,
  seed: number,
): Map<string, number> {
  if (given.design !== "repeated" || !given.attributes) return new Map();
  const { simulator } = readScenario(given);
  const { runReplicate } = simulatedMethodFor(choice, {
    simulator,
    designName: given.design,
    field: "methods",
  });
  const hits = new Map<string, number[]>();
  for (let i = 0; i < replicates; i++) {
    try {
      for (const { label, found, truth } of judged(
        runReplicate(simulator.draw(seededRandom(seed, i))),
        given,
      )) {
        if (typeof found?.value !== "number") continue;
        const covers = (found.lower ?? truth) <= truth && truth <= (found.upper ?? truth);
        hits.set(label, [...(hits.get(label) ?? []), Number(covers)]);
      }
    } catch (error) {
      if (!(error instanceof RecaptureError)) throw error;
    }
  }
  return new Map([...hits].map(([label, each]) => [label, mean(each)]));
}
