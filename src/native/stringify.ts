import { ANY_DEPTH } from "../syntax/options";
import { builtInName } from "../write/built-ins";
import { Escapes } from "../write/escapes";
import type { Style } from "../write/options";
import { Writer } from "../write/writer";
import { StringifyClassifier, type Replacer } from "./stringify-classifier";

const WIDEST_GAP = 10;

/**
 * `JSON.stringify`, byte for byte, except that bigints, `Decimal`s and `JSONValue`s
 * are written exactly, and a `Map` or a `Set` keeps its content. Like the built-in,
 * and against its type, it gives `undefined` for `undefined`, a function or a symbol.
 *
 * @throws `JSONException` `not-finite` for NaN or an infinity, `cycle`, `too-deep`,
 * `too-large`, and `unsupported-value` for a `Map` with a key that is no string.
 * @example
 * stringify({ id: 9007199254740993n }); // {"id":9007199254740993}
 */
export function stringify(
  data: unknown,
  replacer?: Replacer | readonly (string | number)[] | null,
  space?: string | number | null,
): string {
  const classifier = new StringifyClassifier(
    typeof replacer === "function" ? replacer : undefined,
    Array.isArray(replacer) ? toKeyList(replacer) : undefined,
  );
  const style: Style = {
    indent: toGap(space) || undefined,
    spaced: false,
    escapes: Escapes.Minimal,
    compareKeys: undefined,
    specialFloats: false,
    canonical: false,
    convert: undefined,
    maxDepth: ANY_DEPTH,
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
