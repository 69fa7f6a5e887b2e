// Work on all that is inside a node: mapping its members, and deep equality.

import { asTooDeep, LARGEST_MAP } from "../errors/limits";
import { checkLength } from "../number/convert";
import { areEqualNumbers, printsAs, toExact, type ExactNumber } from "../number/exact";
import { isContainerTag, isNumberTag } from "../tape/cursor";
import { isLongKey, LongKeyGuard } from "../tape/key-table";
import { Tag } from "../tape/layout";
import { TextBuilder } from "../text/text-builder";
import { ownCopy } from "../text/units";
import { listChildren, listElements, listMembers, MemberFinder } from "./child-lists";
import { tooManyMembers } from "./children";
import { numeralOf, stringOf, typeOf } from "./getters";
import { locatorOf, placeOf, State, stateOf, type Node } from "./node";
import type { Walk } from "./walk";

/** A new `Map`, with its own keys, and `visit`'s result for each member. */
export function mapMembers<N extends Node, T>(
  object: N,
  walk: Walk,
  visit: (member: N) => T,
): Map<string, T> {
  const members = listMembers(object);
  if (members.length > LARGEST_MAP) throw tooManyMembers(object);
  const results = new Map<string, T>();
  let guard: LongKeyGuard | undefined;
  walk.eachMember(object, members, (key, member) => {
    if (isLongKey(key) && stateOf(object) === State.Lazy)
      (guard ??= new LongKeyGuard()).admit(key, locatorOf(object));
    results.set(ownCopy(key), visit(member));
  });
  return results;
}

/** Key order is ignored, and numbers compare by exact value. */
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
  return !isContainerTag(a.tag) || haveEqualChildren(a, b, areEqual);
}

type Equality = (a: Node, b: Node) => boolean;

/** Compares two arrays element by element, or two objects key by key. */
export function haveEqualChildren(a: Node, b: Node, isEqual: Equality): boolean {
  return a.tag === Tag.Array ? haveEqualElements(a, b, isEqual) : haveEqualMembers(a, b, isEqual);
}

function haveEqualElements(a: Node, b: Node, isEqual: Equality): boolean {
  const ours = listElements(a);
  const theirs = listElements(b);
  if (ours.length !== theirs.length) return false;
  for (let i = 0; i < ours.length; i++) {
    if (!isEqual(ours.at(i), theirs.at(i))) return false;
  }
  return true;
}

function haveEqualMembers(a: Node, b: Node, isEqual: Equality): boolean {
  const ours = listMembers(a);
  const theirs = listMembers(b);
  if (ours.length !== theirs.length) return false;
  const finder = new MemberFinder(theirs);
  for (let i = 0; i < ours.length; i++) {
    const other = finder.find(ours.keys[i]!, i);
    if (other === undefined || !isEqual(ours.at(i), other)) return false;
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

/**
 * A text that two values share just if they are equal, where numbers are equal if `spell` gives
 * them one spelling. It serves to compare one value with many, and is no JSON.
 */
export function comparableText(root: Node, spell = spellExactly): string {
  const text = new TextBuilder();
  const writeString = (string: string): void => text.append(`${string.length}"${string}`);
  function write(node: Node): void {
    if (node.tag === Tag.String) return writeString(stringOf(node));
    if (isNumberTag(node.tag)) return text.append(`${spell(node)},`);
    text.append(typeOf(node));
    if (!isContainerTag(node.tag)) return;
    const children = listChildren(node);
    const keys = node.tag === Tag.Object ? children.keys : undefined;
    const order = keys?.map((_, i) => i).sort((i, j) => (keys[i]! < keys[j]! ? -1 : 1));
    for (let i = 0; i < children.length; i++) {
      if (keys) writeString(keys[order![i]!]!);
      write(children.at(order?.[i] ?? i));
    }
    text.append(";");
  }
  write(root);
  return text.take();
}

/** One spelling for each value that a number can have. */
export function spellExactly(number: Node): string {
  const numeral = numeralOf(number);
  const spelling = String(numeral);
  const double = Number(numeral);
  if (typeof numeral === "number" || printsAs(double, spelling)) return String(double);
  const { isNegative, digits, exponent, shift } = exactOf(number, spelling);
  return `~${isNegative ? "-" : ""}${digits}e${BigInt(exponent) + BigInt(shift)}`;
}
