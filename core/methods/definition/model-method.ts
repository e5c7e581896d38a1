// Makes a family of models into the parts of a method's definition that fit it and report it.
import type * as z from "zod";
import { invalidInput } from "../../errors.ts";
import type { DeclaredModel, Derivation, Family, FamilyChoices, FamilyOptions } from "../../models/family.ts";
import { fitModel, type ModelFit } from "../../models/fit.ts";
import { variablesIn } from "../../models/formula.ts";
import { modelObjective } from "../../models/model.ts";
import { type RateReport, rateSets } from "../../models/rate-sets.ts";
import type { TestStatistics } from "../../numerics/chi-square-test.ts";
import type { Figure, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { type Fitted, modelOutput } from "../results/model-output.ts";
import type { EstimatorOutput, PartialWorking, PendingFit } from "./method.ts";

/** What a method says of its family's models, beyond their rates and coefficients. */
export interface Presentation<Data, Choices, Model extends DeclaredModel, Derived> {
  /** Refuses data or options that no model of the family can use. */
  checkData?(data: Data, choices: Choices): void;
  /** Refuses a fit that gives no answer. */
  checkFit?(model: Model, derived: Derived): void;
  /** `fitted` adds the covariance, and puts the real values at the maximum. */
  fitTest?(model: Model, fitted: () => ModelFit): TestStatistics | undefined;
  /** Set if the headline is the first rate, which can be had without the intervals. */
  headlineIsRate?: true;
  /** The rates to give, where that is not all of them as they are. */
  reports?(model: Model): RateReport[];
  /** They should include `fitWarnings`. */
  warnings(fitted: Fitted<Model, Derived>): Warning[];
  /** The real values are at the maximum when this is called. */
  working(fitted: Fitted<Model, Derived>, curves: Figure[]): PartialWorking;
  /** Anything else for the result, in place of what the engine gives. */
  more?(fitted: Fitted<Model, Derived>, output: Omit<EstimatorOutput, "working">): Partial<EstimatorOutput>;
}

type Settings<Choices> = Choices & { confidence: number; overdispersion: number };

export interface ModelMethod<Data, Options, Choices, Model> {
  options: Options;
  modelOf(data: Data, settings: Choices): Model;
  modelledAttributes(settings: Choices): string[];
  startFit(data: Data, settings: Settings<Choices>): PendingFit;
  estimate(data: Data, settings: Settings<Choices>): EstimatorOutput;
}

function checkPossible(model: DeclaredModel): void {
  if (modelObjective(model).logLikelihood(model.starts()[0]) > Number.NEGATIVE_INFINITY) return;
  const message = msg`The values in "fixed" make these data impossible, as when capture is held at 0 in a sample that caught animals, or at 1 in a sample that missed some. Check the values, and the samples that they are given for.`;
  throw invalidInput(message, { field: "fixed" });
}

/** Spread this into `defineMethod`. */
export function modelMethod<
  Data,
  Name extends string,
  Own extends z.ZodRawShape,
  Likelihood,
  Derived extends Derivation,
>(
  family: Family<Data, Name, Own, Likelihood, Derived>,
  presentation: Presentation<Data, FamilyChoices<Name, Own>, ReturnType<typeof family.modelOf>, Derived>,
): ModelMethod<Data, FamilyOptions<Name, Own>, FamilyChoices<Name, Own>, ReturnType<typeof family.modelOf>> {
  type Choices = FamilyChoices<Name, Own>;

  function modelOf(data: Data, choices: Choices): ReturnType<typeof family.modelOf> {
    presentation.checkData?.(data, choices);
    return family.modelOf(data, choices);
  }

  function startFit(data: Data, settings: Settings<Choices>): PendingFit {
    const { confidence, overdispersion, fixed } = settings;
    const model = modelOf(data, settings);
    if (fixed?.length) checkPossible(model);
    const { statistics, converged, searches, withCovariance } = fitModel(model, overdispersion);
    let known: Derived | undefined;
    function derive(): Derived {
      known ??= family.derived(withCovariance(), model, confidence);
      return known;
    }
    if (presentation.checkFit) presentation.checkFit(model, derive());

    function finish(): EstimatorOutput {
      const [fit, derived] = [withCovariance(), derive()];
      const sets = rateSets(fit, model, presentation.reports?.(model) ?? model.reports, confidence).map(
        ({ covariates, ...rates }, place) => derived.amend?.(rates, covariates, place) ?? rates,
      );
      const fitted = { model, fit, searches, derived, sets, confidence };
      const { curves, ...output } = { ...modelOutput(fitted), warnings: presentation.warnings(fitted) };
      return {
        ...output,
        ...presentation.more?.(fitted, output),
        working() {
          const figures = curves();
          withCovariance();
          return presentation.working(fitted, figures);
        },
      };
    }
    return {
      statistics,
      converged,
      finish,
      fitTest: () => presentation.fitTest?.(model, withCovariance),
      ...(presentation.headlineIsRate && {
        pointEstimates: () => rateSets(withCovariance(), model, model.reports.slice(0, 1))[0].estimates,
      }),
    };
  }
  return {
    options: family.options,
    modelOf,
    modelledAttributes: variablesIn,
    startFit,
    estimate: (data, settings) => startFit(data, settings).finish(),
  };
}
