import { findMethod } from "@recapture/core/methods/catalogue";
import { expect, test } from "vitest";
import { calculatorConfig } from "../method-page/build-config.ts";
import { resultOf } from "../method-page/run.ts";
import { methodsText } from "./methods-text.ts";

test("names the method, its source, the settings chosen and the result, and then cites", () => {
  const input = { marked: 948, caught: 421, recaptured: 167, interval: "poisson" };
  const config = { ...calculatorConfig(findMethod("chapman")), version: "9.9.9" };
  const [sentences, citation] = methodsText(config, input, resultOf("chapman", { input })).split("\n\n");
  expect(sentences).toContain(
    "the Chapman method, following Chapman (1951), in Recapture 9.9.9 (interval: Poisson).",
  );
  expect(sentences).toContain("2,383, with a 95% interval of 2,054 to 2,798.");
  expect(sentences).toContain("948 animals marked and a later catch of 421, which held 167 recaptures.");
  expect(citation).toMatch(/^Chapman, D\. G\. \(1951\)/);
});
