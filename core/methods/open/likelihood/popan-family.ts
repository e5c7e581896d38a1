import { invalidInput } from "../../../errors.ts";
import { defineFamily } from "../../../models/family.ts";
import type { Frame } from "../../../models/frame.ts";
import { checkModelLimit } from "../../../models/limits.ts";
import { COUNT } from "../../../models/links.ts";
import { heterogeneity, strata } from "../../../models/options.ts";
import type { Rate } from "../../../models/rate.ts";
import { mergeEstimates } from "../../../models/rate-sets.ts";
import { followsAnimals } from "../../../models/variable.ts";
import { msg } from "../../../text/message.ts";
import { quote } from "../../../text/wording.ts";
import { abundanceOf } from "./abundance.ts";
import { withConfoundedProducts } from "./confounded-products.ts";
import { popanLikelihood } from "./popan-model.ts";
import { RELEASE_RATES, releaseLayout } from "./rates.ts";

/** The animals that were never caught have no measurements and no past, so their rates would be unknown. */
function checkTerms(frame: Frame, entry: Rate): void {
  const unknown = [...frame.variables.values()].find(
    (variable) => followsAnimals(variable) && (!variable.levels || variable.along !== "profile"),
  );
  if (unknown) {
    const kind = unknown.along === "profile" ? "is a number that" : "changes with time, and";
    const message = msg`POPAN cannot use ${quote(unknown.name)}, which ${kind} is not known for the animals never caught. Write its classes as words, or use <cormack-jolly-seber>.`;
    throw invalidInput(message, { value: unknown.name });
  }
  const past = entry.variables.find(({ along }) => along === "variant");
  if (past) {
    const message = msg`"entryModel" cannot use ${quote(past.name)}, because an animal that enters has not been caught. Leave it out.`;
    throw invalidInput(message, { field: "entryModel", value: past.name });
  }
  checkModelLimit("strata", frame.profiles, "strata");
}

export const popanFamily = defineFamily({
  parameters: {
    ...RELEASE_RATES,
    entry: {
      title: "Entry",
      description:
        "What the number that enters in a unit of time depends on. The number present at the start is always free.",
      menu: { time: "Varies with time", constant: "Constant" },
      secondary: true,
      link: COUNT,
      over: "intervals",
      perTime: true,
      starts: [1],
      fixable: {
        holds: (value) => value === 0,
        words: "can be fixed only at 0, for a time when no animals enter",
      },
    },
  },
  options: { heterogeneity, strata },
  layout: releaseLayout,
  likelihood(setup) {
    checkTerms(setup.frame, setup.rates.entry);
    return popanLikelihood(setup);
  },
  derived(fit, model, confidence) {
    const abundance = abundanceOf(fit, model, confidence);
    const products = model.mixture.size === 1 ? withConfoundedProducts(fit, model, confidence) : undefined;
    return {
      amend: (rates, covariates, place) =>
        mergeEstimates(abundance[place], products?.(rates, covariates, place) ?? rates),
    };
  },
});
