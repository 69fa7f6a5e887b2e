import { builtInName } from "../data/built-ins";
import type { Converter } from "../data/classifier";
import type { Data, DataArray, DataObject } from "../data/native-options";
import { isSecondChoice } from "../errors/arguments";
import { ANY_DEPTH, type JSONOptions } from "../parse/parse-options";
import { compareUnits, type KeyComparer } from "../write/key-order";
import { punctuationFor } from "../write/punctuation";
import { Escapes } from "../write/quoting";
import { toStyle, type Style, type WriteOptions } from "../write/write-options";
import { Writer } from "../write/writer";
import { StringifyClassifier, type Replacer } from "./stringify-classifier";

const WIDEST_GAP = 10;

/**
 * `JSON.stringify`, byte for byte, except that bigints, `Decimal`s and `JSONValue`s
 * are written exactly, and a `Map` or a `Set` keeps its content. Like the built-in,
 * and against its type, it gives `undefined` for `undefined`, a function or a symbol.
 *
 * A bigint is always a number: `BigInt.prototype.toJSON`, which some programs add for the built-in's
 * sake, is ignored. Getters, `toJSON` and a proxy's traps are called as often, and in the same order, as
 * by the built-in. The one addition is the trap `getPrototypeOf`, which tells a `Map` from an object.
 *
 * A replacer sees a `Decimal` as itself. It sees a `JSONValue` one level at a time: an object as a `Map`,
 * and a number whose spelling a double would change as the `JSONValue`.
 *
 * @throws `JSONException` `not-finite` for NaN or an infinity, `cycle`, `too-deep`,
 * `too-large`, and `unsupported-value` for a `Map` with a key that is no string or integer.
 * @example
 * stringify({ id: 9007199254740993n }); // {"id":9007199254740993}
 */
export function stringify(
  data: unknown,
  replacer?: Replacer | readonly (string | number)[] | null,
  space?: string | number | null,
): string {
  return writeAsEngine(data, replacer, space, undefined);
}

/**
 * {@link stringify}, with the keys of every object, `Map` and `JSONValue` in the order of `sort()`, by
 * UTF-16 units. An array as replacer gives its own order.
 *
 * On data that both write alike, the bytes are those of safe-stable-stringify and
 * fast-json-stable-stringify, so hashes that were made with them stay valid.
 *
 * @throws What {@link stringify} throws.
 * @example
 * stableStringify({ b: 2n ** 64n, a: new Date(0) }); // {"a":"1970-01-01T00:00:00.000Z","b":18446744073709551616}
 */
export function stableStringify(
  data: unknown,
  replacer?: Replacer | readonly (string | number)[] | null,
  space?: string | number | null,
): string {
  return writeAsEngine(data, replacer, space, Array.isArray(replacer) ? undefined : compareUnits);
}

function writeAsEngine(
  data: unknown,
  replacer: unknown,
  space: unknown,
  compareKeys: KeyComparer | undefined,
): string {
  const classifier = new StringifyClassifier(
    typeof replacer === "function" ? (replacer as Replacer) : undefined,
    Array.isArray(replacer) ? toKeyList(replacer) : undefined,
  );
  const style: Style = {
    punctuation: punctuationFor(toGap(space) || undefined, false, Escapes.Minimal),
    compareKeys,
    keepsOrdered: false,
    specialFloats: false,
    canonical: false,
    convert: undefined,
    maxDepth: ANY_DEPTH,
    redact: false,
  };
  return (new Writer(style, classifier).toText(data) || undefined) as string;
}

function toKeyList(list: readonly unknown[]): string[] {
  const keys = list.filter((key) => ["String", "Number"].includes(builtInName(key)));
  return [...new Set(keys.map(String))];
}

function toGap(space: unknown): string {
  if (space === undefined) return "";
  const type = builtInName(space);
  if (type === "String") return String(space).slice(0, WIDEST_GAP);
  return type === "Number" ? " ".repeat(Math.max(0, Math.min(WIDEST_GAP, Number(space) || 0))) : "";
}

/** An object that can stand for itself as any plain data. */
export interface Encodable {
  /** Gives what is written in this object's place. */
  encode(): Data;
}

/** An object that can stand for itself as a document: an object or an array. */
export interface Marshallable {
  /** Gives what is written in this object's place. */
  marshal(): DataObject | DataArray;
}

/**
 * `toJSON` with the keys in their own order and slashes as they are.
 *
 * @throws What `toJSON` throws.
 */
export function serialize(
  data: unknown,
  style: "pretty" | "compact" = "pretty",
  convertOrOptions?: Converter | WriteOptions | JSONOptions,
): string {
  const pretty = !isSecondChoice("the style", style, "pretty", "compact");
  const options =
    typeof convertOrOptions === "function" ? { convert: convertOrOptions } : convertOrOptions;
  return new Writer(
    toStyle(options, { pretty, keyOrder: "source", doNotEscapeSlashes: true }),
  ).toText(data);
}
