// The lines of a generated encoder that check an object and read its fields. In the source, `data`
// is the object, `value` the field in hand, and `encoding` the call's `EncoderCall`.

import type { SourceWriter } from "../../runtime/codegen";
import type { Codec, Field } from "../codec/codec";
import { MOST_GENERATED_FIELDS } from "../codec/hot-code";
import { knownOptionalOf, withoutMeta, type OptionalLayer } from "../codec/layers";
import type { ArrayCodec } from "../kinds/containers/lists";
import type { ObjectCodec } from "../kinds/containers/object";
import { propertyOf } from "./properties";

export function isEncodable(codec: Codec): codec is ArrayCodec | ObjectCodec {
  if (codec.kind !== "object") return codec.kind === "array";
  return (codec as ObjectCodec).fields.length <= MOST_GENERATED_FIELDS;
}

/** Repeats the quick test of `suitsFields`. */
export function addObjectCheck(source: SourceWriter, object: ObjectCodec): void {
  const doubts = [
    'typeof data !== "object"',
    "data === null",
    `data[${source.bind(Symbol.iterator)}] !== undefined`,
    `data.constructor !== ${source.bind(object.prototype.constructor)}`,
  ];
  source.line(`if (${doubts.join(" || ")}) ${source.bind(object)}.check(encoding.writing, data);`);
}

/**
 * Adds the lines that set `value` from a field. Returns the test of whether it is written,
 * or `undefined` for a field that always is.
 */
export function addFieldRead(
  source: SourceWriter,
  object: ObjectCodec,
  field: Field,
): string | undefined {
  const { property } = field;
  const codec = withoutMeta(field.codec);
  const name = source.bind(property);
  const isRequired = knownOptionalOf(codec) === undefined;
  const careful = `${source.bind(propertyOf)}(data, ${name})`;
  if (property in Object.prototype) source.line(`value = ${careful};`);
  else if (isRequired) source.line(`value = data[${name}];`);
  // What `Object.prototype` is given later must not fill a field that the data leaves out.
  else source.line(`value = ${name} in ${source.bind({})} ? ${careful} : data[${name}];`);

  if (codec.kind === "optional" && (codec as OptionalLayer).fallback === undefined) {
    return "value !== undefined";
  }
  const isWritten = `${source.bind(object)}.writesUndefined(encoding.writing, ${source.bind(field)}, data)`;
  if (!isRequired) return `value !== undefined || ${isWritten}`;
  source.line(`if (value === undefined) ${isWritten};`);
  return undefined;
}
