// `fmt` and `min`, which change the space between tokens and nothing else.

import type { Piece } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import { Event, Machine } from "../../stream/engine/machine";
import type { Producer } from "../../stream/engine/producer";
import { Formatter } from "../../stream/format/formatter";
import { IndentKeeper, LineEndKeeper } from "../../stream/format/look-ahead";
import { isLenientSpelling, strictSpelling, type FormatStyle } from "../../stream/format/printer";
import { JSONLexer } from "../../stream/lexer";
import { LineMatches, type LineListeners } from "../../stream/values/json-lines";
import { ROOTS } from "../../stream/values/select";
import { endAt, startAt } from "../../tape/cursor";
import type { Origin } from "../../tape/document";
import type { JSONValue } from "../../value/json-value";
import { DOCUMENT_FLAGS, indentOf, type Command } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import {
  hasLenientForm,
  matchesInFile,
  reformatted,
  RenderedValues,
  skipperFor,
  strictnessFor,
} from "./documents";

export const fmtCommand: Command = {
  synopsis: "[--indent N|tab|auto] [--preserve] [--write|--check] [FILE...]",
  summary: "Lay out JSON with one item a line.",
  details:
    "Key order, comments and the spelling of every value stay as they are.\n" +
    "The indent is 4 spaces, unless --indent is given; auto takes that of the first\nindented line.\n" +
    "With --lines, each line is minified, unless it has a comment.",
  example: "--indent 2 --write package.json",
  flags: ["indent", "preserve", "normalize", "write", "check", "skip-invalid", ...DOCUMENT_FLAGS],
  conflicts: [["indent", "lines"]],
  run(invocation) {
    const { flags, operands } = invocation;
    const preserve = flags.has("preserve");
    const followsInput = flags.get("indent") === "auto";
    const style: FormatStyle = {
      multipleValues: flags.has("multiple"),
      indent: followsInput ? undefined : indentOf(invocation, "tab or auto"),
      keepsComments: true,
      preserve,
      normalize: flags.has("normalize"),
    };
    return convertFiles(invocation, operands, {
      producerFor(file) {
        const withIndent = (indent = style.indent): Producer<string> =>
          flags.has("lines")
            ? new CommentedLines(file, style, skipperFor(invocation, file))
            : new WithFinalLineEnd(new Formatter(file.rules, { ...style, indent }));
        const producer = followsInput ? new IndentKeeper(file.rules, withIndent) : withIndent();
        return preserve ? new LineEndKeeper(producer) : producer;
      },
      keepsEncoding: preserve && (flags.has("write") || flags.has("check")),
      ifChanged: "not formatted",
    });
  },
};

export const minCommand: Command = {
  synopsis: "[--normalize] [--write] [FILE...]",
  summary: "Remove all space and comments.",
  details: "Key order and the spelling of every value stay as they are.",
  example: "data.json > data.min.json",
  flags: ["normalize", "write", "skip-invalid", ...DOCUMENT_FLAGS],
  run(invocation) {
    const { flags, operands } = invocation;
    const style = { ...strictnessFor(invocation), multipleValues: flags.has("multiple") };
    return convertFiles(invocation, operands, {
      producerFor: (file) =>
        flags.has("lines")
          ? new RenderedValues(
              matchesInFile(invocation, file, ROOTS),
              reformatted(file.rules, style),
              file.recent,
            )
          : new WithFinalLineEnd(new Formatter(file.rules, style)),
    });
  },
};

/** Ends another producer's output with LF, if it has any. */
class WithFinalLineEnd implements Producer<string> {
  private isFinished = false;
  private isLineOpen = false;

  constructor(private readonly inner: Producer<string>) {}

  feed(piece: Piece): void {
    this.inner.feed(piece);
  }

  finish(): void {
    this.inner.finish();
    this.isFinished = true;
  }

  take(): string | undefined {
    const chunk = this.inner.take();
    this.isLineOpen ||= chunk !== undefined;
    if (chunk !== undefined || !this.isFinished || !this.isLineOpen) return chunk;
    this.isLineOpen = false;
    return "\n";
  }
}

/** `fmt --lines`: it minifies each line, but keeps the layout of one that has a comment. */
class CommentedLines implements Producer<string> {
  private readonly documents: RenderedValues;
  /** The lines without a document that came before `next`. */
  private passed = "";
  private next: string | undefined = undefined;
  /** The number of the last line that had anything on it. */
  private lastLine: number | undefined = undefined;

  constructor(
    { rules, recent }: FileContext,
    private readonly style: FormatStyle,
    onError: LineListeners["onError"],
  ) {
    const { normalize } = style;
    const minify = reformatted(rules, { normalize });
    const onBlank = (text: string, line: number): void => {
      if (!text.includes("/")) return;
      this.noteLine(line);
      this.passed += `${text.trim()}\n`;
    };
    const render = (root: JSONValue): Iterable<string> => {
      const { text, origin } = root.document!;
      this.noteLine(origin!.position.line);
      if (!lineHasComment(root)) return minify(root);
      return [(normalize ? normalizeInPlace(text, rules, origin!) : text).trim()];
    };
    const roots = new LineMatches(rules, ROOTS, { onBlank, onError });
    this.documents = new RenderedValues(roots, render, recent);
  }

  feed(piece: Piece): void {
    this.documents.feed(piece);
  }

  finish(): void {
    this.documents.finish();
  }

  take(): string | undefined {
    const next = this.next ?? this.documents.take();
    const { passed } = this;
    this.passed = "";
    this.next = passed ? next : undefined;
    return passed || next;
  }

  private noteLine(line: number): void {
    if (this.style.preserve && line > (this.lastLine ?? line) + 1) this.passed += "\n";
    this.lastLine = line;
  }
}

function lineHasComment(root: JSONValue): boolean {
  const { text, tape } = root.document!;
  const around = text.slice(0, startAt(tape, root.slot)) + text.slice(endAt(tape, root.slot));
  if (around.includes("/")) return true;
  if (!hasLenientForm(root)) return false;
  const lexer = new JSONLexer(text, { specialFloatLiterals: true });
  while (lexer.next() !== "end" && lexer.kind !== "comment");
  return lexer.kind === "comment";
}

/** Respells the lenient numbers and literals of a checked document, and leaves all else as it is. */
function normalizeInPlace(text: string, rules: Rules, origin: Origin): string {
  const machine = new Machine(rules, { multipleValues: false, origin });
  const { scanner } = machine;
  scanner.feed(text);
  scanner.finish();
  let result = "";
  let copied = 0;
  for (let event; (event = machine.next()) !== Event.End;) {
    if (!isLenientSpelling(scanner, event)) continue;
    const spelling = strictSpelling(scanner, event, () => machine.locate());
    result += text.slice(copied, scanner.start) + spelling;
    copied = scanner.at;
  }
  return result + text.slice(copied);
}
