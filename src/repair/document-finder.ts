// Finds the document in text that surrounds it, such as a language model's answer. `repair` and the
// option `extract` share this rule. It waits until it has all of a tag or a fence's marks, so where
// the text is cut makes no difference.

import { JSONException } from "../errors/exceptions";
import { LineCounter } from "../errors/place";
import { parseText } from "../parse/parse-input";
import { toRules } from "../parse/parse-options";
import { Comment, commentAt, findCommentEnd, isLineBreak } from "../parse/scan";
import { Char } from "../text/char";
import { unitAt } from "../text/units";
import { rootOf, type JSONValue } from "../value/json-value";
import { Candidate, isFenceMark, mayFollowString, opensTag, Rank } from "./candidate";
import { closerFor } from "./context";
import { isInvisible, isNameUnit } from "./loose-text";

const REASONING = "think|thinking|thought|reasoning";
const OPENING_TAG = new RegExp(`^(?:<(${REASONING})>|\\[(THINK)])`, "i");
const CLOSING_TAG = new RegExp(`^(?:</(${REASONING})>|\\[/(THINK)])`, "i");
const ANSWER_START = /^ *([\n\r[{`]|$)/;
const FENCE = /^(`{3,}|~{3,})([ \t]*)([\w+#./-]*)[ \t]*([^]?)/;
const JSON_LANGUAGE = /^$|json/i;
/** Words in brackets, such as `[INFO]` or `{name}`. */
const LABEL = /^[[{](?!(true|false|null|none|nan|infinity)\b)\/?[a-z_][\w .-]*[\]}]/i;
const MEMBER = /^"[^"\r\n]*"\s*:/;
/** The start of one of the patterns above, or of a comment, with the end of the text after it. */
const UNFINISHED =
  /^([<[{/]\/?[\w .-]*|\/\w+[>\]] *|[`~]+[ \t]*[\w+#./-]*[ \t]*|"[^"\r\n]*("\s*)?)$/;
/** The patterns see this many units, which bounds the text that is read again with the next piece. */
const LOOKAHEAD = 64;

/** What came last in the prose, apart from space, comments and reasoning. */
const enum After {
  /** The start of the answer, or of a fence that may hold JSON. */
  Start,
  /** The best document, and perhaps a comma. */
  Best,
  Prose,
}

interface Fence {
  readonly marks: string;
  readonly language: string;
  /** It was opened within a sentence, and ends with its line. */
  readonly isInline: boolean;
}

/** The first token of something that makes the best document doubtful. */
export interface Rival {
  readonly position: LineCounter;
  readonly opener: string;
}

/** The offset of the document in a whole text, if it has one. It reads no further than something could outrank that. */
export function findDocument(text: string): number | undefined {
  const lastTag = lastIndexOf(text, ["</", "[/"], CLOSING_TAG);
  const lastFence = lastIndexOf(text, ["```", "~~~"], FENCE);
  const finder = new DocumentFinder();
  for (let at = 0, size = LOOKAHEAD; at < text.length; at += size, size *= 2) {
    const { best, loose } = finder.read(text.slice(at, at + size), at + size >= text.length);
    if (!best || best.rank < Rank.Prose || loose) continue;
    const { offset } = best.position;
    if (offset > lastTag && (offset > lastFence || best.rank === Rank.Fenced)) return offset;
  }
  const { best, rival, loose } = finder;
  if (best) return (best === rival ? loose! : best).position.offset;
  // A label such as `[yes]` may be a damaged document, if there is no other.
  const first = text.search(/\S/);
  return lastTag < 0 && closerFor(unitAt(text, first)) !== undefined ? first : undefined;
}

/** The last place where one of `starts` begins a match of `pattern`, or -1. The engine's search is fast only forwards. */
function lastIndexOf(text: string, starts: readonly string[], pattern: RegExp): number {
  let last = -1;
  for (const start of starts) {
    for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + start.length)) {
      if (at > last && pattern.test(text.slice(at, at + LOOKAHEAD))) last = at;
    }
  }
  return last;
}

/** Chooses the first {@link Candidate} of the best {@link Rank}, outside reasoning and fences of other languages. */
export class DocumentFinder {
  best: Candidate | undefined = undefined;
  /** An unlike document of the same rank, or one straight after the best. */
  rival: Rival | undefined = undefined;
  /** The longest of the loose candidates. */
  loose: Candidate | undefined = undefined;
  /** The candidate whose bracket is open. */
  open: Candidate | undefined = undefined;

  /** The last piece, after what was left unread of the one before. It starts at the offset `base`. */
  private text = "";
  private base = 0;
  private at = 0;
  /** The unit before `text`. */
  private previous: number = Char.LineFeed;
  /** The open candidate has its text up to this index. */
  private copied = 0;
  private isLast = false;
  private lines = new LineCounter();

  private after = After.Start;
  private isLineBlank = true;
  private fence: Fence | undefined = undefined;
  private comment = Comment.None;
  /** The name of the tag that opened the present reasoning. */
  private reasoning: string | undefined = undefined;
  /** The end of the last closing tag in the open candidate's present string, or -1. */
  private quotedTagEnd = -1;
  private followsBest = false;
  private bestValue: JSONValue | undefined = undefined;

  /** Reads the next piece. Until the last, any result may yet change. */
  read(piece: string, isLast: boolean): this {
    this.dropReadText();
    this.text += piece;
    this.isLast = isLast;
    do while (this.at < this.text.length && this.step());
    while (isLast && this.resumeAfterQuotedTag());
    if (isLast) this.finish();
    else if (this.open) this.rankOpen(this.open);
    return this;
  }

  /** All the text from the start of the best document on. Ask after the piece in which it became the best. */
  textFromBest(): string {
    const { position, text } = this.best!;
    return text.peek() + this.text.slice(position.offset + text.length - this.base);
  }

  /** The position after all the pieces so far. */
  endPosition(): LineCounter {
    return this.countLines().copy().advance(this.text.slice(this.at));
  }

  private dropReadText(): void {
    const { at } = this;
    // A candidate keeps its text, so its lines are counted when it ends, which costs less than in each piece.
    if (this.open) this.copyToOpen();
    else this.countLines();
    this.previous = this.unitBefore();
    this.text = this.text.slice(at);
    this.base += at;
    this.at = this.copied = 0;
  }

  private copyToOpen(): void {
    this.open?.text.append(this.text.slice(this.copied, this.at));
    this.copied = this.at;
  }

  private countLines(): LineCounter {
    if (this.lines.offset < this.base) {
      this.lines = this.open!.position.copy();
      for (const part of this.open!.text.parts()) this.lines.advance(part);
    }
    return this.lines.advance(this.text.slice(this.lines.offset - this.base, this.at));
  }

  private unitBefore(): number {
    return this.at === 0 ? this.previous : unitAt(this.text, this.at - 1);
  }

  /** The text at hand for the patterns, or `undefined` if they need the next piece. */
  private lookAhead(): string | undefined {
    const ahead = this.text.slice(this.at, this.at + LOOKAHEAD);
    return !this.isLast && ahead.length < LOOKAHEAD && UNFINISHED.test(ahead) ? undefined : ahead;
  }

  /** Reads one unit or more. Like the methods that it calls, it gives false if it needs the next piece. */
  private step(): boolean {
    const unit = unitAt(this.text, this.at);
    if (this.comment !== Comment.None) return this.skipComment();
    if (unit === Char.Slash) return this.readSlash();
    if (this.reasoning !== undefined) return this.skipReasoning();
    return this.open ? this.readInBracket(this.open, unit) : this.readProse(unit);
  }

  private skipComment(): boolean {
    const { text, at } = this;
    const end = findCommentEnd(text, at, this.comment);
    if (end >= 0) this.comment = Comment.None;
    // A star at the very end is read again, with what follows it.
    this.at = end >= 0 ? end : text.length - (text.endsWith("*") ? 1 : 0);
    return end >= 0;
  }

  private skipReasoning(): true {
    const slash = this.text.indexOf("/", this.at + 1);
    this.at = slash < 0 ? this.text.length : slash;
    return true;
  }

  /** A slash may belong to a closing tag, or open a comment. */
  private readSlash(): boolean {
    const ahead = this.lookAhead();
    if (ahead === undefined) return false;
    const before = this.unitBefore();
    const tag = opensTag(before) ? CLOSING_TAG.exec(String.fromCharCode(before) + ahead) : null;
    if (tag && this.readClosingTag(tag, ahead)) return true;
    const { open } = this;
    if (this.reasoning !== undefined) return this.skipReasoning();
    const allowsComment = open
      ? open.quote === 0 && open.allowsComment(isInvisible(before))
      : this.after !== After.Prose;
    if (allowsComment) this.comment = commentAt(ahead, 0);
    if (this.comment === Comment.None)
      return open ? this.readInBracket(open, Char.Slash) : this.skipProse(1);
    this.at += 2;
    return true;
  }

  /** Gives false, and stays, if the tag is only text here. */
  private readClosingTag(tag: RegExpExecArray, ahead: string): boolean {
    const length = tag[0].length - 1;
    if (this.reasoning !== undefined) {
      if (nameOf(tag) !== this.reasoning) return false;
      this.reasoning = undefined;
    } else if (
      this.open &&
      this.open.rank >= Rank.First &&
      !ANSWER_START.test(ahead.slice(length))
    ) {
      // It is more likely in a string of a damaged document, than at the end of a draft that was broken off.
      return false;
    } else if (this.open?.quote) {
      this.quotedTagEnd = this.base + this.at + length;
      return false;
    } else if (this.isInCode && !this.isLineBlank) {
      return false;
    } else {
      this.forgetAll();
    }
    this.at += length;
    return true;
  }

  /** All the text so far was reasoning. */
  private forgetAll(): void {
    this.countLines();
    this.best = this.rival = this.loose = this.open = this.fence = undefined;
    this.after = After.Start;
    this.isLineBlank = true;
    this.quotedTagEnd = -1;
  }

  /**
   * Call it when a string has failed to end as strings do. If it has a closing tag, and an answer
   * after that, it was a draft which the reasoning broke off. The reading then goes back to the tag.
   */
  private resumeAfterQuotedTag(): boolean {
    const { open, quotedTagEnd } = this;
    if (quotedTagEnd < 0) return false;
    this.quotedTagEnd = -1;
    this.copyToOpen();
    const draft = open!.text.peek();
    const draftLength = quotedTagEnd - open!.position.offset;
    if (!/[\n[{]/.test(draft.slice(draftLength))) return false;
    if (quotedTagEnd < this.base) {
      this.text = draft.slice(draftLength) + this.text.slice(this.at);
      this.base = quotedTagEnd;
      this.previous = Char.Space;
    }
    this.at = this.copied = quotedTagEnd - this.base;
    this.lines = open!.position.copy().advance(draft.slice(0, draftLength));
    this.forgetAll();
    return true;
  }

  private readInBracket(open: Candidate, unit: number): boolean {
    if (open.quote === 0 && unit > Char.Space) {
      if (open.isAfterString && !mayFollowString(unit)) {
        if (this.resumeAfterQuotedTag()) return true;
        this.noteStrayQuote(open, unit);
      }
      this.quotedTagEnd = -1;
      if (isFenceMark(unit) && !open.hasStrayQuote) {
        const ahead = this.lookAhead();
        if (ahead === undefined) return false;
        // In a string of a damaged document, a fence has no raw line break on either side.
        const next = FENCE.exec(ahead)?.[4];
        const isFence =
          next !== undefined && (/^[\n\r]?$/.test(next) || this.unitBefore() <= Char.Space);
        if (isFence) return this.closeCandidate(open);
      }
    }
    this.at = open.scan(this.text, this.at, this.quotedTagEnd >= 0);
    return open.depth > 0 || this.closeCandidate(open);
  }

  /** The string may quote JSON, as in `"send {"id": 1}"`. The brackets at its end are then open too. */
  private noteStrayQuote(open: Candidate, unit: number): void {
    if (open.hasStrayQuote || isFenceMark(unit) || unit === Char.Quote) return;
    open.hasStrayQuote = true;
    this.copyToOpen();
    const [brackets = ""] = /[\s,[\]{}]*(?="$)/.exec(open.text.peek().slice(-LOOKAHEAD)) ?? [];
    open.depth += Math.max(0, brackets.split(/[[{]/).length - brackets.split(/[\]}]/).length);
  }

  private get isInCode(): boolean {
    return this.fence !== undefined && !JSON_LANGUAGE.test(this.fence.language);
  }

  private readProse(unit: number): boolean {
    if (isInvisible(unit)) return this.skipSpace(unit);
    const { after } = this;
    if (after === After.Best && (unit === Char.Comma || unit === Char.Semicolon)) {
      this.at++;
      return true;
    }
    const isBracket = closerFor(unit) !== undefined;
    const mayBeKey = after === After.Best && unit === Char.Quote;
    if (!isBracket && !mayBeKey && !isFenceMark(unit) && unit !== Char.LessThan)
      return this.skipProse(1);
    const ahead = this.lookAhead();
    if (ahead === undefined) return false;
    if (isFenceMark(unit)) return this.readMarks(ahead);
    if (this.isInCode) {
      // A closing tag that starts its line counts here too, so its first unit leaves the line blank.
      const wasBlank = this.isLineBlank;
      this.skipProse(1);
      this.isLineBlank = wasBlank && ahead[1] === "/";
      return true;
    }
    // A tag in backticks is spoken of.
    const tag = this.unitBefore() === Char.Backtick ? null : OPENING_TAG.exec(ahead);
    if (tag) {
      this.reasoning = nameOf(tag);
      return true;
    }
    if (isBracket) return this.openCandidate(ahead);
    // A bracket has ended the document too soon.
    if (MEMBER.test(ahead)) this.rival ??= { position: this.countLines().copy(), opener: '"' };
    return this.skipProse(1);
  }

  private skipSpace(unit: number): true {
    this.at++;
    if (!isLineBreak(unit)) return true;
    this.isLineBlank = true;
    if (this.fence?.isInline) this.endFence();
    return true;
  }

  private skipProse(length: number): true {
    this.at += length;
    this.after = After.Prose;
    this.isLineBlank = false;
    return true;
  }

  /** Reads backticks or tildes, which may open or close a Markdown fence. */
  private readMarks(ahead: string): true {
    const { fence, isLineBlank, isInCode } = this;
    const [, marks, space = "", word = "", next = ""] = FENCE.exec(ahead) ?? [];
    if (marks === undefined) return this.skipProse(1);
    // Within a sentence, a word after a space is no language.
    const language = isLineBlank || space === "" ? word : "";
    const endsLine = language === word && (next === "" || isLineBreak(unitAt(next, 0)));
    this.skipProse(marks.length + (language && space + language).length);
    if (fence && (isInCode || language === "")) {
      const standsAlone = !isInCode || (language === "" && (isLineBlank || endsLine));
      if (standsAlone && marks.startsWith(fence.marks)) this.endFence();
      return true;
    }
    const isInline = isLineBlank ? next === marks[0] : !endsLine;
    const mayBeJSON = JSON_LANGUAGE.test(language);
    // Within a sentence the word may be the code itself, so nothing is skipped.
    this.fence = { marks, language: isInline && !mayBeJSON ? "" : language, isInline };
    if (mayBeJSON) this.after = After.Start;
    return true;
  }

  private endFence(): void {
    this.fence = undefined;
    this.after = After.Prose;
  }

  private openCandidate(ahead: string): true {
    const { after, fence } = this;
    const opener = ahead[0]!;
    const isLabel = LABEL.test(ahead);
    const isFirst = after === After.Start && !isLabel;
    // A fence with no language may hold code, as in `curl -d '{"a": 1}'`.
    const isFenced = fence && (isFirst || fence.language !== "" || this.isLineBlank);
    const clearRank = isFenced ? Rank.Fenced : isFirst ? Rank.First : Rank.Prose;
    this.followsBest = after === After.Best && !isLabel;
    const isSure = isFirst || (this.followsBest && this.best!.rank >= Rank.First);
    const isIndex = opener === "[" && after === After.Prose && endsName(this.unitBefore());
    const position = this.countLines().copy();
    this.open = new Candidate(position, opener, isSure ? clearRank : Rank.None, clearRank, isIndex);
    this.copied = this.at;
    return this.skipProse(1);
  }

  /** Makes the open candidate the best as soon as it outranks that, so that it can be shown while it arrives. */
  private rankOpen(open: Candidate): void {
    if (open.rank <= (this.best?.rank ?? Rank.None)) return;
    this.best = open;
    this.rival = this.bestValue = undefined;
  }

  private closeCandidate(open: Candidate): true {
    this.copyToOpen();
    this.countLines();
    this.open = undefined;
    if (open.rank === Rank.None) return true;
    this.rankOpen(open);
    if (open.rank === Rank.Loose && open.text.length > (this.loose?.text.length ?? 0))
      this.loose = open;
    const best = this.best!;
    const isPeer = open.rank === best.rank;
    if (open !== best && !this.rival && (this.followsBest || (isPeer && !this.isLikeBest(open))))
      this.rival = open;
    if (isPeer) this.after = After.Best;
    return true;
  }

  private isLikeBest(other: Candidate): boolean {
    const [text, otherText] = [this.best!.text.peek(), other.text.peek()];
    if (text === otherText) return true;
    try {
      return (this.bestValue ??= valueOf(text)).equals(valueOf(otherText));
    } catch (error) {
      if (error instanceof JSONException) return false;
      throw error;
    }
  }

  private finish(): void {
    if (this.open) this.closeCandidate(this.open);
    const { best, loose } = this;
    // The short one is more likely the example, as in `{name: 'Ada'}, or {} for none`.
    if (best?.rank === Rank.Prose && loose && loose.text.length > best.text.length)
      this.rival ??= loose.position.offset > best.position.offset ? loose : best;
  }
}

function nameOf([, inAngles, inBrackets]: RegExpExecArray): string {
  return inAngles?.toLowerCase() ?? inBrackets!.toUpperCase();
}

function endsName(unit: number): boolean {
  const isName = unit < Char.FirstNonAscii && isNameUnit(unit) && unit !== Char.Dot;
  return isName || unit === Char.CloseBracket || unit === Char.CloseParenthesis;
}

function valueOf(text: string): JSONValue {
  return rootOf(parseText(text, toRules(undefined)));
}
