// The kinds whose wire form is an array: `array`, `tuple`, `set` and `map`.

import { builtInName } from "../../../data/built-ins";
import { checkOptions, wrongArgument } from "../../../errors/arguments";
import { JSONParseException } from "../../../errors/exceptions";
import { LARGEST_MAP, tooLarge } from "../../../errors/limits";
import type { Step } from "../../../errors/place";
import { formatPath, ofLength } from "../../../errors/wording";
import { listElements, type ElementList } from "../../../node/child-lists";
import type { Node } from "../../../node/node";
import { countAt, firstElement, nextElement, tagAt } from "../../../tape/cursor";
import { Safe, Tag } from "../../../tape/layout";
import {
  Codec,
  Role,
  type Decoder,
  type DecoderOf,
  type DraftContainer,
  type JSONSchema,
  type ObjectAtHand,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { Refusal } from "../../codec/refusal";
import { DEFERRED } from "../../read/decoding";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import { tupleSchema } from "../../schema/subschemas";
import { isObjectData } from "../../write/properties";
import type { Container } from "../../write/tables";
import { generateArrayDecoder } from "./generated-decoders";
import { ObjectCodec } from "./object";

/** A kind whose wire form is an array. Its children are one codec for each element, or one for them all. */
abstract class ListCodec extends Codec implements Container {
  tables: Container["tables"] = undefined;

  constructor(
    kind: string,
    role: Role,
    elements: readonly Codec[],
    /** The length that is demanded, if any. */
    readonly length?: number,
  ) {
    super(kind, role, elements, [length]);
  }

  /** Returns the elements of data, or `undefined` if it has the wrong type. */
  protected itemsOf(data: unknown): readonly unknown[] | undefined {
    return Array.isArray(data) ? data : undefined;
  }

  protected elementAt(_index: number): Codec | undefined {
    return this.children[0];
  }

  /** Returns `undefined` for a length that fits. */
  protected refuseLength(length: number): Refusal | undefined {
    if (this.length === undefined || length === this.length) return undefined;
    return new Refusal("invalid-value", ofLength(this.length), undefined, ofLength(length));
  }

  read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    if (node.tag !== Tag.Array) return reading.refuse(node, this.wrongWireType());
    const elements = listElements(node);
    const { length } = elements;
    const refusal = this.refuseLength(length);
    if (refusal) return reading.refuse(node, refusal);
    const most = this.role === Role.Collection ? LARGEST_MAP : Safe.Elements;
    if (length > most) return reading.fail(node, (place) => tooLarge(place, `${most} elements`));

    const items = new Array<unknown>(length);
    onCreated?.(items);
    let hasFailed = false;
    reading.enter(node);
    for (let i = 0; i < length && !(hasFailed && reading.hasEnoughFaults); i++) {
      reading.walk.step = i;
      const item = reading.read(this.elementAt(i)!, elements.at(i));
      if (item === FAILED) hasFailed = true;
      else items[i] = item;
    }
    reading.leave();
    return hasFailed ? FAILED : items;
  }

  write(writing: Writing, data: unknown): void {
    const items = this.itemsOf(data);
    if (!items) throw writing.refuse(this.wrongDataType(), data);
    const { length } = items;
    const refusal = this.refuseLength(length);
    if (refusal) throw writing.refuse(refusal, data);
    writing.begin(false);
    if (length > 0 && !writing.writeTable?.(this, items, length)) {
      for (let i = 0; i < length; i++) {
        writing.beginElement(i);
        writing.write(this.elementAt(i)!, items[i]);
      }
    }
    writing.end(false);
  }

  takesTag(tag: Tag): boolean {
    return tag === Tag.Array;
  }

  takesData(data: unknown): boolean {
    return Array.isArray(data);
  }

  expectedOnWire(): string {
    return "array";
  }

  expectedInData(): string {
    return "array";
  }

  schema(context: SchemaContext): JSONSchema {
    const { length } = this;
    const bounds = length === undefined ? {} : { minItems: length, maxItems: length };
    return { type: "array", items: context.schemaOf(this.children[0]!), ...bounds };
  }

  override wirePath(value: unknown, [step, ...later]: readonly Step[]): Step[] {
    if (typeof step !== "number" || this.role === Role.Collection) return [];
    const inside = this.elementAt(step)?.wirePath((value as unknown[] | undefined)?.[step], later);
    return inside ? [step, ...inside] : [];
  }
}

export class ArrayCodec extends ListCodec {
  constructor(
    readonly element: Codec,
    options: { length?: number | undefined } = {},
  ) {
    const { length } = checkOptions(options);
    if (length !== undefined && !(Number.isInteger(length) && length >= 0)) {
      throw wrongArgument("length", "a whole number", length);
    }
    super("array", Role.Container, [element], length);
  }

  override asDraftContainer(tag: Tag): DraftContainer | undefined {
    if (tag !== Tag.Array) return undefined;
    const child = { codec: this.element };
    return {
      childAt: () => child,
      endDraft: (reading, items, _others, getNode) => {
        const refusal = this.refuseLength((items as unknown[]).length);
        if (refusal) reading.refuse(getNode(), refusal);
        return false;
      },
    };
  }

  override isSameOnWire(): boolean {
    return true;
  }

  override decoder(decoderOf: DecoderOf, isHot: boolean): Decoder {
    const generated = isHot && generateArrayDecoder(this.element, this.length, decoderOf);
    return generated || listDecoder([decoderOf(this.element)], this.length);
  }
}

/** `decoders` has one for each element, or one for them all. */
function listDecoder(decoders: readonly Decoder[], length: number | undefined): Decoder {
  return (decoding, array) => {
    const { tape } = decoding;
    if (tagAt(tape, array) !== Tag.Array) return undefined;
    const count = countAt(tape, array);
    if (count !== (length ?? count) || count > Safe.Elements) return undefined;
    const items = new Array<unknown>(count);
    for (let i = 0, slot = firstElement(array); i < count; i++, slot = nextElement(tape, slot)) {
      const item = decoders[i < decoders.length ? i : 0]!(decoding, slot);
      if (item === undefined) return undefined;
      items[i] = item === DEFERRED ? decoding.hold(items, i) : item;
    }
    return items;
  };
}

export class TupleCodec extends ListCodec {
  /** Nim's form, `{"Field0": …}`, which is read but never written. */
  private readonly asObject: ObjectCodec;

  constructor(elements: readonly Codec[]) {
    super("tuple", Role.Container, elements, elements.length);
    this.asObject = new ObjectCodec({
      fields: elements.map((codec, i) => ({ property: `${i}`, wireKey: `Field${i}`, codec })),
      rest: undefined,
      removedKeys: new Set(),
      refusesUnknown: true,
      prototype: Object.prototype,
    });
  }

  protected override elementAt(index: number): Codec | undefined {
    return this.children[index];
  }

  override read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    if (node.tag !== Tag.Object) return super.read(reading, node, onCreated);
    const tuple = Array.from(this.children, () => undefined);
    onCreated?.(tuple);
    const fields = this.asObject.read(reading, node);
    return fields === FAILED ? FAILED : Object.assign(tuple, fields);
  }

  override takesTag(tag: Tag): boolean {
    return tag === Tag.Array || tag === Tag.Object;
  }

  override schema(context: SchemaContext): JSONSchema {
    const items = this.children.map((element) => context.schemaOf(element));
    return { anyOf: [tupleSchema(items), context.schemaOf(this.asObject)] };
  }

  override leastLoss(object: ObjectAtHand): number {
    return object.isWire ? this.asObject.leastLoss(object) : Infinity;
  }

  override decoder(decoderOf: DecoderOf): Decoder {
    const decode = listDecoder(this.children.map(decoderOf), this.length);
    return (decoding, slot) =>
      tagAt(decoding.tape, slot) === Tag.Array
        ? decode(decoding, slot)
        : decoding.defer(this, slot);
  }
}

/** A `Set` of its elements, or a `Map` whose elements are tuples of a key and a value. */
export class CollectionCodec extends ListCodec {
  constructor(
    private readonly className: "Set" | "Map",
    element: Codec,
  ) {
    super(className.toLowerCase(), Role.Collection, [element]);
  }

  protected override itemsOf(data: unknown): readonly unknown[] | undefined {
    return builtInName(data) === this.className ? [...(data as Iterable<unknown>)] : undefined;
  }

  override read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    const collection = this.className === "Set" ? new Set() : new Map();
    const items = super.read(reading, node, onCreated && (() => onCreated(collection)));
    if (items === FAILED) return FAILED;
    let pairs: ElementList<Node> | undefined;
    let hasFailed = false;
    for (const [index, item] of (items as unknown[]).entries()) {
      const [key, value] = collection instanceof Map ? (item as unknown[]) : [item];
      reading.admit(key, node);
      if (!(collection instanceof Map)) collection.add(key);
      else if (!(reading.settings.uniqueKeys && collection.has(key))) collection.set(key, value);
      else {
        refuseRepeatedKey(reading, node, index, (pairs ??= listElements(node)).at(index));
        hasFailed = true;
        if (reading.hasEnoughFaults) break;
      }
    }
    return hasFailed ? FAILED : collection;
  }

  override takesData(data: unknown): boolean {
    return isObjectData(data);
  }

  override expectedInData(): string {
    return `a ${this.className}`;
  }
}

/** The message leaves the key to the place of its pair: it is a value of the data, which `redact` hides. */
function refuseRepeatedKey(reading: Reading, map: Node, index: number, pair: Node): void {
  reading.enter(map);
  reading.walk.step = index;
  reading.fail(pair, (place) => {
    const expected = "a new key";
    const detail = `expected ${expected} at ${formatPath(place.path)}, found that of an earlier pair`;
    return new JSONParseException("duplicate-key", detail, place, expected);
  });
  reading.leave();
}
