import { createProperty } from "../data/built-ins";
import type { Data, NumberPolicy } from "../data/native-options";
import { toNative } from "../data/to-native";
import { redactThrown } from "../errors/data-errors";
import { asTooDeep, isStackOverflow } from "../errors/limits";
import { listElements, listMembers, MemberFinder } from "../node/child-lists";
import { placeOf, type Node } from "../node/node";
import { isDecimal } from "../number/exact";
import { isContainerTag } from "../tape/cursor";
import { textAt } from "../tape/document";
import { Tag } from "../tape/layout";
import { ownCopy } from "../text/units";

/**
 * `JSON.parse`'s reviver. As on newer engines, `context.source` is the text of a scalar
 * that no earlier call has replaced.
 */
export type Reviver = {
  /** As a method's, the parameters may be declared narrower, as revivers written for `JSON.parse` do. */
  revive(
    this: Record<string, unknown>,
    key: string,
    value: unknown,
    context: { source?: string },
  ): unknown;
}["revive"];

type Holder = Record<string, unknown>;

/** Turns `root` into plain data, and runs ECMAScript's InternalizeJSONProperty over that. */
export function revive(root: Node, policy: NumberPolicy, reviver: Reviver): Data {
  /** `node` is what the text has at this place, which the reviver may have replaced by now. */
  function visit(holder: Holder, key: string, node: Node | undefined): unknown {
    const value = holder[key];
    let source: string | undefined;
    if (Array.isArray(value)) {
      visitElements(value, node);
    } else if (Object(value) === value && !isDecimal(value)) {
      visitMembers(value as object, node);
    } else if (node && !isContainerTag(node.tag) && isSame(value, toNative(node, policy))) {
      source = ownCopy(textAt(node.document!, node.slot));
    }
    try {
      return reviver.call(holder, key, value, source === undefined ? {} : { source });
    } catch (error) {
      throw isStackOverflow(error) ? error : redactThrown(error, placeOf(node ?? root));
    }
  }

  function visitElements(array: unknown[], node: Node | undefined): void {
    const elements = node?.tag === Tag.Array ? listElements(node) : undefined;
    for (let i = 0, { length } = array; i < length; i++) {
      replace(array, String(i), elements && i < elements.length ? elements.at(i) : undefined);
    }
  }

  function visitMembers(object: object, node: Node | undefined): void {
    const members = node?.tag === Tag.Object ? new MemberFinder(listMembers(node)) : undefined;
    Object.keys(object).forEach((key, index) => replace(object, key, members?.find(key, index)));
  }

  function replace(holder: object, key: string, node: Node | undefined): void {
    const value = visit(holder as Holder, key, node);
    if (value === undefined) Reflect.deleteProperty(holder, key);
    else createProperty(holder, key, value);
  }

  const data = toNative(root, policy);
  try {
    return visit({ "": data }, "", root) as Data;
  } catch (error) {
    throw asTooDeep(error, () => placeOf(root));
  }
}

function isSame(value: unknown, parsed: Data): boolean {
  return isDecimal(value) && isDecimal(parsed) ? parsed.eq(value) : Object.is(value, parsed);
}
