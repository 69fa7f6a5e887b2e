import { asTooDeep } from "../errors/limits";
import { checkLength } from "../number/convert";
import { areEqualNumbers, toExact, type ExactNumber } from "../number/numeral";
import { Tag } from "../tape/layout";
import { elementsOf, membersOf } from "./children";
import { isNumberTag } from "./getters";
import { locatorOf, numeralOf, placeOf, stringOf, type Node } from "./node";

export function areEqualNodes(a: Node, b: Node): boolean {
  try {
    return areEqual(a, b);
  } catch (error) {
    throw asTooDeep(error, () => placeOf(a));
  }
}

function areEqual(a: Node, b: Node): boolean {
  if (a === b) return true;
  if (isNumberTag(a.tag)) return isNumberTag(b.tag) && haveEqualNumbers(a, b);
  if (a.tag !== b.tag) return false;
  if (a.tag === Tag.String) return stringOf(a) === stringOf(b);
  if (a.tag === Tag.Array) {
    const ours = elementsOf(a);
    const theirs = elementsOf(b);
    return ours.length === theirs.length && ours.every((node, i) => areEqual(node, theirs[i]!));
  }
  return a.tag !== Tag.Object || haveEqualMembers(membersOf(a), membersOf(b));
}

function haveEqualMembers(ours: Map<string, Node>, theirs: Map<string, Node>): boolean {
  if (ours.size !== theirs.size) return false;
  for (const [key, node] of ours) {
    const other = theirs.get(key);
    if (other === undefined || !areEqual(node, other)) return false;
  }
  return true;
}

function haveEqualNumbers(a: Node, b: Node): boolean {
  const ours = String(numeralOf(a));
  const theirs = String(numeralOf(b));
  // NaN and the infinities have no digits to take apart, and so are equal only to themselves.
  return ours === theirs || areEqualNumbers(exactOf(a, ours), exactOf(b, theirs));
}

function exactOf(node: Node, spelling: string): ExactNumber {
  const exact = toExact(spelling);
  checkLength(exact.exponent, locatorOf(node));
  return exact;
}
