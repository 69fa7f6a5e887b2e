// Makes the codec of an object from the arguments of `t.object`. Each mistake is a `TypeError`.

import { checkOptions, isSecondChoice, wrongArgument } from "../../../errors/arguments";
import { quote } from "../../../errors/wording";
import type { Codec, Field, ObjectLayout } from "../../codec/codec";
import { ObjectCodec } from "./object";
import { toRenamer, type Rename } from "./rename";

/** What `t.field` and `t.rest` give, which makes sense only directly in an object. */
export type Placement =
  | { readonly placement: "field"; readonly wireKey: string; readonly codec: Codec }
  | { readonly placement: "rest"; readonly codec: Codec };

/** What a descriptor holds. */
export type Declaration = Codec | Placement;

/** The options of `t.object` and `t.instance`. */
export interface ObjectOptions {
  /** Whether reading skips a member that is not declared, which is the default, or refuses it. */
  unknownKeys?: "ignore" | "error" | undefined;
  /** Makes the wire keys from the property names. Nested objects have their own option. */
  rename?: Rename | undefined;
}

export function declareObject(
  declarations: ReadonlyMap<string, Declaration>,
  options: ObjectOptions = {},
  prototype: object = Object.prototype,
  removed: Iterable<string> = [],
): ObjectCodec {
  const { unknownKeys, rename } = checkOptions(options);
  const refusesUnknown = isSecondChoice("unknownKeys", unknownKeys, "ignore", "error");
  const wireKeyOf = toRenamer(rename);
  const fields: Field[] = [];
  let rest: ObjectLayout["rest"];
  for (const [property, declared] of declarations) {
    if (!("placement" in declared)) {
      fields.push({ property, wireKey: wireKeyOf(property), codec: declared });
    } else if (declared.placement === "field") {
      fields.push({ property, wireKey: declared.wireKey, codec: declared.codec });
    } else if (rest) {
      throw new TypeError(`an object may have only one rest, found ${quote(property)} too`);
    } else if (refusesUnknown) {
      throw new TypeError('an object may have a rest or unknownKeys: "error", but not both');
    } else {
      rest = { property, codec: declared.codec };
    }
  }
  const removedKeys = new Set(removed);
  for (const { wireKey } of fields) removedKeys.delete(wireKey);
  return new ObjectCodec({
    fields,
    rest,
    removedKeys,
    refusesUnknown,
    prototype,
    rename: wireKeyOf,
  });
}

export function prototypeOf(Class: { readonly prototype: object }): object {
  const prototype = Class?.prototype;
  if (typeof Class === "function" && typeof prototype === "object" && prototype) return prototype;
  throw wrongArgument("the class", "a class", Class);
}
