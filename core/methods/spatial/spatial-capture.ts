import { attempt, invalidInput, notEstimable, RecaptureError } from "../../errors.ts";
import { variablesIn } from "../../models/formula.ts";
import { MICROSECONDS_PER_STEP } from "../../models/model.ts";
import { sum } from "../../numerics/sums.ts";
import { expectWork } from "../../numerics/work.ts";
import { SQUARE_METRES_IN_UNIT } from "../../result/area-unit.ts";
import type { Warning } from "../../result/result.ts";
import { joinMessages, msg } from "../../text/message.ts";
import { formatRounded } from "../../text/numbers.ts";
import { outlyingCovariates } from "../attributes/influential.ts";
import {
  type Assumption,
  equalCatchability,
  noGains,
  noLosses,
  noMarkLoss,
  noTrapResponse,
} from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import type { Method } from "../definition/method.ts";
import { modelMethod } from "../definition/model-method.ts";
import type { Fieldwork } from "../definition/simulation-traits.ts";
import { fitWarnings } from "../results/fit-warnings.ts";
import { narrowBuffer, spatialCautions } from "./cautions.ts";
import { simulatedVoles } from "./example.ts";
import { densityByBuffer } from "./figures.ts";
import { surveyMaps } from "./maps.ts";
import { commonSize, pilotPlanner, suits, workOfFit } from "./pilot.ts";
import { type SpatialSettings, spatialFamily } from "./spatial-family.ts";
import type { GridSize } from "./spatial-model.ts";
import { type Survey, surveySource, WITHOUT_PLACES } from "./survey.ts";
import { type SpatialFit, spatialWorking } from "./working.ts";

function bufferWarnings({ model, derived }: SpatialFit): Warning[] {
  const { buffer, reach } = model.size;
  if (buffer >= reach) return [];
  return narrowBuffer(
    buffer,
    reach,
    1 - densityByBuffer(model, derived.weights)(Infinity) / derived.whole.density,
  );
}

const models = modelMethod(spatialFamily, {
  checkFit({ frame, design, size }, { whole }) {
    if (whole.isFixed && suits(design, size)) return;
    const cause = msg`Under this model the data do not settle the density, because too few animals were recaptured at another detector. [Use fewer terms, if it has any.]`;
    throw notEstimable(joinMessages([cause, ...outlyingCovariates(frame)]), WITHOUT_PLACES);
  },
  warnings(fitted) {
    const { fit, model } = fitted;
    fit.objective.moveTo(fit.x);
    return [
      ...model.design.survey.warnings,
      ...spatialCautions(model.design),
      ...bufferWarnings(fitted),
      ...fitWarnings(fitted),
    ];
  },
  working: spatialWorking,
  more: ({ fit, model }) => ({
    areaUnit: model.areaUnit,
    maps() {
      fit.objective.moveTo(fit.x);
      return surveyMaps(model.design.survey, model, SQUARE_METRES_IN_UNIT[model.areaUnit]);
    },
  }),
});

type StartFit = NonNullable<Method<Record<string, never>, typeof models.options, Survey>["startFit"]>;

/** Without `shared`, the model gets the grid that suits it. */
function startFitOn(shared?: GridSize): StartFit {
  return (survey, settings, onProgress) => {
    const pilot = pilotPlanner(onProgress);
    return models.startFit(
      { survey, plan: (design, rough) => ({ ...pilot(design, rough), ...(shared && { size: shared }) }) },
      settings,
    );
  };
}

/** These change the data, or what the likelihood is of. */
const COMMON_OPTIONS = ["detectorType", "habitat", "coordinateUnit", "buffer", "strata", "areaUnit"] as const;

/** Likelihoods compare only if they are sums over one grid. It must suit every σ, so each way of modelling σ is tried. */
function startRankedFit(survey: Survey, all: readonly SpatialSettings[]): StartFit {
  const differing = COMMON_OPTIONS.find(
    (name) => new Set(all.map((each) => JSON.stringify(each[name]))).size > 1,
  );
  if (differing) {
    const message = msg`These models differ in "${differing}", so their likelihoods cannot be compared. Give it once, beside "models".`;
    throw invalidInput(message, { field: "models", value: differing });
  }
  const alike = Map.groupBy(all, (each) =>
    JSON.stringify([each.scaleModel, each.detectionFunction, each.fixed]),
  );
  const sizes = [...alike.values()]
    .map(([settings]) =>
      attempt(() => models.modelOf({ survey, plan: pilotPlanner(undefined, all.length) }, settings).size),
    )
    .flatMap((size) => (size instanceof RecaptureError ? [] : size));
  if (sizes.length === 0) return startFitOn();
  const size = commonSize(sizes);
  const works = all.map((each) =>
    attempt(() => workOfFit(models.modelOf({ survey, plan: (_, { x }) => ({ x, size }) }, each))),
  );
  expectWork(MICROSECONDS_PER_STEP * sum(works.filter((work) => typeof work === "number")));
  return startFitOn(size);
}

const SECONDARY = { "x-secondary": true };

const fixedRanges: Assumption = {
  name: "Fixed home ranges",
  statement:
    "Each animal keeps one centre of activity, and detection falls with distance from it in the same way in every direction.",
  ifBroken:
    "Drifting or oval ranges change the scale much more than the density. The density can err either way if the ranges and the array are both long and narrow.",
};

const evenHabitat: Assumption = {
  name: "Habitat around the detectors",
  statement:
    "Animals can live anywhere within the buffer, or the habitat if one is given, and the detectors are not placed where animals are known to be common.",
  ifBroken:
    "The density will be too low if the area includes ground where no animal can live, and too high for the wider area if the detectors stand in its best parts.",
};

/**
 * The density of a closed population from detections at known places, by the conditional likelihood of Borchers and
 * Efford (2008).
 * @example
 * const detectors = [0, 20, 40, 60].flatMap((x) => [0, 20, 40].map((y) => ({ id: `${x} ${y}`, x, y })));
 * const places = [["0 0", "20 0", "0 0"], ["40 20", "60 20"], ["20 40", "20 40"], ["60 0"], ["0 40"]];
 * const captures = places.flatMap((own, animal) => own.map((detector, i) => ({ animal, time: i + 1, detector })));
 * spatialCapture({ study: { captures, detectors } }).estimates.density?.value; // about 7.63
 */
export const spatialCapture = defineMethod({
  id: "spatial-capture",
  title: "Spatial capture-recapture",
  family: "spatial",
  summary:
    "The density of a population, and the size of its home ranges, from captures in traps or at cameras whose places are known.",
  source: {
    ...surveySource,
    fieldwork(counts: object) {
      const { detectorType, meanUsage } = counts as Fieldwork & { design: "spatial" };
      return { design: "spatial", detectorType, meanUsage };
    },
  },
  options: {
    ...models.options,
    captureModel: models.options.captureModel.meta({ "x-terms-of": ["animals", "samples", "detectors"] }),
    scaleModel: models.options.scaleModel.meta({ "x-terms-of": ["animals"] }),
    habitat: models.options.habitat.meta(SECONDARY),
    coordinateUnit: models.options.coordinateUnit.meta(SECONDARY),
    strata: models.options.strata.meta(SECONDARY),
    overdispersion: models.options.overdispersion.meta(SECONDARY),
  },
  results: {
    study: [
      "density",
      "population",
      "captureProbability",
      "recaptureProbability",
      "scale",
      "homeRange",
      "effectiveArea",
    ],
    samples: ["captureProbability", "recaptureProbability", "scale", "homeRange"],
  },
  assumptions: [
    {
      ...noGains,
      ifBroken: "The density will be too high, because it counts animals that were not all there at once.",
    },
    {
      ...noLosses,
      ifBroken:
        "The density will be higher than at the end, because animals that have gone are still counted.",
    },
    fixedRanges,
    evenHabitat,
    {
      ...equalCatchability,
      statement:
        "Animals differ in catchability only through where they live, and in the ways that the model allows.",
    },
    {
      ...noTrapResponse,
      statement: `${noTrapResponse.statement} A model in which capture depends on any earlier capture does not need this assumption.`,
    },
    noMarkLoss,
  ],
  adjustAssumptions: (listed, { captureModel = "constant" }) =>
    listed.filter(
      ({ name }) => !(name === noTrapResponse.name && variablesIn({ captureModel }).includes("caughtBefore")),
    ),
  describeFit({ detectorType, buffer }, { detectionFunction = "half-normal" }) {
    const kind = detectorType === "trap" ? "multi-catch traps" : `${detectorType} detectors`;
    return `The model was for ${kind}, with the ${detectionFunction} detection function, and allowed centres of activity up to ${formatRounded(Number(buffer), false)} m from a detector.`;
  },
  simulation: {
    spatial: true,
    dataOptions: ["captureModel", "scaleModel", "fixed", "habitat", "coordinateUnit", "strata"],
    // The exponential function has a long tail, so each detector reaches many more centres.
    microseconds: ({ detectors, captures }, { detectionFunction }) =>
      5000 + (detectionFunction === "exponential" ? 2700 : 250) * detectors + 130 * captures,
  },
  references: ["borchersEfford2008", "efford2009"],
  alternatives: {
    "closed-average": "you do not know where the detectors were, or no animal moved between them",
    huggins: "you want the number of animals in a place that they cannot leave, all of which was sampled",
  },
  examples: [simulatedVoles],

  modelledAttributes: models.modelledAttributes,
  modelOf: (survey, settings) => models.modelOf({ survey, plan: (_, rough) => rough }, settings),
  startFit: startFitOn(),
  startRankedFit,
  estimate: (survey, settings) => startFitOn()(survey, settings).finish(),
});
