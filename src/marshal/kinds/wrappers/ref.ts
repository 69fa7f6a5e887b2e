import { cycle } from "../../../errors/data-errors";
import { LARGEST_MAP, tooLarge } from "../../../errors/limits";
import type { Step } from "../../../errors/place";
import { clip, ofLength } from "../../../errors/wording";
import { listElements } from "../../../node/child-lists";
import { numeralOf } from "../../../node/getters";
import type { Node } from "../../../node/node";
import { toBigInt } from "../../../number/convert";
import { isIntegerTag } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import {
  Role,
  type Codec,
  type JSONSchema,
  type Position,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { Refusal } from "../../codec/refusal";
import { layerOf } from "../../codec/layers";
import { isSameCodec } from "../../codec/search";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import { tupleSchema } from "../../schema/subschemas";
import { WrapperCodec } from "./wrapper";

/** What an id in the input stands for. */
interface Referent {
  readonly type: Codec;
  readonly payload: Node;
  readonly onCreated: OnContainerCreated;
  /** False until there is a value, even an unfinished one, to refer to. */
  exists: boolean;
  value: unknown;
}

/** The ids that one call has read. Each is a string, since V8 hashes a bigint by its lowest 64 bits alone. */
function referentsOf(reading: Reading): Map<string, Referent> {
  return (reading.refs ??= new Map()) as Map<string, Referent>;
}

/** An object that has been written, or is being written, as one type. */
interface Visit {
  readonly type: Codec;
  readonly id: number;
  readonly position: Position | undefined;
  isFinished: boolean;
}

/** The ids that one call has written. An object has one for each type that it is written as. */
class WrittenIds {
  last = 0;
  readonly byObject = new Map<unknown, Visit[]>();
}

/** The error for a `ref` in an `anyOf`, where a choice that failed would have used up ids. */
export function refInAnyOf(): TypeError {
  return new TypeError("a choice of anyOf may not hold a ref; use union");
}

/** Null, or a value that keeps its identity: `[id, payload]` where it is first met, and `id` after that. */
export class RefCodec extends WrapperCodec {
  private readonly verdicts = new WeakMap<Codec, boolean>();

  constructor(inner: Codec) {
    super("ref", Role.Wrapper, [inner], []);
  }

  /** Whether an id that was given to a value of `type` may be used here. */
  private takesType(type: Codec): boolean {
    if (type === this.inner.resolve()) return true;
    if (!this.verdicts.has(type)) this.verdicts.set(type, isSameCodec(type, this.inner));
    return this.verdicts.get(type)!;
  }

  // Each link of a linked list keeps a frame of this method on the stack, so the checks are in other methods.
  override read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    if (reading.isChoosing) throw refInAnyOf();
    if (node.tag === Tag.Null) return null;
    if (isIntegerTag(node.tag)) return this.followId(reading, node);
    const referent = this.enterPair(reading, node, onCreated);
    if (referent === FAILED) return FAILED;
    referent.value = reading.read(this.inner, referent.payload, referent.onCreated);
    referent.exists = true;
    reading.leave();
    return referent.value;
  }

  /** Goes into `[id, payload]`, as far as the payload. */
  private enterPair(
    reading: Reading,
    node: Node,
    onCreated: OnContainerCreated | undefined,
  ): Referent | typeof FAILED {
    if (node.tag !== Tag.Array) return reading.refuse(node, this.wrongWireType());
    const pair = listElements(node);
    if (pair.length !== 2) {
      const found = ofLength(pair.length);
      return reading.refuse(node, new Refusal("invalid-value", "[id, payload]", undefined, found));
    }
    const referents = referentsOf(reading);
    if (referents.size === LARGEST_MAP) throw tooLarge(reading.placeOf(node), `${LARGEST_MAP} ids`);

    reading.enter(node);
    reading.walk.step = 0;
    const id = readNewId(reading, pair.at(0));
    if (id === FAILED) {
      reading.leave();
      return FAILED;
    }
    reading.walk.step = 1;
    const referent: Referent = {
      type: this.inner.resolve(),
      payload: pair.at(1),
      onCreated(container) {
        referent.exists = true;
        referent.value = container;
        onCreated?.(container);
      },
      exists: false,
      value: undefined,
    };
    referents.set(id, referent);
    return referent;
  }

  private followId(reading: Reading, node: Node): unknown {
    const referent = referentsOf(reading).get(idOf(reading, node));
    const refuse = (why: string): unknown =>
      refuseId(reading, node, "the id of an earlier value of this type", `, ${why}`);
    if (!referent) return refuse("which has not been seen");
    if (!this.takesType(referent.type)) return refuse("which belongs to another type");
    return referent.exists
      ? referent.value
      : refuse("whose value a custom descriptor has yet to make");
  }

  override write(writing: Writing, data: unknown): void {
    if (writing.isChoosing) throw refInAnyOf();
    const { walk, open } = writing;
    if (data === null) return writing.scalar(null);
    const ids = (writing.refs ??= new WrittenIds()) as WrittenIds;
    const earlier = ids.byObject.get(data) ?? [];
    const known = earlier.find(({ type }) => this.takesType(type));
    if (known) {
      // A conversion needs its whole input first, so this could not be read back.
      if (!known.isFinished && layerOf(this.inner, "custom")) throw cycle(walk.place());
      writing.keepAfter?.(known.position);
      return writing.scalar(known.id);
    }
    if (ids.last === LARGEST_MAP) throw tooLarge(walk.place(), `${LARGEST_MAP} ids`);
    const position = writing.position?.();
    const visit = { type: this.inner.resolve(), id: ++ids.last, position, isFinished: false };
    // A primitive has no identity to keep.
    if (Object(data) === data) ids.byObject.set(data, [...earlier, visit]);

    writing.begin(false);
    writing.beginElement(0);
    writing.scalar(visit.id);
    writing.beginElement(1);
    // A way back to an open container ends at an id, so it is no cycle.
    writing.open = undefined;
    writing.write(this.inner, data);
    writing.open = open;
    writing.end(false);
    visit.isFinished = true;
  }

  override expectedOnWire(): string {
    return "null, an id or [id, payload]";
  }

  override schema(context: SchemaContext): JSONSchema {
    const pair = tupleSchema([{ type: "integer" }, super.schema(context)]);
    return { anyOf: [{ type: "null" }, { type: "integer" }, pair] };
  }

  override isSameOnWire(): boolean {
    return false;
  }

  override wirePath(value: unknown, steps: readonly Step[]): Step[] {
    return steps.length === 0 ? [] : [1, ...super.wirePath(value, steps)];
  }
}

function idOf(reading: Reading, node: Node): string {
  return String(toBigInt(numeralOf(node), reading.locatorOf(node)));
}

function readNewId(reading: Reading, node: Node): string | typeof FAILED {
  if (!isIntegerTag(node.tag)) {
    return reading.refuse(node, new Refusal("wrong-type", "an integer id"));
  }
  const id = idOf(reading, node);
  return referentsOf(reading).has(id) ? refuseId(reading, node, "a new id", " again") : id;
}

function refuseId(reading: Reading, node: Node, expected: string, ending: string): typeof FAILED {
  const found = { shown: clip(idOf(reading, node)) + ending, redacted: `an id${ending}` };
  return reading.refuse(node, new Refusal("invalid-value", expected, undefined, found));
}
