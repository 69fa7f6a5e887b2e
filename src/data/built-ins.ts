/** Also true of another realm's plain objects, such as those outside Jest's sandbox. */
export function isPlainObject(item: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(item);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

/** The built-in classes whose content is no property, and so is lost unless they are known. */
const HAS_HIDDEN_CONTENT = /^(Map|Set|Number|String|Boolean|BigInt)$/;

/**
 * The name in `[object Name]`, which holds across realms. A subclass of `Map` and its like has the
 * built-in's name, whatever its own `Symbol.toStringTag` says.
 */
export function builtInName(item: unknown): string {
  const name = tagName(item);
  if (typeof item !== "object" || item === null || HAS_HIDDEN_CONTENT.test(name)) return name;
  if (!(Symbol.toStringTag in item)) return name;
  return hiddenContentOf(Object.getPrototypeOf(item)) ?? (item instanceof Date ? "Date" : name);
}

/** The class with hidden content that a prototype belongs to or inherits from, if any. */
export function hiddenContentOf(prototype: object | null): string | undefined {
  for (; prototype !== null; prototype = Object.getPrototypeOf(prototype)) {
    const name = tagName(prototype);
    if (HAS_HIDDEN_CONTENT.test(name)) return name;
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
  Reflect.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** Adds a property as `JSON.parse` does, where assigning might call a setter such as `__proto__`. */
export function defineMember(object: object, key: string, value: unknown): void {
  if (key in object) createProperty(object, key, value);
  else (object as Record<string, unknown>)[key] = value;
}
