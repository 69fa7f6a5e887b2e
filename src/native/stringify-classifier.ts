import type { Decimal } from "decimal.js";
import { builtInName, builtInBaseOf, rawTextOf } from "../data/built-ins";
import { Form, type Classifier } from "../data/classifier";
import { notFinite } from "../errors/data-errors";
import { mapMembers } from "../node/deep";
import { spellingOf, stringOf } from "../node/getters";
import { isNode, NODE_BRAND, type Node } from "../node/node";
import { Walk } from "../node/walk";
import { isDecimalPrototype, numeralOfDecimal } from "../number/exact";
import type { Numeral } from "../number/numeral";
import { isContainerTag, isNumberTag } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { engineStringify } from "../text/engine-json";

/** `JSON.stringify`'s replacer function. */
export type Replacer = {
  // As a method's, the parameters may be declared narrower, as replacers written for `JSON.stringify` do.
  replace(this: Record<string, unknown>, key: string, value: unknown): unknown;
}["replace"];

/** ECMAScript's SerializeJSONProperty, with the additions that `stringify` makes. */
export class StringifyClassifier implements Classifier {
  item: unknown = undefined;
  readonly seesScalars: boolean;

  constructor(
    private readonly replacer: Replacer | undefined,
    readonly keys: readonly string[] | undefined,
  ) {
    this.seesScalars = replacer !== undefined || keys !== undefined;
  }

  classify(given: unknown, at: Walk): Form {
    let item = isObject(given) ? this.prepare(given, at) : given;
    if (this.replacer) {
      const holder = (at.holder ?? { "": given }) as Record<string, unknown>;
      item = this.replacer.call(holder, String(at.step ?? ""), item);
    }
    return this.formOf(item, at);
  }

  keysOf(object: object): readonly string[] {
    return this.keys ?? Object.keys(object);
  }

  /** Calls `toJSON`, but not that of the types which are written exactly. */
  private prepare(given: object, at: Walk): unknown {
    const { toJSON } = given as { toJSON?: unknown };
    if (typeof toJSON !== "function") return given;
    const kind = kindOf(given);
    const isExact = kind === "JSONValue" || kind === "Decimal";
    const item: unknown = isExact ? given : toJSON.call(given, String(at.step ?? ""));
    const isLookedInto =
      (this.replacer || this.keys) && isObject(item) && kindOf(item) === "JSONValue";
    return isLookedInto ? unwrap(item as Node) : item;
  }

  private formOf(item: unknown, at: Walk): Form {
    this.item = item;
    switch (typeof item) {
      case "string":
        return Form.String;
      case "number":
        // As a numeral of its own, 1e20 would be written with ".0", and -0 with its sign.
        return this.number(
          Number.isSafeInteger(item)
            ? item + 0
            : Number.isFinite(item)
              ? engineStringify(item)
              : item,
          at,
        );
      case "boolean":
        return Form.Boolean;
      case "bigint":
        return Form.Number;
      case "object":
        return item === null ? Form.Null : this.formOfObject(item, at);
      default:
        this.item = null;
        return typeof at.step === "number" ? Form.Null : Form.Absent;
    }
  }

  private formOfObject(item: object, at: Walk): Form {
    if (Array.isArray(item)) return Form.Array;
    switch (kindOf(item)) {
      case "Object":
        return Form.Object;
      case "Bare": {
        const raw = rawTextOf(item);
        // The writer copies the spelling of a number as it stands, which is all that any raw text needs.
        return raw === undefined ? Form.Object : this.number(raw, at);
      }
      case "JSONValue":
        return Form.Node;
      case "Decimal":
        return this.number(numeralOfDecimal(item as Decimal), at);
      case "Map":
        return Form.Map;
      case "Set":
        return Form.Sequence;
      case "Number":
        return this.formOf(Number(item), at);
      case "String":
        return this.formOf(String(item), at);
      case "Boolean":
      case "BigInt":
        return this.formOf(item.valueOf(), at);
      default:
        return Form.Object;
    }
  }

  private number(numeral: Numeral, at: Walk): Form {
    if (typeof numeral === "number" && !Number.isFinite(numeral))
      throw notFinite(at.place(), numeral);
    this.item = numeral;
    return Form.Number;
  }
}

let kinds: WeakMap<object, string> | undefined;

/**
 * "JSONValue", "Decimal", the name of a built-in with hidden content, "Bare" with no prototype, or else "Object". It goes by the
 * prototype, so the one trap of a proxy that it calls and `JSON.stringify` does not is `getPrototypeOf`.
 */
function kindOf(item: object): string {
  const prototype: object | null = Object.getPrototypeOf(item);
  if (prototype === Object.prototype) return "Object";
  if (prototype === null) return "Bare";
  let kind = (kinds ??= new WeakMap()).get(prototype);
  if (kind === undefined) {
    const exactKind =
      NODE_BRAND in prototype ? "JSONValue" : isDecimalPrototype(prototype) ? "Decimal" : undefined;
    kinds.set(prototype, (kind = exactKind ?? builtInBaseOf(prototype) ?? "Object"));
  }
  if (kind === "JSONValue") return isNode(item) ? kind : "Object";
  // To inherit from a wrapper's prototype does not make an object a wrapper.
  return kind === "Number" || kind === "String" || kind === "Boolean" ? builtInName(item) : kind;
}

function isObject(item: unknown): item is object {
  return (typeof item === "object" && item !== null) || typeof item === "function";
}

/** One level of a node as plain data, so that a replacer sees inside it. A number that would change stays a node. */
function unwrap(node: Node): unknown {
  const { tag } = node;
  if (isContainerTag(tag)) return node.content ?? copyChildren(node);
  if (tag === Tag.String) return stringOf(node);
  if (!isNumberTag(tag)) return tag === Tag.Null ? null : tag === Tag.True;
  const spelling = spellingOf(node);
  return String(Number(spelling)) === spelling ? Number(spelling) : node;
}

function copyChildren(node: Node): Node[] | Map<string, Node> {
  if (node.tag === Tag.Array) return new Walk().mapElements(node, (element) => element);
  return mapMembers(node, new Walk(), (member) => member);
}
