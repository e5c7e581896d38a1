import { msg } from "../../text/message.ts";
import { defineMethod } from "../definition/define.ts";
import { constantDilution, noReleaseMortality, recapturesPutBack } from "./assumptions.ts";
import { blueRecapturesAtC, twoCatches } from "./examples.ts";
import { Y } from "./recapture-index.ts";
import { releaseSource } from "./release.ts";
import { yMethodOutput } from "./y-method.ts";

const BIAS = msg`This estimate is too low if recaptures are killed, or if the marked animals are a large share of the population and die off while the wild population stays constant. The intervals do not allow for that. Both <hamada> and <suzuki-ito> are made for such releases.`;

/**
 * The population at a single release, by Jackson's (1939) regression: the y-method of Suzuki and Itô.
 * @example
 * const result = jacksonRegression({ marked: 1000, recaptured: [60, 35, 20], unmarked: [400, 410, 390] });
 * result.estimates.population?.value; // about 4710
 */
export const jacksonRegression = defineMethod({
  id: "jackson-regression",
  title: "Jackson's regression",
  family: "single-release",
  summary: "The population at a release, from a line through the marked share of later catches.",
  source: releaseSource,
  options: {},
  results: { study: ["population", "wildPopulation", "apparentSurvivalRate"] },
  assumptions: [constantDilution, recapturesPutBack, ...noReleaseMortality],
  references: ["jackson1939", "suzukiIto"],
  alternatives: {
    "jackson-positive": "some catches have few recaptures, or none",
    hamada: "you added reared animals to a wild population",
    "suzuki-ito": "the traps kill what they catch",
  },
  examples: [blueRecapturesAtC, twoCatches],
  estimate: (release, { confidence }) => yMethodOutput(release, Y, BIAS, confidence),
});
