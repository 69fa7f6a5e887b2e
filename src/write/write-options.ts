import type { Converter } from "../data/classifier";
import { checkSwitch, checkType, wrongArgument } from "../errors/arguments";
import type { Path } from "../errors/place";
import { checkMaxDepth, expandFlags, type JSONOptions } from "../parse/parse-options";
import { compareCodePoints, compareUnits, type KeyComparer } from "./key-order";
import { punctuationFor, type Punctuation } from "./punctuation";
import { Escapes } from "./quoting";

/** How output is written. */
export interface WriteOptions {
  /** Writes NaN and the infinities as the strings of `JSONFloatLiteral`, instead of throwing. */
  specialFloatLiterals?: boolean | undefined;
  /** Writes every character outside ASCII as `\uXXXX`. */
  escapeNonAsciiChars?: boolean | undefined;
  /** Writes `/` as it is, not as `\/`. */
  doNotEscapeSlashes?: boolean | undefined;
  /** Writes one item a line. */
  pretty?: boolean | undefined;
  /** A number of spaces, or spaces and tabs. The default is 4. Turns `pretty` on, unless that is given. */
  indent?: number | string | undefined;
  /** `"sorted"` orders keys by code point. That is the default, except for an ordered object. */
  keyOrder?: "sorted" | "source" | ((a: string, b: string) => number) | undefined;
  /** The same as `keyOrder: "source"`, unless that is given. */
  preserveObjectOrder?: boolean | undefined;
  /** Writes RFC 8785's canonical form, whatever the options above say. */
  canonical?: boolean | undefined;
  /** Is asked first about each item that is not a `JSONValue` or plain data. */
  convert?: ((item: unknown, path: Path) => unknown) | undefined;
  /** The deepest value allowed, with the root at 0. The default is 1024; -1 turns the check off. */
  maxDepth?: number | undefined;
  /** Keeps the values of the data out of every exception. Kinds, places and paths stay. */
  redact?: boolean | undefined;
}

/** {@link WriteOptions}, checked and with the defaults filled in. */
export interface Style {
  readonly punctuation: Punctuation;
  /** `undefined` for the order of the source. */
  readonly compareKeys: KeyComparer | undefined;
  /** An ordered object keeps its order, whatever `compareKeys` is. */
  readonly keepsOrdered: boolean;
  readonly specialFloats: boolean;
  readonly canonical: boolean;
  readonly convert: Converter | undefined;
  readonly maxDepth: number;
  readonly redact: boolean;
  /** The text is for `value/packer.ts`: JavaScript numbers are marked, and may be NaN or infinite. */
  readonly packs?: true;
}

export const WIDEST_INDENT = 1024;
let defaultStyle: Style | undefined;

/** `defaults` stand in for the options that are not given. */
export function toStyle(
  given: WriteOptions | JSONOptions | undefined,
  defaults?: WriteOptions,
): Style {
  if (given === undefined && defaults === undefined) return (defaultStyle ??= toStyle({}));
  const options = expandFlags(given);
  const { convert } = options;
  if (convert !== undefined) checkType(convert, "function", "convert");
  const canonical = checkSwitch("canonical", options.canonical);
  const indent = toIndent(options.indent);
  const pretty = checkSwitch(
    "pretty",
    options.pretty,
    defaults?.pretty ?? options.indent !== undefined,
  );
  const preservesOrder = checkSwitch("preserveObjectOrder", options.preserveObjectOrder);
  const keyOrder = options.keyOrder ?? (preservesOrder ? "source" : undefined);
  const compareKeys = toComparer(keyOrder ?? defaults?.keyOrder);
  const escapes = toEscapes(options, defaults);
  return {
    punctuation: canonical
      ? punctuationFor(undefined, false, Escapes.Minimal)
      : punctuationFor(pretty ? indent : undefined, false, escapes),
    compareKeys: canonical ? compareUnits : compareKeys,
    keepsOrdered: keyOrder === undefined && !canonical,
    specialFloats: checkSwitch("specialFloatLiterals", options.specialFloatLiterals) && !canonical,
    canonical,
    convert,
    maxDepth: checkMaxDepth(options.maxDepth),
    redact: checkSwitch("redact", options.redact),
  };
}

export function toIndent(indent: number | string = 4): string {
  if (typeof indent === "string" && /^[ \t]*$/.test(indent)) return indent;
  if (
    typeof indent === "number" &&
    Number.isInteger(indent) &&
    indent >= 0 &&
    indent <= WIDEST_INDENT
  ) {
    return " ".repeat(indent);
  }
  throw wrongArgument(
    "indent",
    `from 0 to ${WIDEST_INDENT}, or a string of spaces and tabs`,
    indent,
  );
}

function toComparer(keyOrder: WriteOptions["keyOrder"] = "sorted"): KeyComparer | undefined {
  if (keyOrder === "sorted") return compareCodePoints;
  if (keyOrder === "source") return undefined;
  if (typeof keyOrder === "function") return keyOrder;
  throw wrongArgument("keyOrder", '"sorted", "source" or a function', keyOrder);
}

function toEscapes(options: WriteOptions, defaults: WriteOptions | undefined): number {
  const { doNotEscapeSlashes, escapeNonAsciiChars } = options;
  const bareSlashes = checkSwitch(
    "doNotEscapeSlashes",
    doNotEscapeSlashes,
    defaults?.doNotEscapeSlashes,
  );
  const onlyAscii = checkSwitch("escapeNonAsciiChars", escapeNonAsciiChars);
  return Escapes.AsInD | (bareSlashes ? 0 : Escapes.Slash) | (onlyAscii ? Escapes.NonAscii : 0);
}
