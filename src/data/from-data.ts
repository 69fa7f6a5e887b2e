import { unsupportedValue } from "../errors/data-errors";
import type { Step } from "../errors/place";
import { tagOfNumeral } from "../node/getters";
import type { Node } from "../node/node";
import { Walk } from "../node/walk";
import { Tag } from "../tape/layout";
import type { Numeral } from "../tape/scalars";
import { DataClassifier, Form } from "./classifier";

/** Builds nodes for anything that `toJSON` can write. A node in the data is used as it is. */
export function fromData<N extends Node>(maker: N, data: unknown, path: Step[] = []): N {
  const classifier = new DataClassifier(undefined);
  const walk = new Walk(path);

  function build(item: unknown): N | undefined {
    const form = classifier.classify(item, walk);
    const found = classifier.item;
    switch (form) {
      case Form.Absent:
        return undefined;
      case Form.Null:
        return maker.make(Tag.Null, undefined);
      case Form.Boolean:
        return maker.make(found ? Tag.True : Tag.False, undefined);
      case Form.String:
        return maker.make(Tag.String, found);
      case Form.Number:
        return maker.make(tagOfNumeral(found as Numeral), found);
      case Form.Node:
        return found as N;
      case Form.Array:
      case Form.Sequence:
        return maker.make(Tag.Array, walk.mapElements(found, found as Iterable<unknown>, build));
      case Form.Object:
        return buildObject(found, Object.entries(found as object));
      case Form.Map:
        return buildObject(found, found as Map<string, unknown>);
    }
  }

  function buildObject(container: unknown, entries: Iterable<[string, unknown]>): N {
    const members = new Map<string, N>();
    walk.eachMember(container, entries, (key, item) => {
      const member = build(item);
      if (member) members.set(key, member);
    });
    return maker.make(Tag.Object, members);
  }

  const node = walk.run(() => build(data));
  if (!node) throw unsupportedValue(walk.place(), "undefined", "use null, or delete the key");
  return node;
}
