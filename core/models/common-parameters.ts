// The parameters that several families have, declared once.
import type { ParameterDeclaration } from "./family.ts";

export const SURVIVAL: ParameterDeclaration = {
  title: "Survival",
  description: "What the survival rate depends on.",
  over: "intervals",
  perTime: true,
  starts: [0.7],
  quantity: "survivalRate",
  overGap: "survival",
  indicated: { quantity: "newlyMarkedSurvivalRate", terms: ["newlyMarked"], implied: ["caughtLast"] },
};

export const CAPTURE: ParameterDeclaration = {
  title: "Capture",
  description: "What the capture probability depends on.",
  over: "samples",
  starts: [0.5],
  quantity: "captureProbability",
  mixed: true,
  indicated: { quantity: "newlyMarkedCaptureProbability", terms: ["newlyMarked"], implied: ["caughtLast"] },
};

/** For a closed population, in which an earlier capture may change the chance of the next. */
export const CAPTURE_WITH_RESPONSE: ParameterDeclaration = {
  ...CAPTURE,
  indicated: { quantity: "recaptureProbability", terms: ["caughtBefore", "caughtLast"] },
};

export const REPORTING: ParameterDeclaration = {
  title: "Reporting",
  description: "What the reporting probability depends on.",
  over: "intervals",
  starts: [0.2],
  quantity: "reportingProbability",
  indicated: { quantity: "newlyMarkedReportingProbability", terms: ["newlyMarked"], implied: ["caughtLast"] },
};
