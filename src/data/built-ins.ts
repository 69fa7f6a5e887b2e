import { dataProperty } from "../errors/data-property";
import { isDigit, unitAt } from "../text/units";

/**
 * Also true of another realm's plain objects, such as those outside Jest's sandbox, and of an object
 * that inherits from an empty `Object.create(null)`, as Fastify's `request.query` does.
 */
export function isPlainObject(item: object): boolean {
  return isPlainPrototype(Object.getPrototypeOf(item));
}

export function isPlainPrototype(prototype: object | null): boolean {
  if (prototype === Object.prototype || prototype === null) return true;
  if (Object.getPrototypeOf(prototype) !== null) return false;
  return Object.hasOwn(prototype, "isPrototypeOf") || Reflect.ownKeys(prototype).length === 0;
}

/**
 * The built-in classes that keep their content outside their properties, and so would be written as `{}`.
 * Any class can claim such a name with `Symbol.toStringTag`, so each is listed with a method that
 * confirms it: one that a plain object lacks, or has in another version.
 */
const HIDDEN_CONTENT: Readonly<Record<string, string>> = {
  Map: "get",
  Set: "has",
  Number: "valueOf",
  String: "valueOf",
  Boolean: "valueOf",
  BigInt: "valueOf",
};

/**
 * The name in `[object Name]`, which holds across realms. A subclass of `Map` and its like has the
 * built-in's name, whatever its own `Symbol.toStringTag` says. A tag that only a getter gives, as a
 * typed array's does, counts as "Object".
 */
export function builtInName(item: unknown): string {
  if (!hasStringTag(item)) return stringTagOf(item);
  const prototype: object | null = Object.getPrototypeOf(item);
  // The search below would slow the writing of many small Maps by a quarter or more.
  if (prototype === Map.prototype) return "Map";
  if (prototype === Set.prototype) return "Set";
  if (item instanceof Date) return "Date";
  const name = stringTagOf(item);
  const isClaimed = Object.hasOwn(HIDDEN_CONTENT, name);
  return builtInBaseOf(prototype) ?? (isClaimed ? "Object" : name);
}

/** The name of the class in {@link HIDDEN_CONTENT} that a prototype belongs to or inherits from, if any. */
export function builtInBaseOf(prototype: object | null): string | undefined {
  for (let link = prototype; link !== null; link = Object.getPrototypeOf(link)) {
    const name = stringTagOf(link);
    if (hasMethodOf(name, link)) return name;
  }
  return prototype === null ? undefined : imitatedCollection(prototype);
}

/**
 * "Map" or "Set" for a class that stands in for one without extending it, as MobX's do. They say so
 * with a getter of the tag, which is the one getter that a test of type runs, and only for a class
 * that has a collection's methods.
 */
function imitatedCollection(prototype: object): string | undefined {
  if (!(Symbol.iterator in prototype && "has" in prototype && hasStringTag(prototype)))
    return undefined;
  try {
    const name: unknown = Reflect.get(prototype, Symbol.toStringTag);
    return (name === "Map" || name === "Set") && hasMethodOf(name, prototype) ? name : undefined;
  } catch {
    // The getter needs an instance, so its tag is no claim about the class.
    return undefined;
  }
}

/** Whether a prototype has the method that confirms the built-in class of that name. */
function hasMethodOf(name: string, prototype: object): boolean {
  if (!Object.hasOwn(HIDDEN_CONTENT, name)) return false;
  const method = HIDDEN_CONTENT[name]!;
  return dataProperty(prototype, method) !== dataProperty(Object.prototype, method);
}

function hasStringTag(item: unknown): item is object {
  const isObject = typeof item === "function" || (typeof item === "object" && item !== null);
  return isObject && Symbol.toStringTag in item;
}

function stringTagOf(item: unknown): string {
  if (!hasStringTag(item)) return Object.prototype.toString.call(item).slice(8, -1);
  const tag = dataProperty(item, Symbol.toStringTag);
  return typeof tag === "string" ? tag : "Object";
}

interface RawJSONSupport {
  rawJSON?(text: string): unknown;
  isRawJSON?(item: unknown): boolean;
}

/** `JSON`, with the two functions that only newer engines have. */
export const engineJSON: RawJSONSupport = JSON as RawJSONSupport;

/** The JSON text in a `JSON.rawJSON` object, or `undefined` for any other item. */
export function rawTextOf(item: unknown): string | undefined {
  return engineJSON.isRawJSON?.(item) ? (item as { rawJSON: string }).rawJSON : undefined;
}

/** ECMAScript's CreateDataProperty. It calls no setter, and leaves a frozen object as it is. */
export function createProperty(object: object, key: string, value: unknown): void {
  const descriptor = { value, writable: true, enumerable: true, configurable: true };
  // An inherited `get` or `set` would count. A descriptor with no prototype is slower, so it is the exception.
  if ("get" in descriptor || "set" in descriptor) Object.setPrototypeOf(descriptor, null);
  Reflect.defineProperty(object, key, descriptor);
}

const READ_ONLY = { __proto__: null, configurable: true } as PropertyDescriptor;

/** V8 makes a table by itself for an index of more digits. */
function isSparseIndex(object: object, key: string): boolean {
  return (
    key.length > 1 && key.length < 5 && isDigit(unitAt(key, 0)) && !(Number(key) - 1 in object)
  );
}

/** Adds a property as `JSON.parse` does, where assigning might call a setter such as `__proto__`. */
export function defineMember(object: object, key: string, value: unknown): void {
  // Assigning to "999" makes space for a thousand elements. After one that is read-only, V8 keeps them in a table.
  if (isSparseIndex(object, key)) Reflect.defineProperty(object, key, READ_ONLY);
  if (key in object) createProperty(object, key, value);
  else (object as Record<string, unknown>)[key] = value;
}

export function hasMethod(item: unknown, name: string | symbol): boolean {
  return (
    typeof (item as Record<string | symbol, unknown> | null | undefined)?.[name] === "function"
  );
}

export function isPromise(item: unknown): item is PromiseLike<unknown> {
  return hasMethod(item, "then");
}
