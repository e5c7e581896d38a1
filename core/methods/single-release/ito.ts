import { msg } from "../../text/message.ts";
import { defineMethod } from "../definition/define.ts";
import { constantDilution, noReleaseMortality, recapturesKilled } from "./assumptions.ts";
import { blueRecapturesAtC, whiteAtD } from "./examples.ts";
import { Y_PRIME } from "./recapture-index.ts";
import { releaseSource } from "./release.ts";
import { yMethodOutput } from "./y-method.ts";

const BIAS = msg`Itô's index does not remove all the bias that comes from killing recaptures. The estimate is usually too low, but a large release that survives well can make it too high. The intervals do not allow for this. <suzuki-ito> corrects it.`;

/**
 * The population at a single release when traps kill, by Itô's (1973) y′-method, as Suzuki and Itô give it.
 * @example
 * const result = ito({ marked: 1000, recaptured: [60, 35, 20], unmarked: [400, 410, 390] });
 * result.estimates.population?.value; // about 4930
 */
export const ito = defineMethod({
  id: "ito",
  title: "Itô",
  family: "single-release",
  summary: "The population at a release, from the marked share of later catches in traps that kill.",
  source: releaseSource,
  options: {},
  results: { study: ["population", "wildPopulation", "apparentSurvivalRate"] },
  assumptions: [constantDilution, recapturesKilled, ...noReleaseMortality],
  references: ["ito1973", "suzukiIto", "ito1974"],
  alternatives: {
    "suzuki-ito": "you want the wild population with the least bias",
    hamada: "you released many animals compared with the wild population",
    "jackson-positive": "recaptures are put back",
  },
  examples: [blueRecapturesAtC, whiteAtD],
  estimate: (release, { confidence }) => yMethodOutput(release, Y_PRIME, BIAS, confidence),
});
