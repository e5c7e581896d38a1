// Which methods suit which study, best first. Repeated samples get an average over models, so that no test has to
// choose among them. The other rules are van der Eijk's (1980), Manly and Parr's (1968) and Suzuki and Itô's.

import { isUnequal } from "../methods/runner/effort.ts";
import type { Tallies } from "../study/tallies.ts";
import type { Answers } from "./answers.ts";
import type { StudyType } from "./comparison.ts";

export type Candidate = [method: string, reason: string];

/** All that the order of the methods depends on, besides the design and the effort. */
export interface Situation {
  answers: Answers;
  open: boolean;
  /** Whether the marked animals of a single release were added to the population. */
  reared: boolean;
}

function forOpen({ survivalDependsOnAge }: Answers): Candidate[] {
  const general: Candidate[] = [
    [
      "open-average",
      "The average weighs models with and without unequal catchability, transients, temporary emigration and varying rates. Its interval allows for not knowing which is right.",
    ],
    [
      "popan",
      "POPAN fits one likelihood to all the samples, so that each sample helps to estimate the others.",
    ],
    ["jolly-seber", "Jolly-Seber lets survival, recruits and catchability all vary between samples."],
    ["fisher-ford", "Fisher-Ford assumes constant survival, and so needs few recaptures."],
  ];
  const manly =
    "Survival depends on age, which biases every other open method. Manly and Parr (1968) made their method for this case.";
  return survivalDependsOnAge ? [["manly-parr", manly], ...general] : general;
}

const HETEROGENEITY_METHODS: Candidate[] = [
  [
    "chao",
    "Some animals may be easier to catch than others, which makes most estimates too low. Chao's method allows for that, and gives a reliable lower bound.",
  ],
  ["jackknife", "The jackknife allows for animals that differ in catchability."],
];

const FOR_CLOSED: Candidate[] = [
  [
    "closed-average",
    "The average weighs models with and without uneven samples, a trap response and unequal catchability. Its interval allows for not knowing which is right.",
  ],
  [
    "closed-likelihood",
    "The closed likelihood needs only the totals of each sample. AIC chooses whether capture varies between samples, or with an earlier capture.",
  ],
  ["schnabel", "Schnabel's method pools the recaptures of all the samples."],
  [
    "overton",
    "Overton's form of Schnabel's method allows for animals that were not put back, and estimates the population at the start.",
  ],
  HETEROGENEITY_METHODS[0],
];

function forSingleRelease({ answers, reared }: Situation): Candidate[] {
  const hamada: Candidate = [
    "hamada",
    "Hamada's method estimates the wild animals directly, however many were released.",
  ];
  const ito: Candidate = ["ito", "Itô's method subtracts the killed recaptures from the number released."];
  if (answers.recapturesKilled) {
    return [
      [
        "suzuki-ito",
        "The traps remove marked animals. Suzuki and Itô allow for that, and for a changing wild population, and then remove most of the bias that is left.",
      ],
      hamada,
      ...(reared ? [] : [ito]),
    ];
  }
  if (reared) return [hamada];
  return [
    [
      "jackson-positive",
      "With recaptures put back, Bailey's (1952) likelihood weights each catch properly, and can use catches that found no marks.",
    ],
    ["jackson-regression", "Jackson's regression follows the fall in the marked share back to the release."],
    [
      "parker",
      "Parker's line suits a marked share that falls slowly, and can use catches that found no marks.",
    ],
    hamada,
  ];
}

function forRemoval({ effort }: Tallies): Candidate[] {
  const leslie = "Leslie's method follows the fall in the catch per unit of effort.";
  if (isUnequal(effort)) {
    return [
      [
        "leslie",
        `The effort differed between samples, so the catches cannot be compared as they stand. ${leslie}`,
      ],
    ];
  }
  return [
    ["removal", "No marked animals were released, so the estimate must come from the fall in the catches."],
    ["leslie", leslie],
  ];
}

export function candidatesFor(design: StudyType, situation: Situation, tallies: Tallies): Candidate[] {
  switch (design) {
    case "two-sample":
      return [
        [
          "chapman",
          "With two samples, Chapman's form of the Lincoln index has the least bias, and its interval is exact.",
        ],
        ["bailey", "Bailey's correction suits a catch that is a small part of the population."],
      ];
    case "repeated":
    case "robust":
      return situation.open ? forOpen(situation.answers) : FOR_CLOSED;
    case "single-release":
      return forSingleRelease(situation);
    case "removal":
      return forRemoval(tallies);
    case "frequencies":
      return [
        [
          "closed-average",
          "The average weighs models with and without unequal catchability. Its interval allows for not knowing which is right.",
        ],
        ...HETEROGENEITY_METHODS,
        ["craig", "Craig's method fits a Poisson distribution to the frequencies."],
        [
          "eberhardt",
          "Eberhardt's method fits a geometric series, which suits animals that differ greatly in catchability.",
        ],
      ];
    case "marked-only":
      return [
        [
          "cormack-jolly-seber",
          "Only marked animals could be recorded, so the data show their survival, and not the size of a population. An animal that left for good counts as dead.",
        ],
      ];
    case "lists":
      return [
        [
          "log-linear",
          "Lists have no order, so being on one cannot be a response to another. Log-linear models allow for lists that depend on each other.",
        ],
      ];
    case "efficiency-trials":
      return [
        [
          "trap-efficiency",
          "Each period's release shows what share of the passing animals the trap caught. Each catch is scaled up by its own share, and the periods are summed.",
        ],
      ];
    case "known-fate":
      return [
        [
          "known-fate",
          "Each animal's fate is known. The known-fate model gives a rate of survival from all the time at risk, and allows for not knowing just when a death happened. Its cumulative survival is over the whole study, so for nests it is not the success of one nest.",
        ],
        [
          "kaplan-meier",
          "The Kaplan-Meier curve follows survival through the study, and assumes nothing of how it changes.",
        ],
      ];
    case "spatial":
      return [
        [
          "spatial-capture",
          "The places of the detectors are known. How far the animals moved between them shows what area they sampled, so the result is a density.",
        ],
        [
          "closed-average",
          "The average gives a number of animals, with no area that it belongs to. It assumes that none entered or left.",
        ],
      ];
    case "recoveries":
      return [
        ["haldane", "Haldane's method allows for birds that were still alive when the counts ended."],
        [
          "paulik",
          "Paulik's method divides the deaths between fishing and other causes, if every tag that is found is returned.",
        ],
        ["lack", "Lack's method suits recoveries that are complete."],
      ];
  }
}
