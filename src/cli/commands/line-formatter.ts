// The work of `fmt --lines`, which must keep each document on its line and lose no comment.

import type { Piece } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import { Event, Machine } from "../../stream/engine/machine";
import type { Producer } from "../../stream/engine/producer";
import { isLenientSpelling, strictSpelling, type FormatStyle } from "../../stream/format/printer";
import { JSONLexer } from "../../stream/lexer";
import { LineMatches, type LineListeners } from "../../stream/values/json-lines";
import { ROOTS } from "../../stream/values/select";
import { endAt, startAt } from "../../tape/cursor";
import type { Origin } from "../../tape/document";
import type { JSONValue } from "../../value/json-value";
import type { FileContext } from "../conversion";
import { mayHaveLenientForm, reformatted, RenderedValues } from "./documents";

/** Minifies each line, but keeps the layout of one that has a comment. */
export class LineFormatter implements Producer<string> {
  private readonly documents: RenderedValues;
  /** The comment lines and blank lines that are due before the next chunk of a document. */
  private linesBefore = "";
  /** A chunk that waits until those lines have been taken. */
  private heldChunk: string | undefined = undefined;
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
      this.linesBefore += `${text.trim()}\n`;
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
    const next = this.heldChunk ?? this.documents.take();
    const { linesBefore } = this;
    this.linesBefore = "";
    this.heldChunk = linesBefore ? next : undefined;
    return linesBefore || next;
  }

  private noteLine(line: number): void {
    if (this.style.preserve && line > (this.lastLine ?? line) + 1) this.linesBefore += "\n";
    this.lastLine = line;
  }
}

function lineHasComment(root: JSONValue): boolean {
  const { text, tape } = root.document!;
  const around = text.slice(0, startAt(tape, root.slot)) + text.slice(endAt(tape, root.slot));
  if (around.includes("/")) return true;
  if (!mayHaveLenientForm(root)) return false;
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
