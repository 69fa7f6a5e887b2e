import { Expected } from "../errors/causes";
import type { Path } from "../errors/place";
import type { JSONInput } from "../input/chunks";
import { toRules, type JSONOptions, type ParseOptions } from "../parse/parse-options";
import { Char } from "../text/char";
import { EVENT_KINDS } from "./engine/machine";
import { Peek, Scanner } from "./engine/scanner";
import { nameOfKind, TokenReader } from "./token-reader";

/** The kinds of token that {@link JSONLexer} gives. */
export type TokenKind =
  | "{"
  | "}"
  | "["
  | "]"
  | ":"
  | ","
  | "string"
  | "integer"
  | "float"
  | "true"
  | "false"
  | "null"
  | "comment"
  | "end";

const PUNCTUATION: Readonly<Record<number, TokenKind>> = {
  [Char.OpenBrace]: "{",
  [Char.CloseBrace]: "}",
  [Char.OpenBracket]: "[",
  [Char.CloseBracket]: "]",
  [Char.Colon]: ":",
  [Char.Comma]: ",",
};

/** Cuts the input into tokens, comments among them. It checks each token, and no grammar. */
export class JSONLexer extends TokenReader<TokenKind> {
  /** @internal */
  readonly scanner: Scanner;

  /**
   * Reads nothing until `next()` is called.
   *
   * @throws `TypeError` for a wrong argument.
   */
  constructor(input: JSONInput, options?: ParseOptions | JSONOptions) {
    const rules = toRules(options);
    super(input, rules);
    this.scanner = new Scanner(rules, { pendingPath: () => [], beforeSlide: () => {} });
  }

  /**
   * Moves to the next token, and gives its kind.
   *
   * @throws `JSONParseException` for a bad token or bad bytes.
   * @throws `JSONException` `too-large` for a token past `maxLength`.
   */
  next(): TokenKind {
    if (this.failure) throw this.failure.error;
    try {
      let kind: TokenKind | undefined = "end";
      while (!this.isClosed && (kind = this.scan()) === undefined) this.supply();
      return (this.kind = kind!);
    } catch (error) {
      this.kind = undefined;
      throw this.abort(error);
    }
  }

  /**
   * Demands that the current token is of this kind, and moves to the next one, whose kind it gives.
   * Before the first `next()`, the current token is the first one.
   *
   * @throws `JSONParseException` `unexpected-token` or `unexpected-end`, and what `next()` throws.
   */
  eat(kind: TokenKind): TokenKind {
    if ((this.kind ?? this.next()) !== kind) throw this.unexpected(nameOfKind(kind));
    return this.next();
  }

  /** @internal */
  protected currentPath(): Path {
    return [];
  }

  /** @internal */
  private scan(): TokenKind | undefined {
    const { scanner } = this;
    const unit = scanner.peek();
    if (unit === Peek.Starved) return undefined;
    if (unit === Peek.Comment) return scanner.scanComment() ? "comment" : undefined;
    if (unit === Char.Quote) return scanner.scanString() ? "string" : undefined;
    const kind = unit === Peek.End ? "end" : PUNCTUATION[unit];
    if (kind !== undefined) {
      scanner.take(kind === "end" ? 0 : 1);
      return kind;
    }
    return scanner.scanWord(unit, Expected.Value, false)
      ? (EVENT_KINDS[scanner.tag] as TokenKind)
      : undefined;
  }
}
