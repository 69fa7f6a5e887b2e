// The kinds `object` and `instance`. Their decoders are in object-decoder.ts and generated-decoders.ts.

import { defineMember } from "../../../data/built-ins";
import { listPlainMembers } from "../../../data/to-native";
import { JSONKindException } from "../../../errors/exceptions";
import type { Place, Step } from "../../../errors/place";
import { formatPath, quote } from "../../../errors/wording";
import { listMembers, type MemberList } from "../../../node/child-lists";
import type { Node } from "../../../node/node";
import { Tag } from "../../../tape/layout";
import {
  Role,
  type Codec,
  type Decoder,
  type DecoderOf,
  type DraftContainer,
  type Field,
  type IndexedLayout,
  type JSONSchema,
  type GetNode,
  type ObjectAtHand,
  type ObjectLayout,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { Refusal } from "../../codec/refusal";
import { omitsUndefined, optionalOf } from "../../codec/layers";
import { undeclaredValues } from "../../codec/loss";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import { isEmptySchema } from "../../schema/subschemas";
import {
  checkNotSpread,
  isObjectData,
  isRecordData,
  propertyOf,
  suitsFields,
} from "../../write/properties";
import type { Container } from "../../write/tables";
import { generateObjectDecoder } from "./generated-decoders";
import { beginMember, lacksKey, lacksProperty, MembersCodec } from "./members";
import { creatorOf, objectDecoder } from "./object-decoder";
import { RecordCodec } from "./record";

export class ObjectCodec extends MembersCodec implements IndexedLayout, DraftContainer, Container {
  readonly fields: readonly Field[];
  readonly rest: ObjectLayout["rest"];
  readonly removedKeys: ReadonlySet<string>;
  readonly refusesUnknown: boolean;
  readonly prototype: object;
  readonly rename: ObjectLayout["rename"];
  readonly byWireKey = new Map<string, Field>();
  readonly properties: ReadonlySet<string>;
  tables: Container["tables"] = undefined;
  private readonly create: () => Record<string, unknown>;

  constructor(layout: ObjectLayout) {
    const { fields, rest, removedKeys, refusesUnknown, prototype } = layout;
    const parts = [...fields, ...(rest ? [rest] : [])];
    const children = parts.map(({ codec }) => codec);
    const names = fields.flatMap(({ property, wireKey }) => [property, wireKey]);
    super("object", Role.Container, children, [
      prototype,
      refusesUnknown,
      rest?.property,
      ...names,
      ...(rest ? [...removedKeys].sort() : []),
    ]);
    this.fields = fields;
    this.rest = rest;
    this.removedKeys = removedKeys;
    this.properties = new Set(parts.map(({ property }) => property));
    this.refusesUnknown = refusesUnknown;
    this.prototype = prototype;
    this.rename = layout.rename;
    this.create = creatorOf(layout);
    for (const field of fields) {
      const other = this.byWireKey.get(field.wireKey);
      if (other) {
        const both = `${quote(other.property)} and ${quote(field.property)}`;
        throw new TypeError(`wire keys must differ, but ${both} both have ${quote(field.wireKey)}`);
      }
      this.byWireKey.set(field.wireKey, field);
    }
  }

  /**
   * The result has its keys in the order of the text, then the fallbacks, and then the rest.
   * A union passes the `members` that it has listed already.
   */
  read(
    reading: Reading,
    node: Node,
    onCreated?: OnContainerCreated,
    members?: MemberList<Node>,
  ): unknown {
    if (node.tag !== Tag.Object) return reading.refuse(node, this.wrongWireType());
    const { rest } = this;
    members = rest ? listPlainMembers(node, reading.walk) : (members ?? listMembers(node));
    if (rest) for (const key of members.keys) reading.admit(key, node);
    const object = this.create();
    const others = rest && {};
    onCreated?.(object);
    let met = 0;
    let hasFailed = false;
    reading.enter(node);
    for (let i = 0; i < members.length && !(hasFailed && reading.hasEnoughFaults); i++) {
      const key = (reading.walk.step = members.keys[i]!);
      const field = this.byWireKey.get(key);
      const codec = field?.codec ?? this.restCodecOf(key);
      if (codec) {
        const value = reading.read(codec, members.at(i));
        if (value === FAILED) hasFailed = true;
        else defineMember(field ? object : others!, field ? field.property : key, value);
        if (field) met++;
      } else if (this.refusesUnknown) {
        reading.fail(members.at(i), (place) => unknownKey(place, key));
        hasFailed = true;
      } else if (reading.isChoosing) {
        reading.leaveOut(members.at(i));
      }
    }
    reading.leave();
    if (met < this.fields.length) {
      const { keys } = members;
      hasFailed = !this.readAbsentFields(
        reading,
        () => node,
        () => keys,
        object,
        hasFailed,
      );
    }
    if (hasFailed) return FAILED;
    if (rest) defineMember(object, rest.property, others);
    return object;
  }

  /** Returns `undefined` if an undeclared member with this key is left out. */
  private restCodecOf(key: string): Codec | undefined {
    return this.rest && !this.removedKeys.has(key) ? this.rest.codec : undefined;
  }

  /** Returns false if the object has a fault. Missing keys are noted even past `maxIssues`, since they sort first. */
  private readAbsentFields(
    reading: Reading,
    getNode: GetNode,
    keys: () => readonly string[],
    object: object,
    hasFailed: boolean,
  ): boolean {
    for (const { property, wireKey, codec } of this.fields) {
      if (Object.hasOwn(object, property) || (hasFailed && keys().includes(wireKey))) continue;
      const optional = optionalOf(codec);
      if (!optional) {
        lacksKey(reading, getNode(), wireKey, () =>
          keys().filter((key) => !this.byWireKey.has(key)),
        );
        hasFailed = true;
      } else if (optional.fallback !== undefined && !hasFailed) {
        defineMember(object, property, optional.makeFallback(reading.settings.redact));
      }
    }
    return !hasFailed;
  }

  override asDraftContainer(tag: Tag): DraftContainer | undefined {
    return tag === Tag.Object ? this : undefined;
  }

  childAt(key: Step): Field | undefined {
    return this.byWireKey.get(key as string);
  }

  codecOfUndeclared(reading: Reading, key: string, getNode: GetNode): Codec | undefined {
    if (this.refusesUnknown) reading.fail(getNode(), (place) => unknownKey(place, key));
    return this.restCodecOf(key);
  }

  endDraft(
    reading: Reading,
    object: object,
    others: object | undefined,
    getNode: GetNode,
  ): boolean {
    const { fields, rest, prototype } = this;
    const size = Object.keys(object).length;
    if (size < fields.length) {
      let keys: readonly string[] | undefined;
      this.readAbsentFields(
        reading,
        getNode,
        () => (keys ??= listMembers(getNode()).keys),
        object,
        false,
      );
    }
    const hasFallbacks = size < fields.length && Object.keys(object).length > size;
    if (rest) defineMember(object, rest.property, others ?? {});
    const isInstance = prototype !== Object.prototype;
    if (isInstance) Object.setPrototypeOf(object, prototype);
    return hasFallbacks || isInstance || rest !== undefined;
  }

  write(writing: Writing, data: unknown): void {
    if (!isObjectData(data) || !suitsFields(this, data)) {
      throw writing.refuse(this.wrongDataType(), data);
    }
    if (writing.isChoosing)
      for (const value of undeclaredValues(this, data)) writing.leaveOut(value);
    writing.begin(true);
    const { fields } = this;
    if (writing.style.compareKeys) {
      this.writeSorted(writing, data);
    } else {
      if (!writing.writeTable?.(this, data, fields.length)) {
        for (let i = 0; i < fields.length; i++) {
          const field = fields[i]!;
          const value = propertyOf(data, field.property);
          if (this.beginField(writing, field, data, value)) writing.write(field.codec, value);
        }
      }
      if (this.rest) this.writeRest(writing, data);
    }
    writing.end(true);
  }

  writesUndefined(writing: Writing, field: Field, object: object): boolean {
    const optional = optionalOf(field.codec);
    if (optional && optional.fallback === undefined) return false;
    if (Object.hasOwn(object, field.property)) return !omitsUndefined(field.codec);
    writing.walk.step = undefined;
    throw lacksProperty(writing, object, field, this.fields);
  }

  private writeRest(writing: Writing, object: object): void {
    const [others, keys] = this.restOf(writing, object);
    for (const key of keys) this.writeOther(writing, key, others[key]);
  }

  private writeSorted(writing: Writing, object: object): void {
    const [others, otherKeys] = this.restOf(writing, object);
    const keys = [...this.byWireKey.keys(), ...otherKeys];
    for (const index of writing.orderOf(keys)!) {
      const field = this.fields[index];
      const value = field ? propertyOf(object, field.property) : others[keys[index]!];
      if (!field) this.writeOther(writing, keys[index]!, value);
      else if (this.beginField(writing, field, object, value)) writing.write(field.codec, value);
    }
  }

  /** Returns false for a field that is left out. */
  private beginField(writing: Writing, field: Field, object: object, value: unknown): boolean {
    if (value === undefined && !this.writesUndefined(writing, field, object)) return false;
    writing.beginMember(field.wireKey);
    return true;
  }

  private writeOther(writing: Writing, key: string, value: unknown): void {
    const codec = this.restCodecOf(key);
    if (!codec) writing.leaveOut(value);
    else if (beginMember(writing, key, codec, value)) writing.write(codec, value);
  }

  /** Returns the undeclared members of the object that has been begun. Data without the property has none. */
  private restOf(writing: Writing, object: object): [Record<string, unknown>, string[]] {
    const given = this.rest && propertyOf(object, this.rest.property);
    if (given === undefined) return [{}, []];
    const name = quote(this.rest!.property);
    writing.walk.step = undefined;
    checkNotSpread(given);
    if (!isRecordData(given)) {
      throw writing.refuse(new Refusal("wrong-type", `a plain object in ${name}`), given);
    }
    const keys = Object.keys(given);
    writing.walk.step = keys.find((key) => this.byWireKey.has(key));
    if (writing.walk.step === undefined) return [given, keys];
    const expected = `only undeclared keys in ${name}`;
    throw writing.refuse(
      new Refusal("invalid-value", expected, undefined, "a declared one"),
      given,
    );
  }

  schema(context: SchemaContext): JSONSchema {
    const { fields, rest } = this;
    const properties = {};
    for (const { wireKey, codec } of fields) {
      defineMember(properties, wireKey, context.schemaOfMember(codec));
    }
    const schema: JSONSchema = { type: "object", properties };
    const required = fields.filter(({ codec }) => !optionalOf(codec));
    if (required.length > 0) schema.required = required.map(({ wireKey }) => wireKey);
    if (rest) {
      const others = (schema.additionalProperties = context.schemaOf(rest.codec));
      // Reading drops a removed member whatever its value, so the demands of the rest must not reach it.
      if (!isEmptySchema(others))
        for (const key of this.removedKeys) defineMember(properties, key, {});
    }
    if (this.refusesUnknown) schema.additionalProperties = false;
    return schema;
  }

  override isSameOnWire(): boolean {
    const isKept = ({ property, wireKey, codec }: Field): boolean =>
      property === wireKey && optionalOf(codec)?.fallback === undefined;
    return !this.rest && this.fields.every(isKept);
  }

  override wirePath(value: unknown, steps: readonly Step[]): Step[] {
    const [step, ...later] = steps;
    if (step === undefined) return [];
    const member = (): unknown => (value as Record<Step, unknown> | undefined)?.[step];
    const field = this.fields.find(({ property }) => property === step);
    if (field) return [field.wireKey, ...field.codec.wirePath(member(), later)];
    if (this.rest?.property !== step) return [...steps];
    return new RecordCodec(this.rest.codec).wirePath(member(), later);
  }

  override leastLoss(object: ObjectAtHand): number {
    if (this.fields.some((field) => object.contradicts(field))) return Infinity;
    return object.countUndeclared(this);
  }

  override decoder(decoderOf: DecoderOf, isHot: boolean): Decoder {
    const generated = isHot && generateObjectDecoder(this, decoderOf);
    return generated || objectDecoder(this, decoderOf, this.create);
  }
}

/** `place` is that of the member's value. The message names its object. */
function unknownKey(place: Place, key: string): JSONKindException {
  const detail = `unknown key ${quote(key)} at ${formatPath(place.path.slice(0, -1))}`;
  return new JSONKindException("unknown-key", detail, place);
}
