import { tooLarge } from "../errors.ts";
import { formatCount } from "../text/wording.ts";
import { FILE_LIMITS } from "./limits.ts";

const CHUNK = 32_768;
const INVISIBLE = /[\0\u200B\uFEFF]|\cZ/g;

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK) {
      decoder.decode(bytes.subarray(at, at + CHUNK), { stream: at + CHUNK < bytes.length });
    }
    return true;
  } catch {
    return false;
  }
}

/** UTF-16 is recognised by its byte-order mark, or by the zero byte in each ASCII character. */
function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && c && b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (b && d && a === 0 && c === 0)) return "utf-16be";
  return undefined;
}

function encodingOf(bytes: Uint8Array): string {
  return wideEncoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
}

/** A UTF-8 byte-order mark is dropped even when an invalid byte makes the rest windows-1252. */
function withoutBom(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** UTF-8 or UTF-16, with or without a byte-order mark; otherwise windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(withoutBom(bytes));
}

/** Text that can be read many times, in pieces of whole lines that end in "\n", and is never held whole. */
export type TextStream = () => Iterable<string>;

function* inWholeLines(pieces: Iterable<string>): Generator<string> {
  let rest = "";
  let afterReturn = false;
  for (const raw of pieces) {
    const piece: string = afterReturn && raw[0] === "\n" ? raw.slice(1) : raw;
    afterReturn = raw.endsWith("\r");
    const text = rest + piece.replace(/\r\n?/g, "\n").replace(INVISIBLE, "");
    const end = text.lastIndexOf("\n") + 1;
    rest = text.slice(end);
    if (rest.length > FILE_LIMITS.lineLength) {
      throw tooLarge(
        `A line is longer than the limit of ${formatCount(FILE_LIMITS.lineLength)} characters. Put each row on a line of its own.`,
      );
    }
    if (end > 0) yield text.slice(0, end);
  }
  if (rest !== "") yield `${rest}\n`;
}

export function textOf(file: Uint8Array | string): TextStream {
  const encoding = typeof file === "string" ? undefined : encodingOf(file);
  const whole = typeof file === "string" ? file : withoutBom(file);
  function* pieces(): Generator<string> {
    const decoder = new TextDecoder(encoding);
    for (let at = 0; at < whole.length; at += CHUNK) {
      yield typeof whole === "string"
        ? whole.slice(at, at + CHUNK)
        : decoder.decode(whole.subarray(at, at + CHUNK), { stream: at + CHUNK < whole.length });
    }
  }
  return () => inWholeLines(pieces());
}
