import type { JSX } from "preact";
import type { Headline } from "./headline.ts";

export function Sentence({ parts }: { parts: Headline }): JSX.Element {
  return <p class="headline">{parts.map((part, i) => (i % 2 === 1 ? <strong>{part}</strong> : part))}</p>;
}
