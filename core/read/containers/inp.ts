import { malformed } from "../../errors.ts";
import type { HostLimits } from "../../limits.ts";
import { truncate } from "../../text/wording.ts";
import type { TextStream } from "../decode.ts";
import { FILE_LIMITS } from "../limits.ts";
import { emitRow, type Sheet } from "./sheet.ts";

const TOKEN = /\/\*|\*\/|[;\n]|(?:[^\s;/*]|\/(?!\*)|\*(?!\/)){1,2000}/g;
const HISTORY = /^[\dA-Za-z.]+$/;
const NUMBER = /^[-+.\d][-+.\de]*$/i;

/** Every word and semicolon outside the comments, with its line. Returns early when `visit` returns true. */
export function scanWords(text: TextStream, visit: (word: string, line: number) => boolean): void {
  let line = 1;
  let commentFrom = 0;
  for (const piece of text()) {
    for (const token of piece.match(TOKEN) ?? []) {
      if (token === "\n") line++;
      else if (commentFrom) commentFrom = token === "*/" ? 0 : commentFrom;
      else if (token === "/*") commentFrom = line;
      else if (visit(token, line)) return;
    }
  }
  if (commentFrom) {
    throw malformed(`The comment that opens on line ${commentFrom} never closes. End it with */.`, {
      line: commentFrom,
    });
  }
}

/** The statements that may stand before the histories, as RMark and older versions of MARK write them. */
const HEADING = /^(proc (title|chmatrix)|glabel\W|time interval|icovariates|strata\W)/i;

/** Takes the name from a statement such as glabel(1)=Males. */
export function noteGroupLabel(labels: string[], words: readonly string[]): void {
  const [, number, label] = /^glabel ?\( ?(\d{1,3}) ?\) ?= ?(.+)/i.exec(words.join(" ")) ?? [];
  if (Number(number) > 0) labels[Number(number) - 1] = truncate(label);
}

const OPENING_WORDS = FILE_LIMITS.columns;

export function openingWords(text: TextStream): string[] {
  const words: string[] = [];
  scanWords(text, (word) => words.push(word) >= OPENING_WORDS);
  return words;
}

/** Whether the text opens with a comment, or with records of a history and its counts. */
export function isInp(text: TextStream): boolean {
  const [opening = ""] = text();
  if (
    /^\s*(proc\s+(title|chmatrix)|glabel\s*\(|(recovery\s+matrix|nest\s+survival\s+group)\b[^\n]*;)/i.test(
      opening,
    )
  )
    return true;
  if (!/^\s*(\/\*|[\dA-Za-z.]+(\s+[-+\d]|\s*\/\*))/.test(opening.trimStart())) return false;
  const words = openingWords(text);
  const end = words.indexOf(";");
  if (end < 0) return opening.includes("/*") && words.length > 0 && words.every((word) => NUMBER.test(word));
  if (opening.trimStart().startsWith("/*")) return true;
  const [history, ...counts] = words.slice(0, end);
  const next = words.slice(end).find((word) => word !== ";") ?? history;
  const isHistory = (word: string): boolean => HISTORY.test(word) && /^[^a-z]*$|\d/.test(word);
  return (
    counts.length > 0 && counts.every((word) => NUMBER.test(word)) && isHistory(history) && isHistory(next)
  );
}

/** MARK's input: a row for each record. In a file with no semicolons at all, a record is a line. */
export function inpSheet(text: TextStream, limits: HostLimits): Sheet {
  const byLine = !openingWords(text).includes(";");
  const intervals: number[] = [];
  const groupLabels: string[] = [];
  return {
    format: "inp",
    separator: "inp",
    limits,
    intervals,
    groupLabels,
    scan(visit) {
      /** Returns true to stop, as it does at the commands that follow the histories. */
      function emit(words: string[], line: number): boolean {
        const statement = /^[a-z]{4}/i.test(words[0] ?? "") ? `${words[0]} ${words[1]}` : "";
        if (/^time interval/i.test(statement))
          intervals.splice(0, intervals.length, ...words.slice(2).map(Number));
        if (/^glabel/i.test(statement)) noteGroupLabel(groupLabels, words);
        if (HEADING.test(statement)) return false;
        return /^proc /i.test(statement) || emitRow(words, line, visit, limits);
      }
      let record: string[] = [];
      let from = 0;
      let stopped = false;
      scanWords(text, (word, line) => {
        if (word === ";" || (byLine && line > from) || record.length > FILE_LIMITS.columns) {
          stopped = emit(record, from);
          record = [];
        }
        if (record.length === 0) from = line;
        if (word !== ";") record.push(word);
        return stopped;
      });
      if (!stopped) emit(record, from);
    },
  };
}
