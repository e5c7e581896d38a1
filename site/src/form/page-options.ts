// Lets a warning or a refusal, wherever it is shown, name the page's options by their labels and set them.
import type { MessageText } from "@recapture/core/text/message";
import { plainMessage, type Vocabulary } from "@recapture/core/text/vocabulary";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { FormField } from "./texts.ts";

export interface PageOptions {
  /** The options of the data that are on view. */
  fields: readonly FormField[];
  /** Sets some of them, each to a value or to its text. */
  set(options: Record<string, unknown>): void;
  vocabulary: Vocabulary;
}

/** For a page on which no message offers to set an option. */
export function namesOnly(vocabulary: Vocabulary): PageOptions {
  return { fields: [], set: () => undefined, vocabulary };
}

export const PageOptionsContext = createContext(namesOnly({ fields: [] }));

export function hasOptions({ fields }: PageOptions, names: readonly string[]): boolean {
  return names.length > 0 && names.every((name) => fields.some((field) => field.name === name));
}

/** A message in this page's words. It leaves out the advice to set an option that has `buttons`. */
export function usePlainMessage(): (message: MessageText, buttons?: readonly string[]) => string {
  const { vocabulary } = useContext(PageOptionsContext);
  return (message, buttons = []) =>
    plainMessage(message, vocabulary, (options) => options.some((name) => buttons.includes(name)));
}
