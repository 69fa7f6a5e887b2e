import { DataClassifier, Form, withStringKeys, type Classifier } from "../data/classifier";
import { unsupportedValue } from "../errors/data-errors";
import type { Path } from "../errors/place";
import { storeChild } from "../node/children";
import { detachedNode, Trait, traitsOf, type Node } from "../node/node";
import { Walk } from "../node/walk";
import type { Numeral } from "../number/numeral";
import { tagOfNumeral } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { NodeBudget, Packer, type NodeBuilder } from "./packer";

/** Builds nodes, with the traits of `maker`, for anything that `toJSON` can write. A node in the data is used as it is. */
export function fromData<N extends Node>(
  maker: N,
  data: unknown,
  path?: Path,
  classifier: Classifier = new DataClassifier(undefined),
): N {
  const traits = traitsOf(maker);
  const walk = new Walk(path, (traits & Trait.Redact) !== 0);
  const builder = new TreeBuilder(maker, traits, classifier, walk);
  const node = walk.run(() => builder.build(data));
  if (!node) throw unsupportedValue(walk.place(), "undefined", "use null, or delete the key");
  return node;
}

class TreeBuilder<N extends Node> implements NodeBuilder<N> {
  readonly budget = new NodeBudget();
  readonly copiesNodes = false;

  constructor(
    readonly maker: N,
    private readonly traits: number,
    readonly classifier: Classifier,
    readonly walk: Walk,
  ) {}

  build(item: unknown): N | undefined {
    if (typeof item === "string" && !this.classifier.seesScalars)
      return this.make(Tag.String, item);
    return this.buildClassified(this.classifier.classify(item, this.walk), this.classifier.item);
  }

  buildClassified(form: Form, item: unknown): N | undefined {
    switch (form) {
      case Form.String:
        return this.make(Tag.String, item);
      case Form.Number:
        return this.make(tagOfNumeral(item as Numeral), item);
      case Form.Null:
        return this.make(Tag.Null, undefined);
      case Form.Boolean:
        return this.make(item ? Tag.True : Tag.False, undefined);
      case Form.Node:
        return item as N;
      case Form.Object: {
        const keys = this.classifier.keysOf(item as object, this.walk);
        if (!this.budget.trySpend(keys.length)) return this.pack(form, item);
        return this.buildObject(item as object, keys, undefined);
      }
      case Form.Map: {
        if (!this.budget.trySpend((item as Map<unknown, unknown>).size))
          return this.pack(form, item);
        const map = withStringKeys(item as Map<unknown, unknown>, this.walk);
        return this.buildObject(item as object, [...map.keys()], [...map.values()]);
      }
      case Form.Array:
        if (!this.budget.trySpend((item as unknown[]).length)) return this.pack(form, item);
        return this.buildArray(item as unknown[]);
      case Form.Sequence:
        return this.buildSequence(item as Iterable<unknown>);
      case Form.Absent:
      case Form.Pending:
        return undefined;
    }
  }

  private make(tag: Tag, content: unknown): N {
    return detachedNode(this.maker, tag, content, this.traits);
  }

  private buildArray(items: readonly unknown[]): N {
    const { walk } = this;
    const elements = new Array<N>(items.length);
    walk.enter(items);
    for (let i = 0; i < elements.length; i++) elements[i] = this.build(items[(walk.step = i)])!;
    walk.leave();
    return this.make(Tag.Array, elements);
  }

  /** The length is not known, so the budget may end on the way. */
  private buildSequence(items: Iterable<unknown>): N {
    const { walk } = this;
    const elements: N[] = [];
    const iterator = items[Symbol.iterator]();
    let isDone = false;
    walk.enter(items);
    while (this.budget.trySpend(1)) {
      const next = iterator.next();
      if ((isDone = Boolean(next.done))) break;
      walk.step = elements.length;
      try {
        elements.push(this.build(next.value)!);
      } catch (error) {
        closeAfterFailure(iterator);
        throw error;
      }
    }
    walk.leave();
    if (isDone) return this.make(Tag.Array, elements);
    // Nulls stand in for the elements so far, so that the rest keep their indexes in errors.
    const array = this.pack(Form.Sequence, items, afterNulls(elements.length, iterator));
    elements.forEach((element, index) => storeChild(array, index, element));
    return array;
  }

  /** Without `values`, the members are read from `holder`. */
  private buildObject(holder: object, keys: readonly string[], values: unknown[] | undefined): N {
    const { walk } = this;
    const members = new Map<string, N>();
    walk.enter(holder);
    for (let i = 0; i < keys.length; i++) {
      const key = (walk.step = keys[i]!);
      const member = this.build(values ? values[i] : (holder as Record<string, unknown>)[key]);
      if (member) members.set(key, member);
    }
    walk.leave();
    return this.make(Tag.Object, members);
  }

  private pack(form: Form, container: unknown, content?: unknown): N {
    return new Packer(this, this.traits, form, container).pack(content);
  }
}

function closeAfterFailure(iterator: Iterator<unknown>): void {
  try {
    iterator.return?.();
  } catch {
    // As in `for…of`, the earlier error is the one to report.
  }
}

function* afterNulls(count: number, rest: Iterator<unknown>): Generator<unknown> {
  for (let i = 0; i < count; i++) yield null;
  yield* { [Symbol.iterator]: () => rest };
}
