// What the average fits its models to: each animal's history, or the capture frequencies.

import { notEstimable } from "../../../errors.ts";
import { oneTo, sum } from "../../../numerics/sums.ts";
import type { Table, Warning } from "../../../result/result.ts";
import { mergeSamples } from "../../../study/reshape.ts";
import { countAnimals, type Study } from "../../../study/study.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { formatFew } from "../../../text/wording.ts";
import { attributeTables, attributeWarnings } from "../../attributes/attribute-groups.ts";
import type { CountSource } from "../../definition/method.ts";
import type { Fieldwork } from "../../definition/simulation-traits.ts";
import { warning } from "../../results/warnings.ts";
import { capturesTable } from "../captures-table.ts";
import {
  type Frequencies,
  frequenciesOf,
  frequencyCounts,
  frequencySource,
  frequencyTable,
} from "../frequencies.ts";
import { chooseAttributes } from "./attributes.ts";
import { type ClassedStudy, classify, classifyFrequencies, NO_COVARIATES } from "./classes.ts";
import { DEPENDENCES, type Dependence } from "./model-set.ts";
import { evidenceFor } from "./weigh.ts";

export interface AverageData {
  seen: number;
  recaptures: number;
  /** Those that the data can show and the user has not ruled out. */
  dependences: Dependence[];
  classesFor(dependence: Dependence): ClassedStudy;
  warnings: Warning[];
  times?: readonly number[];
  counts: Record<string, unknown>;
  tables(): Table[];
}

type SampledFrequencies = Frequencies & { samples: number };
export type AverageInput = Study | SampledFrequencies;

const fields = { ...frequencySource.fields, samples: frequencySource.fields.samples.unwrap() };

export const averageSource: CountSource<typeof fields, AverageInput> = {
  fields,
  fromFields: ({ frequencies, samples }) => ({ ...frequenciesOf(frequencies, samples), samples }),
  fromStudy: (study) => study,
  fieldwork: (counts) =>
    ({ ...counts, design: counts.frequencies ? "frequencies" : "repeated" }) as Fieldwork,
};

interface Choices {
  equalCatchability: boolean;
  trapResponse?: boolean;
  useAttributes: boolean;
}

function checkEnough(recaptures: number, samples: number): void {
  if (recaptures === 0)
    throw notEstimable("No animal was caught twice, so nothing shows how many were missed.", ["removal"]);
  if (samples >= 3) return;
  const cause = "It takes catches in three samples or more to show whether animals differ in catchability.";
  throw notEstimable(cause, ["chapman"]);
}

/** One warning or none. */
function emptySamples(empty: number[]): Warning[] {
  const [which, them] = empty.length > 1 ? ["Samples", "them"] : ["Sample", "it"];
  const message = msg`${which} ${formatFew(empty)} caught nothing, so the average leaves ${them} out. [Check that no captures are missing from the data.]`;
  return empty.length > 0 ? [warning("empty-sample", message, empty.length > 1 ? undefined : empty[0])] : [];
}

/**
 * A sample that caught nothing is left out. Where its capture probability is free to be 0 it says nothing of the
 * population, and in any other model it would pass for a trap response.
 */
function ofStudy(whole: Study, { equalCatchability, trapResponse, useAttributes }: Choices): AverageData {
  const { times } = whole;
  const counts = sampleCounts(whole);
  const [kept, empty] = [true, false].map((is) =>
    oneTo(times.length).filter((i) => counts.caught[i - 1] > 0 === is),
  );
  const recaptures = sum(counts.recaptured);
  checkEnough(recaptures, kept.length);
  const study =
    empty.length > 0
      ? mergeSamples(
          whole,
          kept.map((sample) => [sample]),
        )
      : whole;
  const { verdicts, covariates } =
    useAttributes && !equalCatchability
      ? chooseAttributes(study, (tried) => evidenceFor(study, tried))
      : { verdicts: [], covariates: NO_COVARIATES };
  return {
    seen: countAnimals(study),
    recaptures,
    dependences: DEPENDENCES.filter(({ response }) => trapResponse !== (response === "none")),
    classesFor: (dependence) => classify(study, { ...dependence, covariates }),
    warnings: [...emptySamples(empty), ...attributeWarnings(study, verdicts)],
    times,
    counts: { ...counts, times },
    tables: () => [capturesTable(counts), ...attributeTables(verdicts)],
  };
}

function ofFrequencies(counts: SampledFrequencies, { trapResponse }: Choices): AverageData {
  const { frequencies, samples, seen, captures } = counts;
  if (trapResponse)
    throw notEstimable("Capture frequencies cannot show a trap response. Send each animal's history.", []);
  checkEnough(captures - seen, samples);
  const message =
    "Capture frequencies do not show when each animal was caught, so the average assumes even samples and no trap response. Trap-happy animals would make the estimate too low. Trap-shy animals, or very uneven samples, would make it too high.";
  return {
    seen,
    recaptures: captures - seen,
    dependences: [{ time: false, response: "none" }],
    classesFor: () => classifyFrequencies(frequencies, samples),
    warnings: [warning("frequencies-only", message)],
    counts: frequencyCounts(counts),
    tables: () => [frequencyTable(counts)],
  };
}

export function averageData(given: AverageInput, choices: Choices): AverageData {
  return "frequencies" in given ? ofFrequencies(given, choices) : ofStudy(given, choices);
}
