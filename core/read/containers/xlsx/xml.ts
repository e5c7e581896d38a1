/// <reference path="./saxen.d.ts" />
import { decode, Parser } from "saxen";
import { tooLarge } from "../../../errors.ts";
import { formatCount, quote } from "../../../text/wording.ts";
import { AS_CSV, damagedWorkbook } from "./refusals.ts";
import type { Archive } from "./zip.ts";

/** A workbook's elements nest about ten deep. */
const MAX_DEPTH = 100;
/**
 * The longest tag or run of text. Excel allows 32,767 characters in a cell.
 * test/bench/limits.ts measures the memory that a tag of this length takes.
 */
const MAX_TOKEN_LENGTH = 1_200_000;
/** The longest of Excel's elements have a few dozen. */
const MAX_ATTRIBUTES = 1000;
/** The parser scans an unfinished token again at each write, so small pieces are gathered first. */
const WRITE_LENGTH = 2 ** 16;

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their namespace prefix, which differs between programs. */
export interface XmlHandlers {
  /** The values of attributes still hold their entities: see `decodeEntities`. */
  open(name: string, parent: string | undefined, attributes: () => Attributes): void;
  close?(name: string): void;
  /** `path` lists the elements that hold the text, from the outermost. */
  text?(text: string, path: readonly string[]): void;
}

export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  // saxen cuts a numbered character to 16 bits.
  const whole = text.replace(/&#(x[\da-f]+|\d+);/gi, (entity, digits) => {
    const code = Number(`0${digits}`);
    return code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
  return decode(whole);
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

/** Streams a part of the archive through the handlers, in memory that does not grow with its size. */
export function parseXml(archive: Archive, part: string, handlers: XmlHandlers): void {
  const path: string[] = [];
  let sinceLastTag = 0;
  let waiting = "";
  function onText(text: string): void {
    handlers.text?.(text, path);
  }
  const parser = new Parser()
    .on("openTag", (qualified, attributes) => {
      const name = qualified.slice(qualified.indexOf(":") + 1);
      sinceLastTag = 0;
      // Counting is slow, so it is done only where one token has outlasted several writes.
      if (waiting.length > 4 * WRITE_LENGTH && Object.keys(attributes()).length > MAX_ATTRIBUTES)
        throw tooLarge(
          `The workbook has an element past the limit of ${formatCount(MAX_ATTRIBUTES)} attributes. ${AS_CSV}`,
        );
      handlers.open(name, path.at(-1), attributes);
      if (path.push(name) > MAX_DEPTH)
        throw tooLarge(`The workbook's XML is nested past the limit of ${MAX_DEPTH} levels. ${AS_CSV}`);
    })
    .on("closeTag", () => {
      const name = path.pop() as string;
      handlers.close?.(name);
    })
    // XML has one kind of line end, however the file writes it.
    .on("text", (text) => onText(decodeEntities(text.replaceAll("\r\n", "\n"))))
    .on("cdata", onText)
    .on("error", () => {
      throw damagedWorkbook(`its part ${quote(part)} is not well-formed XML`);
    });

  let decoder: TextDecoder | undefined;
  function write(bytes: Uint8Array): void {
    decoder ??= new TextDecoder(encodingOf(bytes));
    const text = decoder.decode(bytes, { stream: true });
    waiting += text;
    sinceLastTag += text.length;
    if (sinceLastTag > MAX_TOKEN_LENGTH) {
      throw tooLarge(
        `The workbook has one piece of text past the limit of ${formatCount(MAX_TOKEN_LENGTH)} characters. ${AS_CSV}`,
      );
    }
    // A write ends between tags, since saxen takes a ">" in a half-written attribute for the end of its tag.
    const last = text.lastIndexOf("<");
    if (waiting.length < WRITE_LENGTH || last < 0) return;
    parser.write(waiting.slice(0, last - text.length));
    waiting = text.slice(last);
  }
  archive.stream(part, (piece) => {
    for (let at = 0; at < piece.length; at += WRITE_LENGTH) write(piece.subarray(at, at + WRITE_LENGTH));
  });
  parser.write(waiting).end();
}
