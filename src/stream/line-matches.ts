import { JSONException } from "../errors/exceptions";
import { tooLong } from "../errors/limits";
import { LineCounter } from "../errors/place";
import { textOf, type Piece } from "../input/decoder";
import { nodeAt } from "../node/node";
import { Gatherer } from "../parse/gatherer";
import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import { isBlank } from "../parse/scan";
import { childSlots, isContainerTag, keyOf } from "../tape/cursor";
import type { Document, Origin } from "../tape/document";
import { Tag } from "../tape/layout";
import { isKey } from "../tape/scalars";
import { ownSlice } from "../text/units";
import { rootOf, type JSONValue } from "../value/json-value";
import type { Producer } from "./drive";
import type { Selection } from "./select";

/** Gives the matches in JSON Lines. A line is checked whole before any of its matches is given. */
export class LineMatches implements Producer<JSONValue> {
  private text = "";
  private at = 0;
  /** The next LF and CR at or after `at`, or the length of the text. Either is stale once it is before `at`. */
  private nextLineFeed = -1;
  private nextReturn = -1;
  private isFinal = false;
  /** The position of `at`. */
  private readonly position = new LineCounter();
  /** The start of a line that came in an earlier piece. */
  private unfinished: Gatherer | undefined = undefined;
  /** Where the bad line starts whose rest is being dropped. */
  private dropped: LineCounter | undefined = undefined;
  private matches: Iterator<JSONValue, void> | undefined = undefined;

  constructor(
    private readonly rules: Rules,
    private readonly selection: Selection,
    private readonly onError: ((exception: JSONException) => void) | undefined,
    /** Is shown each line that has no document. */
    private readonly onBlank?: (line: string) => void,
  ) {}

  feed(piece: Piece): void {
    if (typeof piece === "string") {
      this.text = piece;
      this.at = 0;
      this.nextLineFeed = this.nextReturn = -1;
    } else {
      this.gather(piece);
      this.position.advance(textOf(piece));
    }
  }

  finish(): void {
    this.isFinal = true;
  }

  take(): JSONValue | undefined {
    for (;;) {
      const match = this.matches?.next().value;
      if (match) return match;
      this.matches = undefined;
      if (this.at === this.text.length && !(this.isFinal && this.unfinished)) return undefined;
      const document = this.readLine();
      if (document === undefined) continue;
      if (this.selection.length === 0) return rootOf(document);
      this.matches = matchesIn(rootOf(document), this.selection, 0);
    }
  }

  /** Uses up the text to the end of a line, or of the piece. */
  private readLine(): Document | undefined {
    const { text, at } = this;
    const end = this.findLineEnd();
    const isWhole = end < text.length || this.isFinal;
    const part = ownSlice(text, at, end);
    let document: Document | undefined;
    if (isWhole && !this.unfinished && !this.dropped && part.length <= this.rules.maxLength) {
      document = this.parse(part, this.origin());
    } else {
      this.gather(part);
      if (isWhole) document = this.parseGathered();
    }
    this.at = Math.min(end + 1, text.length);
    this.position.advance(text.slice(at, this.at));
    return document;
  }

  private findLineEnd(): number {
    if (this.nextLineFeed < this.at) this.nextLineFeed = this.find("\n");
    if (this.nextReturn < this.at) this.nextReturn = this.find("\r");
    return Math.min(this.nextLineFeed, this.nextReturn);
  }

  private find(character: string): number {
    const index = this.text.indexOf(character, this.at);
    return index < 0 ? this.text.length : index;
  }

  private origin(): Origin {
    return { position: this.position.copy(), path: [] };
  }

  private gather(piece: Piece): void {
    if (!this.dropped) {
      const line = (this.unfinished ??= new Gatherer(this.rules, this.origin()));
      try {
        return line.add(piece);
      } catch (error) {
        this.unfinished = undefined;
        this.dropped = line.origin!.position;
        this.report(error);
      }
    }
    const { maxLength, filename } = this.rules;
    const end = this.position.offset + (typeof piece === "string" ? piece.length : 1);
    if (end - this.dropped.offset > maxLength)
      throw tooLong(this.dropped.toLocation(filename, []), maxLength);
  }

  private parseGathered(): Document | undefined {
    const line = this.unfinished;
    this.unfinished = undefined;
    this.dropped = undefined;
    return line && this.parse(line.take(), line.origin!);
  }

  private parse(line: string, origin: Origin): Document | undefined {
    if (isBlank(line, this.rules.strict)) return void this.onBlank?.(line);
    try {
      return parseText(line, this.rules, origin);
    } catch (error) {
      return this.report(error);
    }
  }

  /** A line past `maxLength` may never end, so that ends the reading even with `onError`. */
  private report(error: unknown): undefined {
    const { onError } = this;
    if (!onError || !(error instanceof JSONException) || error.code === "too-large") throw error;
    onError(error);
    return undefined;
  }
}

/** Goes by the tape, since a stream sees every occurrence of a repeated key. */
function* matchesIn(
  node: JSONValue,
  selection: Selection,
  level: number,
): Generator<JSONValue, void> {
  if (level === selection.length) return yield node;
  if (!isContainerTag(node.tag)) return;
  const wanted = selection[level];
  for (const [index, slot] of childSlots(node.source!.tape, node.slot).entries()) {
    const isMatch =
      node.tag === Tag.Array
        ? wanted === index
        : typeof wanted === "string" && isKey(node.source!, keyOf(slot), wanted);
    if (isMatch || wanted === undefined) yield* matchesIn(nodeAt(node, slot), selection, level + 1);
  }
}
