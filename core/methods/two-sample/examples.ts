import type { Example } from "../definition/method.ts";

export const wallSnails: Example = {
  title: "Garden snails on a wall",
  credit: "Helix aspersa, counted by Parr, Gaskell and George (1968), as given by van der Eijk (1980).",
  input: { marked: 1189, caught: 357, recaptured: 254 },
};

export const moonSnails: Example = {
  title: "Moon snails, two days apart",
  credit: "Polinices duplicatus, counted by Hunter and Grant (1966), as given by van der Eijk (1980).",
  input: { marked: 142, caught: 145, recaptured: 19 },
};
