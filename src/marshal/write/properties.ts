// Which JavaScript objects have their content in properties, and which properties count as fields.

import { builtInName, isPlainObject } from "../../data/built-ins";
import { isNode, isSpreadNode, spreadNode, TAG } from "../../node/node";
import { Ancestors } from "../../node/walk";
import { isDecimal } from "../../number/exact";

/** What is needed here of an object's layout. */
interface Layout {
  readonly fields: readonly { readonly property: string }[];
  readonly rest: { readonly property: string } | undefined;
  readonly prototype: object;
}

/** Reads a field. A class's getter counts as a field, but what all objects inherit, such as `toString`, does not. */
export function propertyOf(object: object, key: string): unknown {
  if (key in Object.prototype && !Object.hasOwn(object, key)) return undefined;
  return (object as Record<string, unknown>)[key];
}

export function isObjectData(data: unknown): data is object {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

/** A spread `JSONValue` would pass for an object with no members. */
export function checkNotSpread(data: unknown): void {
  if (isObjectData(data) && !isNode(data) && isSpreadNode(data)) throw spreadNode();
}

/** Whether two values are the same, or are plain objects or arrays with the same content. It runs no getter. */
export function areEqualData(a: unknown, b: unknown, ancestors = new Ancestors()): boolean {
  if (Object.is(a, b)) return true;
  const isPlain = (data: unknown): data is object => Array.isArray(data) || isRecordData(data);
  if (!isPlain(a) || !isPlain(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) {
    return false;
  }
  const [keys, otherKeys] = [Reflect.ownKeys(a), Reflect.ownKeys(b)];
  if (keys.length !== otherKeys.length || !ancestors.enter(a)) return false;
  const areEqual = keys.every((key, index) => {
    if (key !== otherKeys[index]) return false;
    const [x, y] = [a, b].map((each) => Object.getOwnPropertyDescriptor(each, key)!);
    const areValues = Object.hasOwn(x!, "value") && Object.hasOwn(y!, "value");
    return (
      areValues && x!.enumerable === y!.enumerable && areEqualData(x!.value, y!.value, ancestors)
    );
  });
  ancestors.leave();
  return areEqual;
}

/** Only a plain object will do as a record: the content of any other, such as a `Map`, need not be in its keys. */
export function isRecordData(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && isPlainObject(data);
}

/**
 * Whether the declared fields may be read from an object. They may not if it keeps its content
 * elsewhere and has none of them: all its optional fields would pass for absent.
 */
export function suitsFields({ fields, rest, prototype }: Layout, object: object): boolean {
  if (isUsualFor(prototype, object)) return true;
  checkNotSpread(object);
  if (!hidesContent(object)) return true;
  if (prototype !== Object.prototype && Object.prototype.isPrototypeOf.call(prototype, object)) {
    return true;
  }
  const has = ({ property }: { property: string }): boolean =>
    Object.hasOwn(object, property) || (property in object && !(property in Object.prototype));
  // The getters of a `JSONValue` have names, such as `type`, that a field may share by chance.
  if (isNode(object)) return fields.length > 0 && fields.every(has);
  return fields.some(has) || (rest !== undefined && has(rest));
}

/** The quick test of {@link suitsFields}. An iterator's constructor may be `Object`. */
function isUsualFor(prototype: object, object: object): boolean {
  const { [Symbol.iterator]: iterator, [TAG]: tag } = object as Record<symbol, unknown>;
  return (
    object.constructor === prototype.constructor && iterator === undefined && tag === undefined
  );
}

/** The built-in classes that are neither iterable nor awaited, and yet hold data. */
const OPAQUE =
  /^(Date|RegExp|Weak(Map|Set|Ref)|(Shared)?ArrayBuffer|DataView|Number|Boolean|BigInt|Symbol|URL|Blob|File|Request|Response|ReadableStream)$/;

/** Whether an object keeps its content somewhere other than in its properties. */
export function hidesContent(object: object): boolean {
  if (isPlainObject(object)) return false;
  return (
    Symbol.iterator in object ||
    Symbol.asyncIterator in object ||
    "then" in object ||
    OPAQUE.test(builtInName(object)) ||
    isNode(object) ||
    isDecimal(object)
  );
}
