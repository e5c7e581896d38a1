import { createContext } from "preact";
import type { Query } from "../api/query.ts";
import type { HostPolicy } from "../api/run-query.ts";
import type { InputConfig } from "../calculator/config.ts";
import type { FormTexts } from "../form/texts.ts";

/** The page's data, whose columns a formula may name. The lab has none. */
export const FormulaDataContext = createContext<
  { config: InputConfig; policy: HostPolicy; query: Query; setOptions(texts: FormTexts): void } | undefined
>(undefined);
