// What the kinds share whose wire form is an object.

import { missingKey } from "../../../errors/data-errors";
import type { JSONException } from "../../../errors/exceptions";
import { findNearKey } from "../../../errors/near-key";
import type { Place } from "../../../errors/place";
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

/** Notes that an object on the wire lacks a key. The message may name one of its `undeclared` keys. */
export function lacksKey(
  reading: Reading,
  node: Node,
  key: string,
  undeclared: () => readonly string[],
): typeof FAILED {
  const toError = (place: Place): JSONException =>
    missingKey(place, key, { note: misspelling(key, undeclared()) });
  return reading.fail(node, toError, { missingKey: key });
}

/** Returns what to throw for data that lacks a field. The message may name a property that is none of `fields`. */
export function lacksProperty(
  writing: Writing,
  object: object,
  { property, wireKey }: Field,
  fields: readonly Field[],
): unknown {
  return writing.fault("missing-key", (place) => {
    const declared = new Set(fields.map((field) => field.property));
    const others = Object.keys(object).filter((key) => !declared.has(key));
    const renamed = property === wireKey ? undefined : `its property is ${quote(property)}`;
    const note = [renamed, misspelling(property, others)].filter(Boolean).join("; ");
    return missingKey(place, wireKey, { note });
  });
}

/** Here the descriptor is right, and it is the object's key that is misspelled. */
function misspelling(wanted: string, undeclared: readonly string[]): string | undefined {
  const near = findNearKey(wanted, undeclared);
  return near === undefined
    ? undefined
    : `it has ${quote(near)}, so did you mean ${quote(wanted)}?`;
}

/** Begins a member of a record or of a `rest`. Returns false for one that is left out. */
export function beginMember(writing: Writing, key: string, codec: Codec, value: unknown): boolean {
  if (value === undefined && omitsUndefined(codec)) return false;
  writing.beginMember(key);
  return true;
}
