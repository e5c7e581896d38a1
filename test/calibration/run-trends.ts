// Measures how often a trend is right when the effort changes, and writes the manual's figures.
// Usage: node test/calibration/run-trends.ts
import { writeFileSync } from "node:fs";
import { compare, jollySeber, pradel } from "@recapture/core";
import { recommendedIn } from "@recapture/core/advice/recommended";
import { findMethod } from "@recapture/core/methods/catalogue";
import { seededRandom } from "@recapture/core/numerics/random";
import { mean } from "@recapture/core/numerics/sums";
import type { Estimate } from "@recapture/core/result/result";
import { seriesTruth } from "@recapture/core/simulation/outcome";
import { readScenario } from "@recapture/core/simulation/scenario";
import type { Study } from "@recapture/core/study/study";
import { studyToJson } from "@recapture/core/study/to-json";
import type { TrendCoverage, TrendRow } from "../../site/src/data/trend-coverage-layout.ts";
import type { AdviceCase } from "./advice-cases.ts";
import { percent } from "./measure-advice.ts";
import { TREND_CASES } from "./trend-cases.ts";
import { inWords } from "./words.ts";

const REPLICATES = 100;
const SEED = 1;

const hasValue = (trend?: Estimate): trend is Estimate => typeof trend?.value === "number";
const holds = ({ lower, upper }: Estimate, truth: number): boolean =>
  (lower ?? 0) <= truth && truth <= (upper ?? Infinity);

function measureTrends({ name, scenario: given }: AdviceCase): TrendRow {
  const { scenario, simulator } = readScenario(given);
  const context = { method: findMethod("open-average"), settings: { confidence: 0.95 } };
  const runs = Array.from({ length: REPLICATES }, (_, i) => {
    const { study: pooled, unpooled, truth } = simulator.draw(seededRandom(SEED, i));
    const study = studyToJson(pooled as Study);
    // Sessions are a month apart, so that a comparison finds them.
    const sampled = unpooled && studyToJson({ ...unpooled, times: unpooled.times.map((time) => 30 * time) });
    const result = recommendedIn(
      compare({ study: sampled ?? study, animalsEnter: true, animalsLeave: true }),
    );
    const trend = result?.estimates.populationTrend;
    const series = { ...result, times: result?.occasions.map(({ time }) => time) };
    const { populationTrend = Number.NaN } = seriesTruth(series, truth(context).samples.population);
    return {
      covers: hasValue(trend) && holds(trend, populationTrend),
      trends: {
        Recommended: trend,
        "Jolly-Seber": jollySeber({ study }).estimates.populationTrend,
        "Pradel, capture by time": pradel({ study, captureModel: "time" }).estimates.growthRate,
        "Pradel, constant capture": pradel({ study }).estimates.growthRate,
      } as Record<string, Estimate | undefined>,
    };
  });
  const share = (test: (run: (typeof runs)[number]) => boolean): number =>
    percent(mean(runs.map(test).map(Number)));
  const changes = Object.keys(runs[0].trends).map((method) => [
    method,
    share(({ trends: { [method]: trend } }) => hasValue(trend) && !holds(trend, 1)),
  ]);
  return {
    name,
    scenario: inWords(scenario),
    coverage: share(({ covers }) => covers),
    change: Object.fromEntries(changes),
  };
}

const rows = TREND_CASES.map((each) => {
  const row = measureTrends(each);
  console.log(`${row.name}: ${row.coverage}% covered`, row.change);
  return row;
});
const figures: TrendCoverage = { replicates: REPLICATES, rows };
const file = new URL("../../site/src/data/trend-coverage.json", import.meta.url);
writeFileSync(file, `${JSON.stringify(figures, null, 2)}\n`);
