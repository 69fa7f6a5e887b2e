import type { Decimal } from "decimal.js";
import { Expected } from "../errors/causes";
import { kindError } from "../errors/data-errors";
import type { JSONLocation, Path } from "../errors/place";
import { syntaxError } from "../errors/syntax-errors";
import { clip, foundValue, quote, type Found } from "../errors/wording";
import type { JSONInput } from "../input/chunks";
import { toBigInt, toDouble } from "../number/convert";
import { toDecimal } from "../number/decimal";
import type { Numeral } from "../number/numeral";
import { quickDouble } from "../number/quick-double";
import type { Rules } from "../parse/parse-options";
import { readNumeral } from "../tape/scalars";
import { decodeString, ownSlice } from "../text/units";
import { PieceSource } from "./engine/producer";
import type { Scanner } from "./engine/scanner";

/** What the lexer and the reader share: the current token, and the source behind it. */
export abstract class TokenReader<Kind extends string> {
  /** The kind of the current token; `undefined` before the first `next()`. */
  kind: Kind | undefined = undefined;
  /** The `filename` option. */
  readonly filename: string | undefined;
  /** @internal */
  abstract readonly scanner: Scanner;
  /** @internal Holds what ended the reading, which may be any value that a source threw. */
  protected failure: { readonly error: unknown } | undefined = undefined;
  /** @internal */
  protected isClosed = false;
  /** @internal */
  private readonly source: PieceSource;
  /** @internal */
  private readonly locator = (): JSONLocation => this.locate();

  /** @internal */
  protected constructor(input: JSONInput, rules: Rules) {
    this.filename = rules.filename;
    this.source = new PieceSource(input, rules, {
      feed: (piece) => this.scanner.feed(piece),
      finish: () => this.scanner.finish(),
    });
  }

  /** The token's exact source text. */
  get raw(): string {
    const { text, start, at } = this.scanner;
    return ownSlice(text, start, at);
  }

  /**
   * The content of a string or a key.
   *
   * @throws `JSONKindException` on any other token.
   */
  get str(): string {
    if (this.kind !== "string" && this.kind !== "key") throw this.wrongKind("string");
    const { text, start, at, flags } = this.scanner;
    return decodeString(text, start, at, flags !== 0);
  }

  /**
   * An integer of any size.
   *
   * @throws `JSONKindException` on any other token.
   * @throws `JSONException` `too-large` past 10,000 characters.
   */
  get integer(): bigint {
    if (this.kind !== "integer") throw this.wrongKind("integer");
    return toBigInt(this.numeral(), this.locator);
  }

  /**
   * Any number, as a JavaScript number.
   *
   * @throws `JSONKindException` on any other token, and what `JSONValue`'s `number` throws.
   */
  get number(): number {
    const { units, start, at, flags } = this.scanner;
    const isFloat = this.kind === "float";
    const isPlain = flags === 0 && (isFloat || this.kind === "integer");
    const value = isPlain ? quickDouble(units, start, at) : NaN;
    return Number.isNaN(value) ? toDouble(this.numeral(), isFloat, this.locator) : value;
  }

  /**
   * Any number, exactly.
   *
   * @throws `JSONKindException` on any other token, and what `JSONValue`'s `decimal` throws.
   */
  get decimal(): Decimal {
    return toDecimal(this.numeral(), this.locator);
  }

  /** Where the token starts, in UTF-16 units from 0. */
  get offset(): number {
    return this.scanner.offsetOf(this.scanner.start);
  }

  /** The token's line, from 1. */
  get line(): number {
    return this.scanner.positionOf(this.scanner.start).line;
  }

  /** The token's column, from 1. */
  get column(): number {
    return this.scanner.positionOf(this.scanner.start).column;
  }

  /**
   * Stops reading and closes the source, which the end of the input and an error also do.
   * After it, `next()` gives `"end"`.
   *
   * @throws What the source's `return()` throws.
   */
  close(): void {
    this.isClosed = true;
    this.source.close();
  }

  /** @internal */
  protected abstract currentPath(): Path;

  /** @internal */
  protected supply(): void {
    this.source.supply();
  }

  /** @internal Ends the reading for good, and gives the error back to be thrown. */
  protected abort(error: unknown): unknown {
    this.failure = { error };
    this.source.closeAfterFailure();
    this.scanner.forgetToken();
    return error;
  }

  /** @internal The current token is not the one that the caller wants. */
  protected unexpected(expected: string): Error {
    const isEnd = this.kind === "end";
    const code = isEnd ? "unexpected-end" : "unexpected-token";
    return syntaxError({ code, at: 0, expected, found: this.describe() }, this.locate());
  }

  /** @internal */
  private numeral(): Numeral {
    if (this.kind !== "integer" && this.kind !== "float") throw this.wrongKind("a number");
    const { text, start, at, flags } = this.scanner;
    return readNumeral(text, start, at, flags);
  }

  /** @internal */
  locate(): JSONLocation {
    return this.scanner.locate(this.scanner.start, this.currentPath());
  }

  /** @internal */
  private wrongKind(expected: string): Error {
    return kindError("wrong-type", this.locate(), expected, this.describe());
  }

  /** @internal */
  private describe(): Found {
    const { kind } = this;
    if (kind === "string" || kind === "key") return foundValue(kind, quote(this.str));
    if (kind === "integer" || kind === "float") return foundValue(kind, clip(this.raw));
    if (kind === undefined) return "no token yet; call next() first";
    return kind === "end" ? Expected.End : nameOfKind(kind);
  }
}

/** Punctuation stands in quotes, as in the parser's messages. */
export function nameOfKind(kind: string): string {
  return kind.length === 1 ? `'${kind}'` : kind;
}
