import { JSONException } from "../errors/exceptions";
import { mismatch } from "../errors/wording";
import { placeOf } from "../node/node";
import type { Rules } from "../parse/parse-options";
import { resultsOf } from "../stream/drive";
import { Formatter } from "../stream/formatter";
import { textAt } from "../tape/document";
import { Tag } from "../tape/layout";
import type { JSONValue } from "../value/json-value";
import { toStyle } from "../write/write-options";
import { Writer } from "../write/writer";
import { minifiedLength } from "./minified-length";
import type { Request } from "./usage/request";

/** Gives the output for one parsed value in chunks, with no final line break. */
export type Renderer = (value: JSONValue) => Iterable<string>;

/** Goes by the source text, since the writer would respell strings and merge repeated keys. */
export function minified(rules: Rules): Renderer {
  return function* ({ source, slot }) {
    const text = textAt(source!, slot);
    // Most JSON Lines are minified already, and a formatter for each would be most of the work.
    if (text.length === minifiedLength(source!.tape, slot)) return yield text;
    yield* resultsOf([text], new Formatter(rules, false, undefined), true);
  };
}

/** Gives a string's own characters, and leaves any other value to `otherwise`. */
export function unquoted(otherwise: Renderer): Renderer {
  return (value) => {
    if (value.tag !== Tag.String) return otherwise(value);
    const { str } = value;
    if (!/\p{Cs}/u.test(str)) return [str];
    const place = placeOf(value);
    const cure = "drop --raw to get it as an escape";
    const detail = mismatch("text that UTF-8 can hold", place.path, "a lone surrogate", cure);
    throw new JSONException("unsupported-value", detail, place);
  };
}

export function sorted({ lines, indent, canonical, specialFloats }: Request): Renderer {
  const style = toStyle({
    pretty: !lines,
    indent,
    canonical,
    specialFloatLiterals: specialFloats,
    doNotEscapeSlashes: true,
  });
  return (value) => new Writer(style).toChunks(value);
}
