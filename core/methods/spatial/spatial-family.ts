// The spatial models as a family: what their formulas may name, and how a curve is read from their rates.
import * as z from "zod";
import { invalidInput } from "../../errors.ts";
import { choice, field } from "../../input/fields.ts";
import { argumentOf } from "../../models/calls.ts";
import { defineFamily, type Setup } from "../../models/family.ts";
import { parseFormula } from "../../models/formula.ts";
import { Groups } from "../../models/groups.ts";
import { type Link, LOG, LOGIT } from "../../models/links.ts";
import { nameList } from "../../models/options.ts";
import { quasiRandom } from "../../models/parameter.ts";
import type { Rate } from "../../models/rate.ts";
import { type Condition, EARLIER_CAPTURE, onlyTerm, variableOf } from "../../models/variable.ts";
import { sum } from "../../numerics/sums.ts";
import { attributeAt } from "../../study/attributes.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import type { Settings } from "../definition/method.ts";
import { arraysOf, type DetectorArray } from "./arrays.ts";
import { densities } from "./densities.ts";
import { DETECTION_FUNCTIONS } from "./detection-function.ts";
import type { Curve } from "./histories.ts";
import { checkMovement } from "./movement.ts";
import { type Planner, scaleRange, sizeFor, startValues } from "./pilot.ts";
import { type SpatialDesign, spatialModel } from "./spatial-model.ts";
import { type Survey, surveyOptions } from "./survey.ts";

const ownOptions = {
  detectionFunction: choice(
    "Detection function",
    "How detection falls with distance from an animal's centre.",
    {
      "half-normal": "Half-normal",
      exponential: "Exponential, which allows more long movements",
    },
  ).default("half-normal"),
  ...surveyOptions,
  buffer: field(
    z.number({ error: "a distance in metres, above 0" }).positive().max(1e7),
    "number",
    "Buffer (m)",
    "How far from the detectors an animal's centre may lie. By default it is so far that going further changes the density by under 0.5%.",
  ).optional(),
  strata: nameList(
    "Strata",
    "Attributes of the detectors that name separate surveys, which share their detection. Each gets a density, and so does each group of a categorical attribute of the animals.",
  ),
  areaUnit: choice("Unit of area", "The unit of the density and of the areas.", {
    ha: "Hectares",
    km2: "Square kilometres",
  }).default("ha"),
};

interface Data {
  survey: Survey;
  /** The detectors' attributes, with a level for each kind of detector. */
  kinds: Condition;
  kindOf: ArrayLike<number>;
  plan: Planner;
}

const CAUGHT_BEFORE = onlyTerm(EARLIER_CAPTURE, "caughtBefore");

/** Detectors are of one kind if they agree in all the attributes that the model names. */
function kindsOf({ detectors }: Survey, settings: Choices): Pick<Data, "kinds" | "kindOf"> {
  const { strata = [], fixed = [] } = settings;
  const named = [
    ...(["captureModel", "scaleModel"] as const).flatMap(
      (name) => parseFormula(settings[name] ?? "constant", name).variables,
    ),
    ...fixed.flatMap(({ where = {} }) => Object.keys(where)),
    ...strata,
  ].map(argumentOf);
  const groups = new Groups(detectors.names.length);
  for (const attribute of detectors.attributes.filter(({ name }) => named.includes(name))) {
    const missing = detectors.names.find((_, k) => attributeAt(attribute, k) === undefined);
    if (missing !== undefined)
      throw invalidInput(
        `The model uses ${quote(attribute.name)}, which is missing for the detector ${quote(missing)}. Fill in its value.`,
        { value: attribute.name },
      );
    groups.refine(attribute.kind === "numeric" ? attribute.values : attribute.codes);
  }
  const kinds = detectors.attributes.map((attribute) => {
    const values = Array.from(groups.examples(), (k) => attributeAt(attribute, k) ?? "");
    // A number that names a survey, such as a year, is a class.
    if (attribute.kind === "categorical" || strata.includes(attribute.name))
      return variableOf(attribute.name, "variant", values.map(String));
    return {
      ...variableOf(attribute.name, "variant", values),
      mean: sum(attribute.values) / attribute.values.length,
    };
  });
  return { kinds, kindOf: groups.groupOf };
}

/** An animal has one home range in a survey, whichever detector it meets. */
function checkScaleTerms({ variables }: Rate, kinds: Condition, strata: readonly string[]): void {
  for (const variable of variables) {
    const name = argumentOf(variable.name);
    if (variable.along !== "variant" || strata.includes(name) || !kinds.some((kind) => kind.name === name))
      continue;
    const message = msg`The scale of movement belongs to an animal, but ${quote(name)} describes the detectors. Put it in "captureModel", or also in "strata" if it names separate surveys.`;
    throw invalidInput(message, { field: "scaleModel", value: name });
  }
}

/** Gives the first cell that has the same coordinates, or the same fixed value, as any other. */
function firstAlike({ design, real }: Rate): (cell: number) => number {
  const first = new Map<number, number>();
  return (cell) => {
    const key = design.rowOf[cell] < 0 ? -1 - real[cell] : design.rowOf[cell];
    if (!first.has(key)) first.set(key, cell);
    return first.get(key) as number;
  };
}

function curveReader({
  frame,
  rates: { capture, scale },
  data,
}: Setup<Data, "capture" | "scale", unknown>): SpatialDesign["curvesOf"] {
  const [captureCell, scaleCell] = [capture, scale].map(firstAlike);
  function readerOf({ detectors }: DetectorArray, profile: number): ReturnType<SpatialDesign["curvesOf"]> {
    const kinds = [...new Set(detectors.map((k) => data.kindOf[k]))];
    const [byCells, bySample] = [new Map<string, Curve>(), [] as Curve[]];
    function curveAt(sample: number, before: number): Curve {
      const variants = kinds.map((kind) => frame.variantOf(before, kind));
      const cells = new Map(
        kinds.map((kind, a) => [kind, captureCell(capture.cell(profile, sample, variants[a]))]),
      );
      const ofScale = scaleCell(scale.cell(profile, sample, variants[0]));
      const key = [ofScale, ...cells.values()].join();
      if (!byCells.has(key))
        byCells.set(key, {
          scale: ofScale,
          capture: detectors.map((k) => cells.get(data.kindOf[k]) as number),
        });
      return byCells.get(key) as Curve;
    }
    return (sample, caughtBefore) =>
      (bySample[2 * sample + Number(caughtBefore)] ??= curveAt(sample, Number(caughtBefore)));
  }
  const readers = new Map<DetectorArray, ReturnType<typeof readerOf>[]>();
  return (array, profile) => {
    const own = readers.get(array) ?? [];
    readers.set(array, own);
    own[profile] ??= readerOf(array, profile);
    return own[profile];
  };
}

function familyWith(link: Link) {
  return defineFamily({
    parameters: {
      capture: {
        title: "Capture",
        description: "What detection at the centre of an animal's range, g₀, depends on.",
        menu: { constant: "Constant", time: "The sample", caughtBefore: "Earlier capture" },
        over: "samples",
        link,
        starts: [0.1],
        quantity: "captureProbability",
        indicated: { quantity: "recaptureProbability", terms: ["caughtBefore"] },
      },
      scale: {
        title: "Scale",
        description: "What the scale of an animal's movements, σ, depends on.",
        menu: { constant: "Constant", caughtBefore: "Earlier capture" },
        over: "samples",
        link: LOG,
        starts: [1],
        quantity: "scale",
      },
    },
    options: ownOptions,
    layout: ({ survey: { study }, kinds }: Data) => ({
      times: study.times,
      study,
      conditions: [CAUGHT_BEFORE, kinds],
    }),
    likelihood(setup) {
      const { data, choices, frame, rates, startAt } = setup;
      const { survey, kinds, plan } = data;
      const { strata = [], buffer } = choices;
      checkScaleTerms(rates.scale, kinds, strata);
      const design: SpatialDesign = {
        ...{ survey, ...rates },
        arrays: arraysOf(survey, strata),
        detection: DETECTION_FUNCTIONS[choices.detectionFunction],
        profileOf: (row) => frame.profileOf?.[row] ?? 0,
        curvesOf: curveReader(setup),
      };
      checkMovement(design);
      const rough = startValues(design);
      const start = rates.scale.startAt(rough.scale);
      rates.scale.set(Float64Array.from(start));
      // The engine's own typical value is near 1, and a grid serves only for σ near its own.
      rates.scale.typical = start.map((at, j) => at + 0.1 * (quasiRandom(j) - 0.5));
      const { x, size, onPass } = plan(design, {
        x: startAt(rough),
        size: sizeFor(design, scaleRange(design), buffer),
      });
      return { ...spatialModel(design, size, onPass), design, areaUnit: choices.areaUnit, starts: () => [x] };
    },
    derived: (fit, model, confidence) => densities(fit, model, confidence),
  });
}

/** g₀ is a chance, but for counts it is a mean number of visits. */
const [OF_CHANCES, OF_COUNTS] = [LOGIT, LOG].map(familyWith);

export type SpatialSettings = Settings<typeof OF_CHANCES.options>;

export type DeclaredSpatialModel = ReturnType<typeof OF_CHANCES.modelOf>;

type Choices = DeclaredSpatialModel["choices"];

export const spatialFamily = {
  ...OF_CHANCES,
  modelOf({ survey, plan }: Pick<Data, "survey" | "plan">, given: Choices): DeclaredSpatialModel {
    const strata = [...new Set([...(given.strata ?? []), ...[survey.surveyAttribute ?? []].flat()])];
    const choices = { ...given, strata };
    const family = survey.detectorType === "count" ? OF_COUNTS : OF_CHANCES;
    return family.modelOf({ survey, plan, ...kindsOf(survey, choices) }, choices);
  },
};
