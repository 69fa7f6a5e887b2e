import { isPlainObject } from "../../data/built-ins";
import { Form, type Classifier } from "../../data/classifier";
import { unsupportedValue } from "../../errors/data-errors";
import { foundItem } from "../../errors/wording";
import { isNode, type Node } from "../../node/node";
import type { Walk } from "../../node/walk";
import { isDecimal, numeralOfDecimal } from "../../number/exact";
import { JSONValue } from "../../value/json-value";

/**
 * The rules for data that `JSON.parse` or `native.parse` has given. Unlike `new JSONValue`, they
 * convert nothing, since no parser gives a `Date` or a `Map`.
 */
export class ParsedDataClassifier implements Classifier {
  item: unknown = undefined;

  /** `mayBeRounded` receives the nodes of the numbers that are too large to be sure of. */
  constructor(private readonly mayBeRounded: Set<Node>) {}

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
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return Form.Number;
    const node = new JSONValue(number);
    this.mayBeRounded.add(node);
    this.item = node;
    return Form.Node;
  }
}
