/** `animals` is a number of them, `probability` should lie between 0 and 1, and `rate` is anything else. */
export type QuantityKind = "animals" | "probability" | "rate";

export interface QuantityDescription {
  label: string;
  kind: QuantityKind;
  meaning: string;
  /** Its value depends on the unit of time, so it must never be shown without that unit. */
  perTime?: true;
  /** It is a density, an area or a distance, so it too must be shown with its unit. */
  dimension?: "time" | "density" | "area" | "distance";
}

function quantity(label: string, kind: QuantityKind, meaning: string): QuantityDescription {
  return { label, kind, meaning };
}

/** A rate for one unit of time. Where its meaning says "one unit of time", a report puts the study's own unit. */
function perTime(label: string, kind: QuantityKind, meaning: string): QuantityDescription {
  return { label, kind, meaning, perTime: true };
}

function measured(
  label: string,
  dimension: QuantityDescription["dimension"],
  meaning: string,
): QuantityDescription {
  return { label, kind: "rate", meaning, dimension };
}

/** Every name that an estimate may have. One name means one thing in every method. */
export const QUANTITIES = {
  population: quantity("Population", "animals", "The animals present, marked or not."),
  adjustedPopulation: quantity(
    "Adjusted population",
    "animals",
    "The population, corrected for small samples.",
  ),
  reciprocal: quantity("Reciprocal", "rate", "One over the population."),
  superpopulation: quantity(
    "Superpopulation",
    "animals",
    "All the animals that were ever present during the study.",
  ),
  grossSuperpopulation: quantity(
    "Gross superpopulation",
    "animals",
    "The superpopulation, and also the animals that arrived and died between two samples.",
  ),
  meanPopulation: quantity(
    "Mean population",
    "animals",
    "The mean of the populations at the samples that have an estimate.",
  ),
  populationTrend: perTime(
    "Population trend",
    "rate",
    "The factor by which the population changes in one unit of time, from a line through the logarithms of its sizes.",
  ),
  unmarkedPopulation: quantity(
    "Unmarked population",
    "animals",
    "The animals with no mark that reached the trap, whether or not it caught them.",
  ),
  wildPopulation: quantity("Wild population", "animals", "The unmarked animals present at the release."),
  uncorrectedWildPopulation: quantity(
    "Uncorrected wild population",
    "animals",
    "The wild population before the correction for bias.",
  ),
  populationAtMedianRecaptures: quantity(
    "Population at median recaptures",
    "animals",
    "The population, read from its line at the median number of recaptures.",
  ),
  populationAtTimeZero: quantity(
    "Population at time zero",
    "animals",
    "The population, read from its line at the release.",
  ),
  density: measured(
    "Density",
    "density",
    "The number of animals whose centres of activity lie in one unit of area.",
  ),
  scale: measured(
    "Spatial scale σ",
    "distance",
    "The distance that sets how fast detection falls away from an animal's centre of activity.",
  ),
  homeRange: measured("Home range", "area", "The area that holds 95% of an animal's activity."),
  effectiveArea: measured(
    "Effective area",
    "area",
    "The area that the detectors sampled, with each part weighted by the chance that an animal centred there is detected.",
  ),
  marked: quantity("Marks at large", "animals", "The marked animals in the population just before a sample."),
  recaptured: quantity("Recaptures", "animals", "The marked animals in a sample."),
  recruits: quantity(
    "Recruits",
    "animals",
    "The animals that join between this sample and the next, and survive until then.",
  ),
  survival: quantity(
    "Survival",
    "probability",
    "The chance of surviving to the next sample. Where animals are only recaptured, one that leaves counts as dead.",
  ),
  survivalRate: perTime(
    "Survival rate",
    "probability",
    "The chance of surviving one unit of time. Where animals are only recaptured, one that leaves counts as dead.",
  ),
  cumulativeSurvival: quantity(
    "Cumulative survival",
    "probability",
    "The chance of surviving from the start of the study to its end, or to the time that is given.",
  ),
  newlyMarkedSurvivalRate: perTime(
    "Survival rate just after marking",
    "probability",
    "The chance of surviving one unit of time, in the interval that follows an animal's first capture.",
  ),
  lifeExpectancy: measured(
    "Life expectancy",
    "time",
    "The mean time that an animal goes on living, if its survival rate stays the same. Where animals are only recaptured, one that leaves counts as dead.",
  ),
  apparentSurvivalRate: perTime(
    "Apparent survival rate",
    "rate",
    "The factor by which the index of marked animals changes in one unit of time.",
  ),
  survivalTimesCapture: quantity(
    "Survival × capture",
    "probability",
    "The chance of surviving to the next sample and being caught in it, where the two cannot be told apart.",
  ),
  instantaneousDeathRate: perTime(
    "Instantaneous death rate",
    "rate",
    "Minus the natural logarithm of the survival rate.",
  ),
  birthFactor: perTime(
    "Birth factor",
    "rate",
    "The factor by which births and immigration alone would multiply the population in one unit of time.",
  ),
  instantaneousBirthRate: perTime(
    "Instantaneous birth rate",
    "rate",
    "The natural logarithm of the birth factor.",
  ),
  totalMortality: perTime(
    "Total mortality",
    "rate",
    "The instantaneous rate at which tagged animals are lost in one unit of time, from all causes.",
  ),
  fishingMortality: perTime(
    "Fishing mortality",
    "rate",
    "The part of the total mortality that is due to fishing or hunting, as shown by the tags returned.",
  ),
  naturalMortality: perTime(
    "Natural mortality",
    "rate",
    "The rest of the total mortality. It includes animals that leave, and tags that are lost or not returned.",
  ),
  populationChangeRate: perTime(
    "Population change rate",
    "rate",
    "The factor by which the wild population changes in one unit of time.",
  ),
  growthRate: perTime(
    "Growth rate",
    "rate",
    "The factor by which the population changes in one unit of time. Above 1 it grows, and below 1 it falls.",
  ),
  recruitmentRate: perTime(
    "Recruitment rate",
    "rate",
    "The animals that join in one unit of time, for each animal present at its start.",
  ),
  captureProbability: quantity(
    "Capture probability",
    "probability",
    "The chance that an animal present is caught in a sample.",
  ),
  recaptureProbability: quantity(
    "Recapture probability",
    "probability",
    "The capture probability of an animal that has been caught before.",
  ),
  newlyMarkedCaptureProbability: quantity(
    "Capture probability just after marking",
    "probability",
    "The capture probability in the sample that follows an animal's first capture.",
  ),
  emigrationProbability: quantity(
    "Emigration probability",
    "probability",
    "The chance that an animal which was present in one session is away for the next, if it lives.",
  ),
  stayAwayProbability: quantity(
    "Stay-away probability",
    "probability",
    "The chance that an animal which was away for one session is away for the next too, if it lives.",
  ),
  reportingProbability: quantity(
    "Reporting probability",
    "probability",
    "The chance that a marked animal which dies is found and reported.",
  ),
  newlyMarkedReportingProbability: quantity(
    "Reporting probability just after marking",
    "probability",
    "The reporting probability of an animal that dies in the interval that follows its marking.",
  ),
  fidelity: perTime(
    "Fidelity",
    "probability",
    "The chance that an animal which survives one unit of time is still in the study area.",
  ),
  newlyMarkedFidelity: perTime(
    "Fidelity just after marking",
    "probability",
    "The fidelity in the interval that follows an animal's marking, for one unit of time.",
  ),
  transitionProbability: quantity(
    "Transition probability",
    "probability",
    "The chance that a survivor from one state is in a given state at the next sample. A result has it under transitions.",
  ),
  captureRate: quantity(
    "Capture rate",
    "probability",
    "The share of the population that the traps take in one period.",
  ),
  catchability: quantity(
    "Catchability",
    "rate",
    "The share of the population that one unit of effort catches.",
  ),
  catchabilityRatio: quantity(
    "Catchability ratio",
    "rate",
    "The capture probability of an unmarked animal over that of a marked one.",
  ),
  exponent: quantity(
    "Exponent",
    "rate",
    "The power that links the marked share of a catch to that of the population; 1 when marks make no difference.",
  ),
  biasRatio: quantity(
    "Bias ratio",
    "rate",
    "What the uncorrected estimate is expected to be, as a share of the truth.",
  ),
};

export type Quantity = keyof typeof QUANTITIES;
