import { collidingKeys, redactThrown, unsupportedValue } from "../errors/data-errors";
import { outOfStack } from "../errors/limits";
import type { Path } from "../errors/place";
import { foundItem, mapFound } from "../errors/wording";
import { isAsyncSequence } from "../input/chunks";
import { isNode, isSpreadNode, spreadNode } from "../node/node";
import type { Walk } from "../node/walk";
import { isDecimal, numeralOfDecimal } from "../number/exact";
import { engineParse } from "../text/engine-json";
import { builtInName, hasMethod, isPlainPrototype, isPromise, rawTextOf } from "./built-ins";

/** What an item is written as. The comments give the type of {@link Classifier.item}. */
export const enum Form {
  /** A member that is left out. */
  Absent,
  Null,
  Boolean,
  String,
  /** A `Numeral`, which is an integer or a float by its own look. */
  Number,
  /** A `Node`. */
  Node,
  Array,
  /** An object whose own enumerable keys are its members. */
  Object,
  /** A `Map`, whose keys are yet to be checked. */
  Map,
  /** An iterable of elements. */
  Sequence,
  /** A promise, which only the awaiting writer's classifier finds. */
  Pending,
}

/** Decides what JavaScript data means as JSON. */
export interface Classifier {
  /** What the last call found is to be written. It stands here so that no call allocates. */
  readonly item: unknown;
  /** If set, just these keys are written of every `Map`, in this order. */
  readonly keys?: readonly string[] | undefined;
  /** If set, every item must be classified, even a plain string or number. */
  readonly seesScalars?: boolean;
  /** Only a member of an object may be {@link Form.Absent}. */
  classify(item: unknown, at: Walk): Form;
  /** The keys to write of an item that is a {@link Form.Object}. */
  keysOf(object: object, at: Walk): readonly string[];
}

/** The same `Map` if all its keys are strings; else a new one, with the digits of each integer as its key. */
export function withStringKeys(
  map: ReadonlyMap<unknown, unknown>,
  at: Walk,
): ReadonlyMap<string, unknown> {
  for (const key of map.keys()) if (typeof key !== "string") return spellKeys(map, at);
  return map as ReadonlyMap<string, unknown>;
}

function spellKeys(map: ReadonlyMap<unknown, unknown>, at: Walk): Map<string, unknown> {
  const members = new Map<string, unknown>();
  for (const [key, value] of map) {
    if (typeof key !== "string" && typeof key !== "bigint" && !Number.isSafeInteger(key)) {
      const found = mapFound(foundItem(key), (words) => `a Map with a key that is ${words}`);
      throw unsupportedValue(at.place(), found, "keys must be strings, safe integers or bigints");
    }
    if (members.has(String(key))) throw collidingKeys(at.place(), String(key));
    members.set(String(key), value);
  }
  return members;
}

/** Gives something to write in place of an item that is not plain data, or the item itself to decline. */
export type Converter = (item: unknown, path: Path) => unknown;

/** An item may be converted into one that needs converting, but not for ever. */
const MOST_CONVERSIONS = 1024;
const METHODS = ["toJSON", "marshal", "encode"] as const;

/** The rules of `toJSON` and `new JSONValue`. */
export class DataClassifier implements Classifier {
  item: unknown = undefined;

  constructor(private readonly convert: Converter | undefined) {}

  classify(item: unknown, at: Walk, conversions = 0): Form {
    if (conversions >= MOST_CONVERSIONS) throw outOfStack(at.place());
    this.item = item;
    let form: Form | undefined;
    if (typeof item !== "object" || item === null) {
      form = formOfPrimitive(item, at);
      if (form !== undefined) return form;
    } else if (Array.isArray(item)) {
      if (!hasOwnConversion(item)) return Form.Array;
      form = Form.Array;
    } else {
      const prototype: object | null = Object.getPrototypeOf(item);
      if (isPlainPrototype(prototype)) {
        if (typeof (item as { toJSON?: unknown }).toJSON !== "function")
          return this.formOfPlainObject(item, prototype, at);
        form = Form.Object;
      } else if (isNode(item)) {
        return Form.Node;
      }
    }
    return this.convertAndClassify(item, form, at, conversions);
  }

  /** `form` is that of plain data with a `toJSON`, about which `convert` is not asked. */
  private convertAndClassify(
    item: unknown,
    form: Form | undefined,
    at: Walk,
    conversions: number,
  ): Form {
    let next = form === undefined ? this.convertItem(item, at) : item;
    if (next === item) {
      if (isDecimal(item)) return this.found(Form.Number, numeralOfDecimal(item));
      next = callConversionMethod(item, at);
    }
    if (next !== item) return this.classify(next, at, conversions + 1);
    return this.found(form ?? this.formOfCollection(item) ?? refuseItem(item, at), item);
  }

  /** An object whose only content is an async iterator would pass for `{}`. */
  keysOf(object: object, at: Walk): readonly string[] {
    const keys = Object.keys(object);
    return keys.length === 0 && Symbol.asyncIterator in object ? refuseItem(object, at) : keys;
  }

  protected formOfPlainObject(item: object, prototype: object | null, at: Walk): Form {
    const raw = prototype === null ? rawTextOf(item) : undefined;
    return raw === undefined ? Form.Object : this.classifyRaw(raw, at);
  }

  protected convertItem(item: unknown, at: Walk): unknown {
    try {
      return this.convert ? this.convert(item, at.path) : item;
    } catch (error) {
      throw redactThrown(error, at.place());
    }
  }

  protected formOfCollection(item: unknown): Form | undefined {
    const name = builtInName(item);
    if (name === "Map") return Form.Map;
    const isTypedArray = ArrayBuffer.isView(item) && name !== "DataView";
    const isIterator = hasMethod(item, "next") && hasMethod(item, Symbol.iterator);
    return name === "Set" || isTypedArray || isIterator ? Form.Sequence : undefined;
  }

  private classifyRaw(text: string, at: Walk): Form {
    return /^[-\d]/.test(text)
      ? this.found(Form.Number, text)
      : this.classify(engineParse(text), at);
  }

  protected found(form: Form, item: unknown): Form {
    this.item = item;
    return form;
  }
}

function formOfPrimitive(item: unknown, at: Walk): Form | undefined {
  if (typeof item === "string") return Form.String;
  if (typeof item === "number" || typeof item === "bigint") return Form.Number;
  if (typeof item === "boolean") return Form.Boolean;
  if (item === null) return Form.Null;
  return item === undefined && typeof at.step === "string" ? Form.Absent : undefined;
}

/** Some old libraries give every array a `toJSON`, which returns text. That one is not called. */
function hasOwnConversion(array: unknown[]): boolean {
  const { toJSON } = array as { toJSON?: unknown };
  return typeof toJSON === "function" && toJSON !== Reflect.get(Array.prototype, "toJSON");
}

function callConversionMethod(item: unknown, at: Walk): unknown {
  const name = METHODS.find((method) => hasMethod(item, method));
  if (name === undefined) return item;
  // Its `toJSON` would say so too, but `redact` would hide that.
  if (isSpreadNode(Object(item))) throw spreadNode();
  // Its `toJSON` would give null.
  if (builtInName(item) === "Date" && Number.isNaN((item as Date).getTime())) {
    throw unsupportedValue(at.place(), "an invalid Date");
  }
  const methods = item as Record<string, (key?: string) => unknown>;
  let result: unknown;
  try {
    result = name === "toJSON" ? methods[name]!(String(at.step ?? "")) : methods[name]!();
  } catch (error) {
    throw redactThrown(error, at.place());
  }
  if (name === "toJSON" || !ArrayBuffer.isView(result) || !isBytes(result)) return result;
  const found = `an object whose ${name}() gives bytes`;
  throw unsupportedValue(
    at.place(),
    found,
    "that is another format; convert it, or give it a toJSON method",
  );
}

function isBytes(view: ArrayBufferView): boolean {
  return ((view as Uint8Array).BYTES_PER_ELEMENT ?? 1) === 1;
}

function refuseItem(item: unknown, at: Walk): never {
  throw unsupportedValue(at.place(), foundItem(item), hintFor(item, at.holder));
}

/** An async iterator that is a plain object is refused at its method `next`, so a function is judged by its holder. */
function hintFor(item: unknown, holder: unknown): string {
  if (item === undefined) return "use null";
  const owner = typeof item === "function" ? holder : item;
  const mustWait = isPromise(owner) || isAsyncSequence(owner);
  return mustWait
    ? "writeJSONAsync of std-json/stream waits for it"
    : "convert it, or give it a toJSON method";
}
