// Tests 2 and 3, as the test of fit of any model of live recaptures.

import type { Frame } from "../../models/frame.ts";
import { rowsByProfile } from "../../models/profile-rows.ts";
import { profileGroups } from "../../models/strata.ts";
import { sumTests, type TestStatistics } from "../../numerics/chi-square-test.ts";
import { type Study, StudyBuilder } from "../../study/study.ts";
import { type Trellis, trellisOfStudy } from "../open/trellis.ts";
import { fitTestComponents, totalOf } from "./fit-components.ts";

function splitByGroup(study: Study, frame: Frame): Trellis[] {
  const visitRows = rowsByProfile(study, frame);
  return profileGroups(frame).map((profiles) => {
    const builder = new StudyBuilder();
    for (const profile of profiles) {
      visitRows(profile, (samples, count, removed) => {
        for (const sample of samples) builder.capture(sample);
        builder.endRow(count, removed);
      });
    }
    return trellisOfStudy(builder.build({ times: study.times }));
  });
}

/**
 * Each group in the model's formulas is tested apart. Where the model has a term for what a component looks for, the
 * component loses its directional part, z², and keeps the scatter about that (as in Péron et al. 2010).
 * `animalsDiffer` is for heterogeneity or lasting absences, which give every component a direction.
 */
export function recaptureTest(
  data: Trellis,
  frame?: Frame,
  animalsDiffer = false,
): TestStatistics | undefined {
  const variables = [...(frame?.variables.values() ?? [])];
  const hasCovariate = variables.some(
    ({ along, levels, fromMarking }) =>
      !fromMarking && (along === "profile and sample" || (along === "profile" && !levels)),
  );
  // Any term of age lets the newly marked differ from the rest.
  const names = variables.map(({ name, fromMarking }) => (fromMarking ? "newlyMarked" : name));
  const allowsFor = (term?: string): boolean =>
    animalsDiffer || hasCovariate || names.some((name) => name === term);
  const groups = data.study && frame && frame.profiles > 1 ? splitByGroup(data.study, frame) : [data];
  return sumTests(
    groups
      .flatMap((group) => Object.values(fitTestComponents(group)))
      .map((component) => {
        const { chiSquare, degreesOfFreedom } = totalOf([component]);
        return allowsFor(component.term)
          ? { chiSquare: Math.max(0, chiSquare - component.z ** 2), degreesOfFreedom: degreesOfFreedom - 1 }
          : { chiSquare, degreesOfFreedom };
      }),
  );
}
