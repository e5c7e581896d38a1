import type { MethodDescription } from "../../methods/definition/describe.ts";
import type { Reference } from "../../methods/definition/references.ts";
import { naturalOrder } from "../../text/wording.ts";
import { paragraph } from "../blocks.ts";
import type { Block } from "../document.ts";

const SECOND_HAND =
  "* Recapture follows this work as later literature describes it. The bibliography in its manual gives the details.";

/** Records what the text cites, so that the references are those works and no others. */
export class Citations {
  readonly #cited = new Map<string, Reference>();

  /** The work to cite for a method, as a sentence names it: "Jolly (1965)". */
  cite({ references: [reference] }: MethodDescription): string {
    this.#cited.set(reference.full, reference);
    return reference.short;
  }

  references(): Block[] {
    const cited = [...this.#cited.values()].sort((a, b) => naturalOrder(a.full, b.full));
    return [
      ...cited.map(
        ({ full, knownThrough }): Block => ({ kind: "reference", text: knownThrough ? `${full} *` : full }),
      ),
      ...paragraph(cited.some(({ knownThrough }) => knownThrough) && SECOND_HAND),
    ];
  }
}
