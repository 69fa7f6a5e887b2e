import { LARGEST_MAP, tooLarge } from "../../errors/limits";
import { clip, ofLength } from "../../errors/wording";
import { listElements } from "../../node/child-lists";
import { numeralOf } from "../../node/getters";
import type { Node } from "../../node/node";
import { toBigInt } from "../../number/convert";
import { isIntegerTag } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { Refusal } from "../shape/refusal";
import { isTypeOfRef, resolve, type RefShape, type Shape } from "../shape/shape";
import { FAILED, type OnContainerCreated, type Reading } from "./reading";

/** What an id in the input stands for. */
interface Target {
  readonly type: Shape;
  readonly payload: Node;
  readonly onCreated: OnContainerCreated;
  /** False until there is a value, even an unfinished one, to refer to. */
  exists: boolean;
  value: unknown;
}

/** Reads the values of `ref`, and keeps the ids of one call. */
export class RefReader {
  /** By the id as a string, since V8 hashes a bigint by its lowest 64 bits alone. */
  private readonly targets = new Map<string, Target>();

  constructor(private readonly reading: Reading) {}

  // Each link of a list has a frame of this, so the checks stand apart.
  read(shape: RefShape, node: Node, onCreated: OnContainerCreated | undefined): unknown {
    if (node.tag === Tag.Null) return null;
    if (isIntegerTag(node.tag)) return this.follow(shape, node);
    const target = this.enter(shape, node, onCreated);
    if (target === FAILED) return FAILED;
    target.value = this.reading.read(shape.inner, target.payload, target.onCreated);
    target.exists = true;
    this.reading.leave();
    return target.value;
  }

  /** Goes into `[id, payload]`, as far as the payload. */
  private enter(
    shape: RefShape,
    node: Node,
    onCreated: OnContainerCreated | undefined,
  ): Target | typeof FAILED {
    const { reading } = this;
    if (node.tag !== Tag.Array) return reading.wrongType(shape, node);
    const pair = listElements(node);
    if (pair.length !== 2) {
      const found = ofLength(pair.length);
      return reading.refuse(node, new Refusal("invalid-value", "[id, payload]", undefined, found));
    }
    if (this.targets.size === LARGEST_MAP) {
      throw tooLarge(reading.placeOf(node), `${LARGEST_MAP} ids`);
    }

    reading.enter(node);
    reading.walk.step = 0;
    const id = this.newId(pair.at(0));
    if (id === FAILED) {
      reading.leave();
      return FAILED;
    }
    reading.walk.step = 1;
    const target: Target = {
      type: resolve(shape.inner),
      payload: pair.at(1),
      onCreated(container) {
        target.exists = true;
        target.value = container;
        onCreated?.(container);
      },
      exists: false,
      value: undefined,
    };
    this.targets.set(id, target);
    return target;
  }

  private newId(node: Node): string | typeof FAILED {
    if (!isIntegerTag(node.tag)) {
      return this.reading.refuse(node, new Refusal("wrong-type", "an integer id"));
    }
    const id = this.idOf(node);
    return this.targets.has(id) ? this.refuse(node, "a new id", id, " again") : id;
  }

  private follow(shape: RefShape, node: Node): unknown {
    const id = this.idOf(node);
    const target = this.targets.get(id);
    const refuse = (why: string): unknown =>
      this.refuse(node, "the id of an earlier value of this type", id, `, ${why}`);
    if (!target) return refuse("which has not been seen");
    if (!isTypeOfRef(shape, target.type)) return refuse("which belongs to another type");
    return target.exists ? target.value : refuse("whose value a custom descriptor has yet to make");
  }

  private idOf(node: Node): string {
    return String(toBigInt(numeralOf(node), this.reading.locatorOf(node)));
  }

  private refuse(node: Node, expected: string, id: string, ending: string): typeof FAILED {
    const found = { shown: clip(id) + ending, redacted: `an id${ending}` };
    return this.reading.refuse(node, new Refusal("invalid-value", expected, undefined, found));
  }
}
