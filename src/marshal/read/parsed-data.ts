import { isPlainObject } from "../../data/built-ins";
import { Form, type Classifier } from "../../data/classifier";
import { unsupportedValue } from "../../errors/data-errors";
import { foundItem } from "../../errors/wording";
import { listChildren } from "../../node/child-lists";
import { numeralOf } from "../../node/getters";
import { isNode, type Node } from "../../node/node";
import type { Walk } from "../../node/walk";
import { isDecimal, numeralOfDecimal, toExact } from "../../number/exact";
import type { Numeral } from "../../number/numeral";
import { isContainerTag } from "../../tape/cursor";
import { JSONValue } from "../../value/json-value";
import { Refusal } from "../codec/refusal";
import type { ReadState } from "./read-state";

/** A double gives back any number of up to this many significant digits. */
const MOST_EXACT_DIGITS = 15;

/**
 * The rules for data that `JSON.parse` or `native.parse` has given. Unlike `new JSONValue`, they
 * convert nothing, since no parser gives a `Date` or a `Map`.
 */
export class ParsedDataClassifier implements Classifier {
  item: unknown = undefined;

  /** The nodes of the numbers that an earlier parser may have rounded. */
  readonly mayBeRounded = new Set<Node>();

  /** Only with `mindsDigits` does a number below 2^53 count as rounded: marking one is slow, and long floats are common. */
  constructor(private readonly mindsDigits: boolean) {}

  classify(item: unknown, at: Walk): Form {
    this.item = item;
    if (typeof item === "string") return Form.String;
    if (typeof item === "number" && Number.isFinite(item)) return this.formOfNumber(item);
    if (typeof item === "boolean") return Form.Boolean;
    if (typeof item === "bigint") return Form.Number;
    if (item === null) return Form.Null;
    if (item === undefined && typeof at.step === "string") return Form.Absent;
    if (Array.isArray(item)) return Form.Array;
    if (typeof item === "object" && isPlainObject(item)) return Form.Object;
    if (isNode(item)) return Form.Node;
    if (!isDecimal(item) || !item.isFinite()) throw unsupportedValue(at.place(), foundItem(item));
    this.item = numeralOfDecimal(item);
    return Form.Number;
  }

  keysOf(object: object): readonly string[] {
    return Object.keys(object);
  }

  private formOfNumber(number: number): Form {
    // The text may have had the integer -0.
    if (Object.is(number, -0)) this.item = "-0";
    const isLong = this.mindsDigits && toExact(String(number)).digits.length > MOST_EXACT_DIGITS;
    if (!isLong && !isUnsafeInteger(number)) return Form.Number;
    const node = new JSONValue(number);
    this.mayBeRounded.add(node);
    this.item = node;
    return Form.Node;
  }
}

export function isUnsafeInteger(numeral: Numeral): boolean {
  return Math.abs(Number(numeral)) > Number.MAX_SAFE_INTEGER;
}

/** Whether a node was made from a JavaScript number past 2^53. */
export function isRoundedInteger({ settings }: ReadState, node: Node): boolean {
  return settings.mayBeRounded?.has(node) === true && isUnsafeInteger(numeralOf(node));
}

export function refuseRounded(advice: string): Refusal {
  const note = `a JavaScript number this long may have been rounded, so ${advice}`;
  return new Refusal("out-of-range", "an exact number", note);
}

/** Notes a fault for each number past 2^53 in a value that is kept whole. Returns whether there was one. */
export function refusesRoundedInside(reading: ReadState, node: Node): boolean {
  if (!reading.settings.mayBeRounded?.size) return false;
  if (!isContainerTag(node.tag)) {
    const isRounded = isRoundedInteger(reading, node);
    if (isRounded)
      reading.refuse(node, refuseRounded("send it as a string, or read the text instead"));
    return isRounded;
  }
  const children = listChildren(node);
  let hasFailed = false;
  reading.walk.enter(node);
  for (let i = 0; i < children.length && !(hasFailed && reading.hasEnoughFaults); i++) {
    reading.walk.step = children.keys?.[i] ?? i;
    if (refusesRoundedInside(reading, children.at(i))) hasFailed = true;
  }
  reading.walk.leave();
  return hasFailed;
}
