import type { Family } from "@recapture/core/methods/definition/families";

/** The kind of study that each family of methods suits. */
export const FAMILY_DESCRIPTIONS: Record<Family, string> = {
  "two-sample": "You marked animals once, and caught once more.",
  closed: "You sampled several times, over a period too short for animals to enter or leave.",
  spatial: "You know where each trap or camera stood, and want the animals for each hectare.",
  "single-release":
    "You released one batch of marked animals, and then took several catches without marking more.",
  open: "You sampled several times, while animals were born, died or moved.",
  recoveries: "You know when marked animals were found dead, and want their survival.",
  fates: "You followed each animal by a collar, or each nest by visits, until it died or was lost.",
  checks: "You want to know whether your data agree with a method's assumptions.",
};
