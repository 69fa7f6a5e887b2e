import { unexpectedEnd } from "../../errors/syntax-errors";
import {
  diagnoseRecordWord,
  diagnoseString,
  diagnoseToken,
  diagnoseValue,
  mayGoOn,
  unclosedComment,
} from "../../parse/diagnose";
import {
  Comment,
  commentAt,
  findCommentEnd,
  isCutShort,
  isLenientSpace,
  isLineBreak,
  scanWord,
  skipPlainText,
  skipSpace,
  skipStringBody,
  skipWord,
  startsNumber,
  type WordResult,
} from "../../parse/scan";
import { Flag, Tag } from "../../tape/layout";
import { Char } from "../../text/char";
import { engineParse } from "../../text/engine-json";
import type { ScannedText } from "../../text/unit-array";
import { Window } from "./window";

/** What {@link Scanner.peek} gives when it has no unit. */
export const enum Peek {
  /** Feed the scanner, or finish it, and ask again. */
  Starved = -1,
  End = -2,
  Comment = -3,
}

/** Spells the raw line breaks and tabs in the text of a string as JSON does. */
export function escapeRawSpace(spelling: string): string {
  return spelling.replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t");
}

export interface SpaceObserver {
  /** Is shown the space from `start` to `end`, which may be empty. */
  note(scanned: ScannedText, start: number, end: number): void;
}

/**
 * Runs the fallback parser's scanning routines over a window. A method that gives
 * false needs more text: feed it, `peek` again, and call the same method.
 */
export class Scanner extends Window implements WordResult {
  /** The last whole token lies from `start` to `at`. */
  start = 0;
  tag = Tag.Null;
  flags = 0;
  /** If set, it is shown all the space that the scanner skips. */
  spaceObserver: SpaceObserver | undefined = undefined;
  /** The next token follows a record separator, so a word needs space behind it. */
  isInRecord = false;
  /**
   * A string may hold raw line breaks and tabs. One that does is flagged `Irregular`: its text is
   * not JSON, so it must go through {@link escapeRawSpace} before it is decoded or parsed.
   */
  allowsRawSpace = false;
  /** What `peek` gave for the token that is held. */
  private heldPeek = 0;
  private heldComment = Comment.None;

  /** Once the scanner needs more text: whether it needs that to finish a string. */
  get isInString(): boolean {
    return (this.held.length > 0 ? this.heldPeek : this.units[this.at]) === Char.Quote;
  }

  /** Moves to the next token, and gives its first unit or a {@link Peek}. */
  peek(): number {
    if (this.held.length > 0) return this.heldPeek;
    const { units } = this;
    for (;;) {
      const at = skipSpace(units, this.at);
      this.spaceObserver?.note(this, this.at, at);
      this.at = at;
      const unit = units[at]!;
      if (unit > Char.Space && unit !== Char.Slash) return unit;
      const { text } = this;
      if (at === text.length) return this.peekAtEnd();
      if (this.rules.strict) return unit;
      if (unit === Char.Slash) {
        if (commentAt(text, at) !== Comment.None) return Peek.Comment;
        return at + 1 === text.length && !this.isFinal ? Peek.Starved : unit;
      }
      if (!isLenientSpace(unit)) return unit;
      this.at++;
    }
  }

  /** Takes a token of one unit, or with a `length` of 0, the end. */
  take(length = 1): void {
    this.start = this.at;
    this.at += length;
  }

  /** Leaves an empty token where the reading ended, which is at the fault if there was one. */
  forgetToken(): void {
    this.start = this.at = this.lastLocated;
  }

  scanString(): boolean {
    const { units } = this;
    const isResumed = this.held.length > 0;
    let at = skipPlainText(units, isResumed ? 0 : this.at + 1);
    if (!isResumed) this.flags = 0;
    if (units[at] === Char.Backslash) {
      this.flags |= Flag.Escaped;
      at = skipStringBody(units, at);
    }
    while (this.allowsRawSpace && (units[at] === Char.Tab || isLineBreak(units[at]!))) {
      this.flags |= Flag.Irregular;
      at = skipStringBody(units, at + 1);
    }
    this.tag = Tag.String;
    if (units[at] === Char.Quote) return this.complete(at + 1);
    if (!this.isFinal && isCutShort(this, at)) return this.suspend(Char.Quote, at);
    this.checkLengths(at);
    if (isResumed) at += this.rejoin();
    throw this.fail(diagnoseString(this, at));
  }

  /** The content of the last token, a string that is flagged `Irregular`. */
  decodeRawString(): string {
    return engineParse(escapeRawSpace(this.text.slice(this.start, this.at)));
  }

  /** Scans a number or a literal. `isNested` says that the input may not end after it. */
  scanWord(unit: number, expected: string, isNested: boolean): boolean {
    if (unit === Peek.End) return this.refuse(expected);
    if (this.held.length === 0 && !this.isInRecord) {
      const end = scanWord(this.units, this.at, this.rules, this);
      if (end >= 0 && end < this.text.length) return this.complete(end);
    }
    // The word may be bad, or go on in the next piece. Only a number can be long and still be good.
    if (startsNumber(unit)) {
      const end = skipWord(this.units, this.at);
      if (end === this.text.length && !this.isFinal) return this.suspend(unit, end);
      this.checkLengths(end);
      if (this.held.length > 0) this.rejoin();
    } else if (!this.isFinal && mayGoOn(this, this.at)) {
      return false;
    }
    const { units, at, rules } = this;
    const cutRecord = this.isInRecord ? diagnoseRecordWord(this, at, rules) : undefined;
    if (cutRecord) throw this.fail(cutRecord);
    const end = scanWord(units, at, rules, this);
    if (end >= 0) return this.complete(end);
    const mayBeCut = this.isFinal && (isNested || this.badBytes !== undefined);
    throw this.fail(diagnoseValue(this, at, expected, rules, mayBeCut));
  }

  scanComment(): boolean {
    const { text } = this;
    const isResumed = this.held.length > 0;
    if (!isResumed) this.heldComment = commentAt(text, this.at);
    const from = isResumed ? 0 : this.at + 2;
    const end = findCommentEnd(text, from, this.heldComment);
    if (end >= 0) return this.complete(end);
    const isBlock = this.heldComment === Comment.Block;
    // A star at the very end is scanned again, with what follows it.
    if (!this.isFinal)
      return this.suspend(Peek.Comment, Math.max(from, text.length - (isBlock ? 1 : 0)));
    this.complete(text.length);
    if (isBlock) throw this.fail(unclosedComment(this.text));
    return true;
  }

  /** Throws, since the next token is not `expected`. It may first need more of the token, for the message. */
  refuse(expected: string): false {
    if (!this.isFinal && mayGoOn(this, this.at)) return false;
    throw this.fail(diagnoseToken(this, this.at, expected, this.rules));
  }

  private peekAtEnd(): Peek {
    if (this.badBytes) throw this.fail(unexpectedEnd(this.at, ""));
    return this.isFinal ? Peek.End : Peek.Starved;
  }

  private complete(end: number): true {
    this.checkToken(end);
    this.start = this.at;
    this.at = this.held.length > 0 ? end + this.rejoin() : end;
    return true;
  }

  private suspend(peeked: number, soundEnd: number): false {
    this.heldPeek = peeked;
    this.hold(soundEnd);
    return false;
  }
}
