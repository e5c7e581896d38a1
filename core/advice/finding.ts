import { describeFields } from "../input/describe-fields.ts";
import { catalogue, methodOf } from "../methods/catalogue.ts";
import { fileOptions } from "../read/options.ts";
import { groupOptions, studyOptions } from "../study/schema.ts";
import type { MessageText } from "../text/message.ts";
import { methodsVocabulary, plainMessage, type Vocabulary } from "../text/vocabulary.ts";

let vocabulary: Vocabulary | undefined;

/** What a message found, without its advice, for a reader who has no controls at hand. */
export function findingOf(message: MessageText): string {
  vocabulary ??= methodsVocabulary(
    Object.fromEntries(catalogue.map(({ id }) => [id, methodOf(id)])),
    describeFields({ ...fileOptions, ...groupOptions, ...studyOptions }),
  );
  return plainMessage(message, vocabulary, () => true);
}
