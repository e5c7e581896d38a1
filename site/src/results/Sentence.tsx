import type { Headline } from "@recapture/core/output/sentences/headline";
import type { JSX } from "preact";

export function Sentence({ parts }: { parts: Headline }): JSX.Element {
  return <p class="headline">{parts.map((part, i) => (i % 2 === 1 ? <strong>{part}</strong> : part))}</p>;
}
