import { countFields } from "@recapture/core/advice/comparison-data";
import { methodOf } from "@recapture/core/methods/catalogue";
import type { Layout } from "../form/layouts.ts";

/** Each borrows the form of a method made for such counts. Counts open in the first that can hold them. */
const LAYOUTS = {
  samples: ["Several samples, marking in each", "schnabel"],
  lastSeen: ["Several samples, with when each was last seen", "jolly-seber"],
  pair: ["Two samples", "chapman"],
  release: ["One release: marked and unmarked catches", "ito"],
  releaseTotals: ["One release: whole catches", "jackson-median"],
  removal: ["Removal: nothing put back", "removal"],
  catchEffort: ["Removal, with the effort of each sample", "leslie"],
  frequencies: ["Animals by times caught", "chao"],
  recoveries: ["Ring recoveries by year", "lack"],
  tagReturns: ["Tag returns from a known release", "paulik"],
};

/** The tables of counts that a comparison takes. For the build only. */
export function countLayouts(): Layout[] {
  return Object.entries(LAYOUTS).map(([value, [label, id]]) => ({
    value,
    label,
    fields: methodOf(id).fields.filter(({ name }) => name in countFields || name === "times"),
  }));
}
