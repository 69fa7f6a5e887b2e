// What the kinds share whose wire form is an object.

import { missingKey } from "../../../errors/data-errors";
import { quote } from "../../../errors/wording";
import type { Node } from "../../../node/node";
import { Tag } from "../../../tape/layout";
import { Codec, type Field, type Reading, type Writing } from "../../codec/codec";
import { omitsUndefined } from "../../codec/layers";
import type { FAILED } from "../../read/read-state";
import { isObjectData } from "../../write/properties";

export abstract class MembersCodec extends Codec {
  takesTag(tag: Tag): boolean {
    return tag === Tag.Object;
  }

  takesData(data: unknown): boolean {
    return isObjectData(data);
  }

  expectedOnWire(): string {
    return "object";
  }

  expectedInData(): string {
    return "object";
  }
}

/** Notes that an object on the wire lacks a key. The message may suggest one of its `undeclared` keys. */
export function lacksKey(
  reading: Reading,
  node: Node,
  key: string,
  undeclared: () => readonly string[],
): typeof FAILED {
  return reading.fail(node, (place) => missingKey(place, key, { others: undeclared() }), {
    missingKey: key,
  });
}

/** Returns what to throw for data that lacks a field. The message may suggest a property that is none of `fields`. */
export function lacksProperty(
  writing: Writing,
  object: object,
  { property, wireKey }: Field,
  fields: readonly Field[],
): unknown {
  return writing.fault("missing-key", (place) => {
    const note = property === wireKey ? undefined : `its property is ${quote(property)}`;
    const declared = new Set(fields.map((field) => field.property));
    const others = note ? [] : Object.keys(object).filter((key) => !declared.has(key));
    return missingKey(place, wireKey, { note, others });
  });
}

/** Begins a member of a record or of a `rest`. Returns false for one that is left out. */
export function beginMember(writing: Writing, key: string, codec: Codec, value: unknown): boolean {
  if (value === undefined && omitsUndefined(codec)) return false;
  writing.beginItem(key);
  return true;
}
