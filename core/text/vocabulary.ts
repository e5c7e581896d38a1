// A page or a report names options by their labels, and methods by their titles.
import { type MessagePart, type MessageText, partsOf } from "./message.ts";

interface NamedField {
  name: string;
  label: string;
  choices?: readonly { value: string; label: string }[];
}

export interface Vocabulary {
  /** Of two with one name, the first is used. */
  fields: readonly NamedField[];
  /** The title of each method, by id. */
  titles?: Readonly<Record<string, string>>;
}

/** For messages that may come from any of these methods, which are listed by id. `own` fields come first. */
export function methodsVocabulary(
  methods: Readonly<
    Record<string, { title: string; options: readonly NamedField[]; fields?: readonly NamedField[] }>
  >,
  own: readonly NamedField[] = [],
): Vocabulary {
  const entries = Object.entries(methods);
  return {
    fields: [...own, ...entries.flatMap(([, { options, fields = [] }]) => [...options, ...fields])],
    titles: Object.fromEntries(entries.map(([id, { title }]) => [id, title])),
  };
}

/**
 * `omits` is given the options that a piece of advice names, and says whether to leave it out. Advice that names only
 * options which the vocabulary lacks is always left out, since the reader has no such control.
 */
export function plainMessage(
  text: MessageText,
  { fields, titles = {} }: Vocabulary,
  omits: (options: string[]) => boolean = () => false,
): string {
  let option: NamedField | undefined;
  const choiceOf = (name: string): { label: string } | undefined =>
    option?.choices?.find(({ value }) => value === name);
  // A field within an object, as "scenario.marked" is, has the label of the end of its path.
  const fieldOf = (path: string): NamedField | undefined =>
    fields.find(({ name }) => `.${path}`.endsWith(`.${name}`));
  function write(part: MessagePart): string {
    if (typeof part === "string") return part;
    if ("method" in part) return titles[part.method] ?? part.method;
    if ("advice" in part) {
      const names = part.advice.flatMap((each) =>
        typeof each === "object" && "name" in each ? each.name : [],
      );
      const isForeign = names.length > 0 && !names.some((name) => choiceOf(name) ?? fieldOf(name));
      return isForeign || omits(names) ? "" : part.advice.map(write).join("");
    }
    const choice = choiceOf(part.name);
    const field = choice ? undefined : fieldOf(part.name);
    option = field ?? option;
    return `“${(choice ?? field)?.label ?? part.name}”`;
  }
  return partsOf(text).map(write).join("").replaceAll("  ", " ").trim();
}
