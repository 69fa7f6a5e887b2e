import { unsupportedValue } from "../errors/data-errors";
import type { Path } from "../errors/place";
import { Trait, traitsOf, withTraits, type Node } from "../node/node";
import { Walk } from "../node/walk";
import type { Numeral } from "../number/numeral";
import { tagOfNumeral } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { DataClassifier, Form } from "./classifier";

/** Builds nodes for anything that `toJSON` can write. A node in the data is used as it is. */
export function fromData<N extends Node>(maker: N, data: unknown, path?: Path): N {
  const classifier = new DataClassifier(undefined);
  const redact = traitsOf(maker) & Trait.Redact;
  const walk = new Walk(path, redact !== 0);
  const make = (tag: Tag, content: unknown): N => withTraits(maker.make(tag, content), redact);

  function build(item: unknown): N | undefined {
    const form = classifier.classify(item, walk);
    const found = classifier.item;
    switch (form) {
      case Form.Absent:
      case Form.Pending:
        return undefined;
      case Form.Null:
        return make(Tag.Null, undefined);
      case Form.Boolean:
        return make(found ? Tag.True : Tag.False, undefined);
      case Form.String:
        return make(Tag.String, found);
      case Form.Number:
        return make(tagOfNumeral(found as Numeral), found);
      case Form.Node:
        return found as N;
      case Form.Array:
      case Form.Sequence:
        return make(Tag.Array, buildElements(found as Iterable<unknown>));
      case Form.Object:
        return buildObject(found, Object.entries(found as object));
      case Form.Map:
        return buildObject(found, found as Map<string, unknown>);
    }
  }

  function buildElements(items: Iterable<unknown>): N[] {
    const elements: N[] = [];
    walk.enter(items);
    for (const item of items) {
      walk.step = elements.length;
      elements.push(build(item)!);
    }
    walk.leave();
    return elements;
  }

  function buildObject(container: unknown, entries: Iterable<[string, unknown]>): N {
    const members = new Map<string, N>();
    walk.enter(container);
    for (const [key, item] of entries) {
      walk.step = key;
      const member = build(item);
      if (member) members.set(key, member);
    }
    walk.leave();
    return make(Tag.Object, members);
  }

  const node = walk.run(() => build(data));
  if (!node) throw unsupportedValue(walk.place(), "undefined", "use null, or delete the key");
  return node;
}
