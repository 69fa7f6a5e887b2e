import { Expected } from "../errors/causes";
import { JSONParseException } from "../errors/exceptions";
import { tooLong } from "../errors/limits";
import { redacting, type JSONLocation, type Path } from "../errors/place";
import { badBytesWhere, syntaxError } from "../errors/syntax-errors";
import type { Piece } from "../input/decoder";
import { kernelAcceptsStart } from "../kernel/kernel";
import { startOf, type Origin } from "../tape/document";
import { Build } from "../text/build";
import { TextBuilder } from "../text/text-builder";
import { unitAt } from "../text/units";
import { WORD_LOOKAHEAD } from "./diagnose";
import type { Rules } from "./parse-options";
import { FallbackParser } from "./parser";
import { isWordUnit } from "./scan";

/** The text so far is checked again each time it has grown this many times longer. */
const CHECK_GROWTH = Build.HasLowThresholds ? 2 : 16;
/** A check joins the text on the heap, which an endless input must not fill. */
const LONGEST_CHECKED_START = 1 << 24;

/** The rules for gathering text that is meant for a reader of another grammar. */
export function forAnyText(rules: Rules): Rules {
  return { ...rules, mayNotBeJSON: true };
}

/** Gathers the pieces of one document, and reports the earliest fault in them. */
export class Gatherer {
  private readonly builder = new TextBuilder();
  private nextCheck = 1;

  constructor(
    private readonly rules: Rules,
    readonly origin?: Origin,
  ) {}

  feed(piece: Piece): void {
    const { builder, rules } = this;
    if (typeof piece !== "string") {
      const { path, expected } = this.checkStart();
      throw syntaxError(badBytesWhere(expected, piece), this.locateEnd(path));
    }
    const unitsLeft = rules.maxLength - builder.length;
    if (piece.length <= unitsLeft) return builder.append(piece);
    builder.append(piece.slice(0, unitsLeft));
    const path = builder.length <= LONGEST_CHECKED_START ? this.checkStart().path : [];
    throw tooLong(this.locateEnd(path), rules.maxLength);
  }

  /** Now and then looks at what has come, so that wrong content is refused without being read to its end. */
  checkNowAndThen(): void {
    const { length } = this.builder;
    if (this.rules.mayNotBeJSON || length < this.nextCheck || length > LONGEST_CHECKED_START)
      return;
    this.nextCheck = length * CHECK_GROWTH;
    if (!kernelAcceptsStart(this.builder.peek(), this.rules)) this.checkStart(false);
  }

  take(): string {
    return this.builder.take();
  }

  /** Throws a fault that lies in the text so far. Otherwise returns the path at its end, and what is due there. */
  private checkStart(isFinal = true): { path: Path; expected: string } {
    const text = this.builder.peek();
    try {
      new FallbackParser(
        isFinal ? text : withoutLastWord(text),
        this.rules,
        this.origin,
        true,
      ).parse();
      return { path: [], expected: Expected.End };
    } catch (error) {
      if (error instanceof JSONParseException && error.code === "unexpected-end") return error;
      if (this.rules.mayNotBeJSON) return { path: [], expected: Expected.Value };
      throw error;
    }
  }

  private locateEnd(path: Path): JSONLocation {
    const position = startOf(this.origin);
    for (const part of this.builder.parts()) position.advance(part);
    return redacting(position.toLocation(this.rules.filename, path), this.rules.redact);
  }
}

/** Drops a last token that may be unfinished, since a message about it must quote all of it. */
function withoutLastWord(text: string): string {
  let end = text.length;
  const least = Math.max(0, end - WORD_LOOKAHEAD);
  while (end > least && isWordUnit(unitAt(text, end - 1))) end--;
  if (end === least && least > 0) return text;
  if (text[end - 1] === "<") end--;
  while (text[end - 1] === "/") end--;
  return text.slice(0, end);
}
