import { invalidInput } from "../../errors.ts";
import type { Input } from "../../input/validate.ts";
import { leadsTo, PROTOCOLS, type Protocol } from "../../protocols.ts";
import { samplesOfEvents } from "../../study/events.ts";
import { studyFromJson } from "../../study/from-json.ts";
import type { ParsedData } from "../../study/parsed-data.ts";
import { asDetections } from "../../study/protocol.ts";
import { asTracks } from "../../study/tracks.ts";
import { msg } from "../../text/message.ts";
import type { Method } from "../definition/method.ts";

/** The option that makes each event one sample, unless the samples were chosen, or the method takes them as strata. */
function eventPooling(method: Method, { study }: ParsedData, input: Input): { pool: number[][] } | undefined {
  const isChosen = [input, Object(input.study)].some(({ pool, occasions }) => pool ?? occasions);
  if (!study || study.times.length <= 2 || isChosen || "recaptureStart" in method.options) return undefined;
  const pool = samplesOfEvents(study);
  if (pool) return { pool };
  throw invalidInput(
    msg`The data have ${study.times.length} samples, and do not show where the marking event ends. Set "pool" to the number of samples in each event.`,
    { field: "pool" },
  );
}

/** The input with the protocol that its method reads a file under, unless it states another. */
export function withOwnProtocol(method: Method | undefined, input: unknown, file?: object): unknown {
  const protocol = file && typeof input === "object" && (Object(input).protocol ?? method?.protocol);
  return protocol ? { ...input, protocol } : input;
}

/** A method's input and data without the option `protocol`, which may change the data or draw a warning. */
export function underProtocol(
  method: Method,
  given: unknown,
  reading?: ParsedData,
): [input: unknown, data?: ParsedData] {
  const { protocol, ...input }: Input & { protocol?: Protocol } = Object(given);
  if (protocol === undefined) return [given, reading];
  const { study, ...rest } = input;
  const data = reading ?? (study === undefined ? undefined : studyFromJson(study));
  if (!data)
    throw invalidInput(
      msg`"protocol" is for a file or a study. Counts that are typed for one method need none.`,
      { field: "protocol" },
    );
  const isOwn = leadsTo(protocol, { ...method, onlyWhen: undefined });
  const message = msg`${method.title} is not made for a study in which ${PROTOCOLS[protocol].sentence}. Its answer may mean nothing for these data.`;
  const warned = isOwn
    ? data
    : { ...data, warnings: [...data.warnings, { code: "other-protocol", ...message }] };
  const events = protocol === "two-event" && isOwn && eventPooling(method, data, input);
  return [
    { ...(reading ? input : rest), ...events },
    protocol === "detections"
      ? asDetections(warned)
      : protocol === "tracked" && isOwn
        ? asTracks(warned)
        : warned,
  ];
}
