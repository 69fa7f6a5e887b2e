// Writes the text that an edit adds.

import { unsupportedValue } from "../errors/data-errors";
import { tooDeep } from "../errors/limits";
import { redacting, type Path, type Place } from "../errors/place";
import { hasNodeBrand } from "../node/node";
import { Walk } from "../node/walk";
import type { Rules } from "../parse/parse-options";
import { Comment, commentAt, findCommentEnd, isLineBreak } from "../parse/scan";
import { isContainerTag } from "../tape/cursor";
import { Char } from "../text/char";
import { TextBuilder } from "../text/text-builder";
import { sliceOf, unitAt } from "../text/units";
import { toStyle, type Style } from "../write/write-options";
import { joinChunks } from "../write/output";
import { Writer } from "../write/writer";

/** How a new container is laid out. `colon` and `comma` have their space. */
export interface ContainerFormat {
  readonly colon: string;
  readonly comma: string;
  /** Set if each item gets a line. `indent` is that of the line that the container starts on. */
  readonly lines?: { readonly end: string; readonly indent: string; readonly step: string };
}

/** Throws if text of this length is too much. It is asked as the text grows. */
export type LengthCheck = (length: number) => void;

/** Writes data with no space, so that the editor's own options can read it again. */
export class CompactWriter {
  private readonly style: Style;

  constructor(private readonly rules: Rules) {
    this.style = toStyle({
      keyOrder: "source",
      doNotEscapeSlashes: true,
      specialFloatLiterals: rules.specialFloats,
      maxDepth: rules.maxDepth,
      redact: rules.redact,
    });
  }

  /** `path` is where the data is to go. */
  write(data: unknown, path: Path, check: LengthCheck): string {
    const { style, rules } = this;
    const place = (): Place => redacting<Place>({ path }, rules.redact);
    if (path.length > rules.maxDepth) throw tooDeep(place(), rules.maxDepth);
    const writer = new Writer(style, undefined, new Walk(path, style.redact));
    const mayBeLong = hasNodeBrand(data) ? isContainerTag(data.tag) : typeof data === "object";
    const text = mayBeLong ? joinChunks(writer.toChunks(data), check) : writer.toText(data);
    if (text === "") throw unsupportedValue(place(), "undefined", "use null, or delete the key");
    return text;
  }

  quote(key: string): string {
    return new Writer(this.style).toText(key);
  }

  /** Puts compact text inside the containers that `steps` lead through. Their indexes are 0. */
  wrap(text: string, steps: Path): string {
    const openers = steps.map((step) => (typeof step === "string" ? `{${this.quote(step)}:` : "["));
    const closers = steps.map((step) => (typeof step === "string" ? "}" : "]"));
    return openers.join("") + text + closers.reverse().join("");
  }
}

export function isContainerText(text: string): boolean {
  return isOpener(unitAt(text, 0));
}

function isOpener(unit: number): boolean {
  return unit === Char.OpenBrace || unit === Char.OpenBracket;
}

function isCloser(unit: number): boolean {
  return unit === Char.CloseBrace || unit === Char.CloseBracket;
}

/** Adds space to the compact text of a container. */
export function layOut(compact: string, format: ContainerFormat, check: LengthCheck): string {
  const { colon, comma, lines } = format;
  if (!lines && colon === ":" && comma === ",") return compact;
  const text = new TextRewriter(compact, check);
  /** What starts a new line, for each open container and for the outside. */
  const lineStarts = [lines ? lines.end + lines.indent : ""];
  for (let at = 0, depth = 0; at < compact.length; at++) {
    const unit = unitAt(compact, at);
    if (unit === Char.Quote) {
      at = pastStringOrComment(compact, at) - 1;
    } else if (unit === Char.Colon) {
      text.replace(at, at + 1, colon);
    } else if (unit === Char.Comma) {
      text.replace(at, at + 1, comma + lineStarts[depth]!);
    } else if (lines && isOpener(unit) && isCloser(unitAt(compact, at + 1))) {
      at++;
    } else if (lines && isOpener(unit)) {
      if (++depth === lineStarts.length) lineStarts.push(lineStarts[depth - 1]! + lines.step);
      text.replace(at + 1, at + 1, lineStarts[depth]!);
    } else if (lines && isCloser(unit)) {
      text.replace(at, at, lineStarts[--depth]!);
    }
  }
  return text.finish();
}

export function hasComment(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const unit = unitAt(text, at);
    if (unit === Char.Slash) return true;
    if (unit === Char.Quote) at = pastStringOrComment(text, at) - 1;
  }
  return false;
}

/** Gives the lines of a value another indent. Blank lines, and those inside a comment, stay. */
export function reindent(value: string, from: string, to: string, check: LengthCheck): string {
  const text = new TextRewriter(value, check);
  for (let at = 0; at < value.length; at++) {
    const unit = unitAt(value, at);
    if (unit === Char.Quote || unit === Char.Slash) {
      at = pastStringOrComment(value, at) - 1;
    } else if (isLineBreak(unit) && !isLineBreak(unitAt(value, at + 1))) {
      if (value.startsWith(from, at + 1)) text.replace(at + 1, at + 1 + from.length, to);
    }
  }
  return text.finish();
}

/** The index past the checked string or comment that starts at `at`. */
function pastStringOrComment(text: string, at: number): number {
  const comment = commentAt(text, at);
  if (comment !== Comment.None) return findCommentEnd(text, at + 2, comment);
  for (at++; unitAt(text, at) !== Char.Quote; at++) if (unitAt(text, at) === Char.Backslash) at++;
  return at + 1;
}

/** Copies a text from left to right, with some spans replaced. */
class TextRewriter {
  private readonly builder = new TextBuilder();
  private copied = 0;

  constructor(
    private readonly original: string,
    private readonly check: LengthCheck,
  ) {}

  replace(start: number, end: number, text: string): void {
    const { builder } = this;
    this.check(builder.length + start - this.copied + text.length);
    builder.append(sliceOf(this.original, this.copied, start));
    builder.append(text);
    this.copied = end;
  }

  finish(): string {
    this.replace(this.original.length, this.original.length, "");
    return this.builder.take();
  }
}
