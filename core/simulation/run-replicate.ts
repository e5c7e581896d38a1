// How a method gets a design's data. It is read from the method's definition, so a new method needs nothing here.

import { attempt, notEstimable, RecaptureError } from "../errors.ts";
import { catalogue } from "../methods/catalogue.ts";
import { describeMethod } from "../methods/definition/describe.ts";
import type { EstimatorOutput, Method } from "../methods/definition/method.ts";
import { msg } from "../text/message.ts";
import { PAIR } from "./designs/release-counts.ts";
import type { CountLayout, MethodContext, Replicate, Simulator } from "./designs/simulator.ts";

/** Runs an estimator on one replicate. It throws whatever the method's own route would refuse with. */
export type ReplicateRunner = (draw: Omit<Replicate, "truth">) => Omit<EstimatorOutput, "working">;

function fits(method: Method, { key, kinds }: CountLayout): boolean {
  return (
    key in method.source.fields &&
    describeMethod(method).fields.every(({ name, kind, required }) =>
      name in kinds ? kinds[name] === kind : !required,
    )
  );
}

export function canUse(method: Method, simulator: Simulator): boolean {
  if (method.usesSessions && !simulator.sessions) return false;
  if (method.simulation?.spatial !== simulator.spatial) return false;
  return simulator.histories
    ? method.source.fromStudy !== undefined && method.protocol !== "tracked"
    : simulator.layouts.some((layout) => fits(method, layout));
}

/** Each catch as the second of a pair. As in a study, the others still answer when one is refused. */
function byPairs(
  run: (fields: Record<string, unknown>) => EstimatorOutput,
  counts: Record<string, unknown>,
): ReturnType<ReplicateRunner> {
  const { marked, caught, recaptured } = counts as Record<string, number[]>;
  const runAt = (i: number): EstimatorOutput =>
    run({ marked: marked[i], caught: caught[i], recaptured: recaptured[i] });
  if (caught.length === 1) return runAt(0);
  const occasions = caught.map((_, i) => {
    const output = attempt(() => runAt(i));
    return output instanceof RecaptureError ? {} : (output.estimates ?? {});
  });
  return { occasions };
}

export function replicateRunner(
  method: Method,
  settings: MethodContext["settings"],
  simulator: Simulator,
  designName: string,
): ReplicateRunner {
  const { fromStudy, fromFields } = method.source;
  if (simulator.histories && fromStudy && canUse(method, simulator)) {
    return (draw) => {
      const study = method.usesSessions ? draw.unpooled : draw.study;
      return study ? method.estimate(fromStudy(study, settings), settings) : {};
    };
  }
  const at = simulator.layouts.findIndex((layout) => fits(method, layout));
  if (at < 0 || !fromFields) {
    const usable = catalogue.filter((other) => canUse(other, simulator));
    const related = usable.filter(({ id }) => id in method.alternatives);
    throw notEstimable(
      msg`${method.title} cannot be simulated under the "${designName}" design, which does not give the counts that it needs.`,
      (related.length > 0 ? related : usable).slice(0, 3).map(({ id }) => id),
    );
  }

  const { fields } = describeMethod(method);
  const run = (counts: Record<string, unknown>): EstimatorOutput => {
    const own: Record<string, unknown> = {};
    for (const field of fields) own[field.name] = counts[field.name] ?? field.default;
    return method.estimate(fromFields(own), settings);
  };
  return simulator.layouts[at] === PAIR
    ? ({ counts = [] }) => byPairs(run, counts[at])
    : ({ counts = [] }) => run(counts[at]);
}
