// Shows where the weight of the average lies, and what each part of it would say alone.
import { sum, zeros } from "../../../numerics/sums.ts";
import type { Column, Figure, Table } from "../../../result/result.ts";
import { column, pluck } from "../../results/working.ts";
import { MODELS, SHAPES, SIGMA_STEP } from "./model-set.ts";
import { populationOf, type WeightedModel, weighted } from "./weigh.ts";

const rounded = (share: number): number => Number(share.toFixed(3));

export function weightTables(models: readonly WeightedModel[], seen: number, confidence: number): Table[] {
  function resultsOf(parts: WeightedModel[][]): Column[] {
    const alone = parts.map((own) => populationOf(seen, own, confidence));
    return [
      column(
        "Weight",
        "w",
        parts.map((own) => rounded(weighted(own, () => 1))),
      ),
      column("Population", "", pluck(alone, "value")),
      column("Lower", "", pluck(alone, "lower")),
      column("Upper", "", pluck(alone, "upper")),
    ];
  }
  const named = MODELS.map((each) => ({
    ...each,
    own: models.filter(
      ({ time, response, sigma }) =>
        time === each.time && response === each.response && sigma > 0 === each.heterogeneity,
    ),
  })).filter(({ own }) => own.length > 0);
  const shapes = [undefined, ...SHAPES]
    .map((each) => ({ label: each?.label ?? "None", own: models.filter(({ shape }) => shape === each) }))
    .filter(({ own }) => own.length > 0);
  const total = sum(pluck(named, "prior"));
  return [
    {
      title: "The models and their weights",
      reported: true,
      columns: [
        column("Model", "", pluck(named, "name")),
        column("Allows for", "", pluck(named, "allowsFor")),
        column(
          "Prior",
          "π",
          named.map(({ prior }) => rounded(prior / total)),
        ),
        ...resultsOf(pluck(named, "own")),
      ],
    },
    {
      title: "The weights, by how the animals differ",
      columns: [column("Hidden differences", "", pluck(shapes, "label")), ...resultsOf(pluck(shapes, "own"))],
    },
  ];
}

export function sigmaFigure(models: readonly WeightedModel[]): Figure {
  const steps = zeros(1 + Math.max(...SHAPES.map((shape) => shape.steps)));
  for (const { sigma, weight } of models) steps[Math.round(sigma / SIGMA_STEP)] += weight;
  return {
    title: "The weight of each amount of heterogeneity",
    x: { label: "Standard deviation of the logit of capture" },
    y: { label: "Weight" },
    layers: [
      {
        mark: "bars",
        label: "Weight",
        points: steps.map((y, step) => ({ x: Number((step * SIGMA_STEP).toFixed(1)), y })),
      },
    ],
  };
}
