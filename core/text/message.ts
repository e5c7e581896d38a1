// Messages that name options and methods. A program reads their text. A page or a report writes them from their parts.

/** `name` is an option, or a value of the option before it. `advice` tells the user what to do. */
export type MessagePart = string | { name: string } | { method: string } | { advice: MessagePart[] };

export interface Message {
  message: string;
  /** The same message in parts. It is absent when the message is only text. */
  parts?: MessagePart[];
}

export type MessageText = string | Message;

function withPart(text: string, part: MessagePart): string {
  if (typeof part === "string") return text + part;
  if ("advice" in part) return part.advice.reduce<string>(withPart, text);
  if ("name" in part) return `${text}"${part.name}"`;
  // An id has no capital letter with which to begin a sentence.
  return text + (text.endsWith(". ") ? `The method ${part.method}` : part.method);
}

const textOf = (parts: MessagePart[]): string => parts.reduce<string>(withPart, "");

/** Neighbouring pieces of text become one. */
function joined(parts: readonly MessagePart[]): MessagePart[] {
  const all: MessagePart[] = [];
  for (const part of parts) {
    if (typeof part === "string" && typeof all.at(-1) === "string") all[all.length - 1] += part;
    else if (part !== "") all.push(part);
  }
  return all;
}

export function partsOf(text: MessageText): MessagePart[] {
  return typeof text === "string" ? [text] : (text.parts ?? [text.message]);
}

export function fromParts(parts: MessagePart[]): Message {
  const message = textOf(parts);
  return parts.every((part) => typeof part === "string") ? { message } : { message, parts: joined(parts) };
}

/** The text and the parts alone, to spread into a warning or a fault. */
export function messageOf(text: MessageText): Message {
  return fromParts(partsOf(text));
}

const SLOT = "\u{E000}";
const MARKUP = /"([\w.\-\u{E000}]+)"|<([a-z\-\u{E000}]+)>|\[([^\]]*)\]|(\u{E000})|.[^"<[\u{E000}]*/gsu;

/**
 * A message from a template, which writes a "name" in quotes, a <method-id> in angle brackets and [advice] in square
 * ones. Only the template's own text is markup, so a user's text that is put into it stays text.
 */
export function msg(
  template: TemplateStringsArray,
  ...values: (MessageText | number | null | undefined)[]
): Message {
  const next = (): MessagePart[] => {
    const value = values.shift();
    return typeof value === "object" && value ? partsOf(value) : [String(value)];
  };
  const filled = (word: string): string => word.replaceAll(SLOT, () => textOf(next()));
  const parse = (markup: string): MessagePart[] =>
    [...markup.matchAll(MARKUP)].flatMap(([text, name, method, advice, slot]) => {
      if (name) return { name: filled(name) };
      if (method) return { method: filled(method) };
      if (advice !== undefined) return { advice: joined(parse(advice)) };
      return slot ? next() : text;
    });
  return fromParts(parse(template.join(SLOT)));
}

/** `last` stands before the last item, as " or " does. */
export function joinMessages(items: readonly MessageText[], separator = " ", last = separator): Message {
  return fromParts(
    items.flatMap((item, i) => [
      ...(i === 0 ? [] : [i === items.length - 1 ? last : separator]),
      ...partsOf(item),
    ]),
  );
}

export function joinNames(names: readonly string[], conjunction: "and" | "or"): Message {
  return joinMessages(
    names.map((name) => msg`"${name}"`),
    ", ",
    ` ${conjunction} `,
  );
}

/** The message of a problem document. */
export function detailOf({ detail, parts }: { detail: string; parts?: MessagePart[] }): Message {
  return { message: detail, parts };
}
