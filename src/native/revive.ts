import { createProperty } from "../data/built-ins";
import { toPolicy, type Data } from "../data/native-options";
import { toNative } from "../data/to-native";
import { asTooDeep } from "../errors/limits";
import { childOf } from "../node/children";
import { placeOf } from "../node/node";
import { isContainerTag } from "../tape/cursor";
import { textAt } from "../tape/document";
import { ownCopy } from "../text/units";
import type { JSONValue } from "../value/json-value";

/**
 * `JSON.parse`'s reviver. As on newer engines, `context.source` is the text of a scalar
 * that no earlier call has replaced.
 */
export type Reviver = {
  // As a method's, the parameters may be declared narrower, as revivers written for `JSON.parse` do.
  revive(
    this: Record<string, unknown>,
    key: string,
    value: unknown,
    context: { source?: string },
  ): unknown;
}["revive"];

type Holder = Record<string, unknown>;

/** ECMAScript's InternalizeJSONProperty, over the data that `root` was turned into. */
export function revive(data: Data, root: JSONValue, reviver: Reviver): Data {
  const policy = toPolicy();

  function visit(holder: Holder, key: string, node: JSONValue | undefined): unknown {
    const value = holder[key];
    if (Array.isArray(value)) {
      for (let i = 0, { length } = value; i < length; i++)
        replace(value, String(i), node && childOf(node, i));
    } else if (Object(value) === value) {
      for (const name of Object.keys(value as object))
        replace(value as object, name, node && childOf(node, name));
    } else if (node && !isContainerTag(node.tag) && Object.is(value, toNative(node, policy))) {
      return reviver.call(holder, key, value, { source: ownCopy(textAt(node.source!, node.slot)) });
    }
    return reviver.call(holder, key, value, {});
  }

  function replace(holder: object, key: string, node: JSONValue | undefined): void {
    const value = visit(holder as Holder, key, node);
    if (value === undefined) Reflect.deleteProperty(holder, key);
    else createProperty(holder, key, value);
  }

  try {
    return visit({ "": data }, "", root) as Data;
  } catch (error) {
    throw asTooDeep(error, () => placeOf(root));
  }
}
