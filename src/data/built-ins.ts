/** Also true of another realm's plain objects, such as those outside Jest's sandbox. */
export function isPlainObject(item: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(item);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

/**
 * The built-in classes whose content is no property, and so is lost unless they are known. Any class
 * can claim their names with `Symbol.toStringTag`, so each is told by a method that a plain object
 * lacks or does differently.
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
 * built-in's name, whatever its own `Symbol.toStringTag` says.
 */
export function builtInName(item: unknown): string {
  const name = tagName(item);
  if (typeof item !== "object" || item === null || !(Symbol.toStringTag in item)) return name;
  const prototype: object | null = Object.getPrototypeOf(item);
  // The search below would slow the writing of many small Maps by a quarter or more.
  if (prototype === Map.prototype || prototype === Set.prototype) return name;
  if (item instanceof Date) return "Date";
  const isClaimed = Object.hasOwn(HIDDEN_CONTENT, name);
  return hiddenContentOf(prototype) ?? (isClaimed ? "Object" : name);
}

/** The class with hidden content that a prototype belongs to or inherits from, if any. */
export function hiddenContentOf(prototype: object | null): string | undefined {
  for (; prototype !== null; prototype = Object.getPrototypeOf(prototype)) {
    const name = tagName(prototype);
    if (!Object.hasOwn(HIDDEN_CONTENT, name)) continue;
    const method = HIDDEN_CONTENT[name]!;
    if (Reflect.get(prototype, method) !== Reflect.get({}, method)) return name;
  }
  return undefined;
}

function tagName(item: unknown): string {
  return Object.prototype.toString.call(item).slice(8, -1);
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

/** Adds a property as `JSON.parse` does, where assigning might call a setter such as `__proto__`. */
export function defineMember(object: object, key: string, value: unknown): void {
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
