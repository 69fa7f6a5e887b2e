// Finds where a document starts in text that surrounds it, such as a language model's answer.
// `repair` and the option `extract` share this rule. It reads one unit at a time and never looks
// ahead, so where the text is cut makes no difference.

/** What the next unit belongs to. */
const enum Within {
  Prose,
  /** After a slash, which may open a comment. */
  Slash,
  LineComment,
  BlockComment,
  Reasoning,
  /** The backticks or tildes of a Markdown fence. */
  FenceMarks,
  /** The word after the marks that open a fence. */
  Language,
  /** The content of a fence that is skipped. */
  Code,
}

const REASONING_START = "<think>";
const REASONING_END = "</think>";
const FEWEST_FENCE_MARKS = 3;
/** Of a longer word after a fence's marks, the rest is not kept. */
const LONGEST_LANGUAGE = 32;

export const NOT_FOUND = -1;

/**
 * The document starts at the first of:
 *
 * - a bracket that is first in the text, or in a fence with no language or a JSON one;
 * - a `{` whose next token is a string or `}`;
 * - a `[` whose next token is a string, `{` or `[`.
 *
 * Reasoning between `<think>` and `</think>`, and a fence of another language, are skipped.
 */
export class DocumentFinder {
  /** The offset of a bracket whose next token has yet to come, or {@link NOT_FOUND}. */
  candidate = NOT_FOUND;
  private candidateIsBrace = false;
  /** The offset of the character in hand, and the character before it. */
  private offset = 0;
  private previous = "\n";
  private within = Within.Prose;
  /** No token has come since the start of the text or of a JSON fence. */
  private isFirst = true;
  private isLineBlank = true;
  /** How much of a reasoning tag has just been read, and `isFirst` as it was before that. */
  private tagLength = 0;
  private wasFirst = false;
  /** The run of marks that is being read, and the one that opened the present fence. */
  private marks = { mark: "", count: 0, startsLine: false };
  private fence: { mark: string; count: number; isSkipped: boolean } | undefined = undefined;
  private language = "";

  /** `quotes` are the characters that open a string. */
  constructor(private readonly quotes = '"') {}

  /** Reads the next piece. Gives the document's offset in the whole text once that is known, and else {@link NOT_FOUND}. */
  find(piece: string): number {
    for (let at = 0; at < piece.length; at++, this.offset++) {
      const character = piece[at]!;
      if (this.read(character)) return this.candidate;
      this.isLineBlank = isNewline(character) || (this.isLineBlank && isWhitespace(character));
      this.previous = character;
    }
    return NOT_FOUND;
  }

  /** Returns true if the candidate is the document. */
  private read(character: string): boolean {
    switch (this.within) {
      case Within.Prose:
        return this.readProse(character);
      case Within.Slash:
        return this.readAfterSlash(character);
      case Within.FenceMarks:
        return this.readFenceMark(character);
      case Within.Language:
        return this.readLanguage(character);
      case Within.Code:
        this.startMarks(character);
        break;
      case Within.LineComment:
        if (isNewline(character)) this.within = Within.Prose;
        break;
      case Within.BlockComment:
        if (this.endsTag("*/", character)) this.within = Within.Prose;
        break;
      case Within.Reasoning:
        if (this.endsTag(REASONING_END, character)) this.within = Within.Prose;
    }
    return false;
  }

  private readProse(character: string): boolean {
    if (character === "<") this.wasFirst = this.isFirst;
    if (this.endsTag(REASONING_START, character)) {
      this.isFirst = this.wasFirst;
      this.within = Within.Reasoning;
      return false;
    }
    if (isWhitespace(character)) return false;
    const hasCandidate = this.candidate !== NOT_FOUND;
    // A comment is no token. A slash directly after a bracket is more often a path or a URL.
    if (character === "/" && (hasCandidate || this.isFirst) && isWhitespace(this.previous)) {
      this.within = Within.Slash;
      return false;
    }
    if (hasCandidate && this.confirms(character)) return true;

    const { isFirst } = this;
    const isBracket = character === "{" || character === "[";
    this.isFirst = false;
    this.candidate = isBracket ? this.offset : NOT_FOUND;
    this.candidateIsBrace = character === "{";
    this.startMarks(character);
    return isBracket && isFirst;
  }

  private confirms(character: string): boolean {
    if (this.quotes.includes(character)) return true;
    return this.candidateIsBrace ? character === "}" : character === "{" || character === "[";
  }

  private readAfterSlash(character: string): boolean {
    if (character === "/" || character === "*") {
      this.within = character === "/" ? Within.LineComment : Within.BlockComment;
      return false;
    }
    this.isFirst = false;
    this.candidate = NOT_FOUND;
    return this.resume(Within.Prose, character);
  }

  /** Whether `character` is the last of `tag`, whose first character occurs in it only once. */
  private endsTag(tag: string, character: string): boolean {
    if (character !== tag[this.tagLength]) this.tagLength = 0;
    if (character === tag[this.tagLength]) this.tagLength++;
    if (this.tagLength < tag.length) return false;
    this.tagLength = 0;
    return true;
  }

  private startMarks(character: string): void {
    if (character !== "`" && character !== "~") return;
    this.marks = { mark: character, count: 1, startsLine: this.isLineBlank };
    this.within = Within.FenceMarks;
  }

  private readFenceMark(character: string): boolean {
    const { marks, fence } = this;
    if (character === marks.mark) {
      marks.count++;
      return false;
    }
    if (!fence) {
      this.language = "";
      const isFence = marks.count >= FEWEST_FENCE_MARKS;
      return this.resume(isFence ? Within.Language : Within.Prose, character);
    }
    const standsAlone = marks.startsLine ? isWhitespace(character) : isNewline(character);
    if (standsAlone && marks.mark === fence.mark && marks.count >= fence.count) {
      this.fence = undefined;
    }
    return this.resume(this.fence?.isSkipped ? Within.Code : Within.Prose, character);
  }

  private readLanguage(character: string): boolean {
    const { marks, language } = this;
    if (/[\w+#./-]/.test(character)) {
      if (language.length < LONGEST_LANGUAGE) this.language += character;
      return false;
    }
    const isSpaceBefore = language === "" && isWhitespace(character) && !isNewline(character);
    if (isSpaceBefore && marks.startsLine) return false;
    const isJSON = /^$|json/i.test(language);
    // Marks within a sentence, or around one word, are no fence.
    const isInline = marks.startsLine ? character === marks.mark : !isNewline(character);
    if (!isInline) this.fence = { mark: marks.mark, count: marks.count, isSkipped: !isJSON };
    this.isFirst = isJSON;
    return this.resume(isJSON || isInline ? Within.Prose : Within.Code, character);
  }

  /** Reads a character that turned out to belong to something else. */
  private resume(within: Within, character: string): boolean {
    this.within = within;
    return this.read(character);
  }
}

function isNewline(character: string): boolean {
  return character === "\n" || character === "\r";
}

function isWhitespace(character: string): boolean {
  return character.trim() === "";
}
