import { cormackJollySeber, jollySeber } from "@recapture/core";
import { historiesBody } from "./histories.ts";
import { bestTimes, ms, report } from "./measure.ts";

export default async function estimators() {
  const body = historiesBody(100_000, 50);
  const [large, tenth] = [body, historiesBody(10_000, 50)].map((text) => JSON.parse(text));
  const [parse, whole, part] = await bestTimes(
    [() => JSON.parse(body), () => jollySeber(large), () => jollySeber(tenth)],
    41,
    20,
  );
  report(
    "jollySeber on 100,000 × 50 histories, over JSON.parse",
    whole / parse,
    "×",
    6,
    `${ms(whole)} against ${ms(parse)}`,
  );
  report("  over the same on a tenth of the histories", whole / part, "×", 12);

  const study = JSON.parse(historiesBody(10_000, 20));
  const varying = { ...study, survivalModel: "time", captureModel: "time" };
  const [fit, jolly] = await bestTimes([() => cormackJollySeber(varying), () => jollySeber(study)], 21, 10);
  report(
    "Time-varying Cormack-Jolly-Seber, 10,000 × 20, over jollySeber",
    fit / jolly,
    "×",
    25,
    `${ms(fit)} against ${ms(jolly)}`,
  );
}
