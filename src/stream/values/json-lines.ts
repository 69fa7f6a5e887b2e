import { defineHidden, JSONException } from "../../errors/exceptions";
import { tooLong } from "../../errors/limits";
import { LineCounter, redacting } from "../../errors/place";
import { inTermsOfLines, syntaxError } from "../../errors/syntax-errors";
import { textOf, type Piece } from "../../input/decoder";
import { diagnoseRecordWord } from "../../parse/diagnose";
import { Gatherer } from "../../parse/gatherer";
import { parseText } from "../../parse/parse-input";
import type { Rules } from "../../parse/parse-options";
import { isBlank, isWordUnit } from "../../parse/scan";
import { startOf, type Document, type Origin } from "../../tape/document";
import { Char } from "../../text/char";
import { TextBuilder } from "../../text/text-builder";
import { UnitBuffer } from "../../text/unit-array";
import { ownSlice, unitAt } from "../../text/units";
import { rootOf, type JSONValue } from "../../value/json-value";
import { isRootMark } from "../engine/machine";
import type { Producer } from "../engine/producer";
import { HeldMatches } from "./matches";
import type { Selection } from "./select";

export interface LineListeners {
  /** Is told of each bad line, after which the reading goes on. */
  readonly onError?: ((exception: JSONException) => void) | undefined;
  /** Is shown each line that has no document, with its number. */
  readonly onBlank?: ((text: string, line: number) => void) | undefined;
}

/** A line with bad bytes in it, whose rest is still coming. */
interface DamagedLine {
  readonly error: JSONException;
  readonly start: LineCounter;
  readonly text: TextBuilder;
}

/* eslint-disable no-control-regex */
const MARKS_AND_SPACE = /^[\x1e\ufeff \t\f\v]*/;
const MARK = /[\x1e\ufeff]/g;
/* eslint-enable no-control-regex */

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
  /** The marks and space that the current line starts with. The parser is given spaces for them. */
  private readonly lead = new TextBuilder();
  private isInLead = true;
  /** The start of a line that came in an earlier piece. */
  private unfinished: Gatherer | undefined = undefined;
  private damaged: DamagedLine | undefined = undefined;
  private readonly matches: HeldMatches;

  constructor(
    private readonly rules: Rules,
    private readonly selection: Selection,
    private readonly listeners: LineListeners = {},
  ) {
    this.matches = new HeldMatches(selection.isMerged);
  }

  feed(piece: Piece): void {
    if (typeof piece === "string") {
      this.text = piece;
      this.at = 0;
      this.nextLineFeed = this.nextReturn = -1;
    } else {
      this.isInLead = false;
      this.gather(piece);
      this.position.advance(textOf(piece));
    }
  }

  finish(): void {
    this.isFinal = true;
  }

  take(): JSONValue | undefined {
    let match = this.matches.take();
    while (match === undefined) {
      const hasLastLine = this.isFinal && (this.unfinished ?? this.damaged) !== undefined;
      if (this.at === this.text.length && !hasLastLine) return undefined;
      const document = this.readLine();
      match = document && this.matches.find(rootOf(document), 0, this.selection.queries);
    }
    return match;
  }

  /** Uses up the text to the end of a line, or of the piece. */
  private readLine(): Document | undefined {
    const { text, at } = this;
    const end = this.findLineEnd();
    const hasBreak = end < text.length;
    const isWhole = hasBreak || this.isFinal;
    const part = this.blankOutMarks(ownSlice(text, at, end));
    let document: Document | undefined;
    if (isWhole && !this.unfinished && !this.damaged && part.length <= this.rules.maxLength) {
      document = this.parse(part, this.origin(), hasBreak);
    } else {
      this.gather(part);
      if (isWhole) document = this.parseGathered(hasBreak);
    }
    this.isInLead ||= isWhole;
    this.at = Math.min(end + 1, text.length);
    if (hasBreak) this.position.advanceLine(end - at, unitAt(text, end));
    else this.position.advance(part);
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

  /** Replaces the marks at the start of a line with spaces, which leaves every position as it is. */
  private blankOutMarks(part: string): string {
    if (!this.isInLead || part === "" || this.rules.strict) return part;
    const first = unitAt(part, 0);
    const lead = first > Char.Space && !isRootMark(first) ? "" : MARKS_AND_SPACE.exec(part)![0];
    this.isInLead = lead.length === part.length;
    if (lead === "") return part;
    this.lead.append(lead);
    return lead.replace(MARK, " ") + part.slice(lead.length);
  }

  private origin(): Origin {
    return { position: this.position.copy(), path: [] };
  }

  private gather(piece: Piece): void {
    if (!this.damaged) {
      const line = (this.unfinished ??= new Gatherer(this.rules, this.origin()));
      try {
        return line.feed(piece);
      } catch (thrown) {
        const error = this.asReportable(thrown);
        this.unfinished = undefined;
        this.damaged = { error, start: line.origin!.position, text: new TextBuilder() };
        // Of a piece of text, the gatherer has taken as much as `maxLength` allows.
        this.damaged.text.append(
          line.take().slice(0, this.position.offset - this.damaged.start.offset),
        );
      }
    }
    const { error, start, text } = this.damaged;
    const { maxLength, filename } = this.rules;
    const added = textOf(piece);
    const unitsLeft = maxLength - text.length;
    text.append(added.slice(0, unitsLeft));
    if (added.length <= unitsLeft) return;
    this.report(error, this.lead.take(), text.take());
    throw tooLong(start.toLocation(filename, []), maxLength);
  }

  private parseGathered(hasBreak: boolean): Document | undefined {
    const { unfinished, damaged } = this;
    this.unfinished = this.damaged = undefined;
    if (damaged) return this.report(damaged.error, this.lead.take(), damaged.text.take());
    return this.parse(unfinished!.take(), unfinished!.origin!, hasBreak);
  }

  private parse(line: string, origin: Origin, hasBreak: boolean): Document | undefined {
    const lead = this.lead.take();
    if (isBlank(line, this.rules.strict)) {
      return void this.listeners.onBlank?.(line, origin.position.line);
    }
    try {
      if (lead.includes("\x1e"))
        this.checkRecord(hasBreak ? `${line}\n` : line, lead.length, origin);
      return parseText(line, this.rules, origin);
    } catch (error) {
      return this.report(this.asReportable(error), lead, line);
    }
  }

  /** Throws if the root at `at`, which follows a record separator, may have been cut short. */
  private checkRecord(text: string, at: number, origin: Origin): void {
    if (!isWordUnit(unitAt(text, at))) return;
    const { rules } = this;
    const fault = diagnoseRecordWord({ text, units: new UnitBuffer().load(text) }, at, rules);
    if (!fault) return;
    const location = startOf(origin)
      .advance(text.slice(0, fault.at))
      .toLocation(rules.filename, []);
    throw syntaxError(fault, redacting(location, rules.redact));
  }

  /** Returns the error to give to `onError`, or else throws it. A line past `maxLength` may never end, so that throws. */
  private asReportable(thrown: unknown): JSONException {
    const error = inTermsOfLines(thrown);
    const isBadLine = error instanceof JSONException && error.code !== "too-large";
    if (!isBadLine || !this.listeners.onError) throw error;
    return error;
  }

  private report(exception: JSONException, lead: string, line: string): undefined {
    const { onError } = this.listeners;
    if (!this.rules.redact) defineHidden(exception, "lineText", lead + line.slice(lead.length));
    onError!(exception);
    return undefined;
  }
}
