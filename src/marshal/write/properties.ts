// Which JavaScript objects have their content in properties, and which properties count as fields.

import { builtInName, isPlainObject } from "../../data/built-ins";
import { isNode } from "../../node/node";
import { isDecimal } from "../../number/exact";
import { layerOf, type ObjectShape, type Shape } from "../shape/shape";

/** A class's getter counts as a field, but what all objects inherit, such as `toString`, does not. */
export function propertyOf(object: object, key: string): unknown {
  if (key in Object.prototype && !Object.hasOwn(object, key)) return undefined;
  return (object as Record<string, unknown>)[key];
}

/** Whether a member that is `undefined` is left out, rather than refused or converted. */
export function omitsUndefined(shape: Shape): boolean {
  const optional = layerOf(shape, "optional");
  if (optional === undefined) return false;
  return optional.fallback === undefined || omitsUndefined(optional.inner);
}

export function isObject(data: unknown): data is object {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

/** The content of anything else, such as a `Map`, need not be in its keys. */
export function isRecord(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && isPlainObject(data);
}

/**
 * Whether the declared fields may be read from an object. They may not if it keeps its content
 * elsewhere and nothing shows that it was meant: all its optional fields would pass for absent.
 */
export function suitsFields({ fields, prototype }: ObjectShape, object: object): boolean {
  if (isUsualFor(prototype, object) || !hidesContent(object)) return true;
  if (prototype !== Object.prototype && Object.prototype.isPrototypeOf.call(prototype, object)) {
    return true;
  }
  const isOwn = !isNode(object) && fields.some(({ property }) => Object.hasOwn(object, property));
  return isOwn || (fields.length > 0 && fields.every(({ property }) => property in object));
}

/** The quick test, which generated code repeats. An iterator's constructor may be `Object`. */
function isUsualFor(prototype: object, object: object): boolean {
  const iterator = (object as Partial<Iterable<unknown>>)[Symbol.iterator];
  return object.constructor === prototype.constructor && iterator === undefined;
}

/** The built-in classes that are neither iterable nor awaited, and yet hold data. */
const OPAQUE =
  /^(Date|RegExp|Weak(Map|Set|Ref)|(Shared)?ArrayBuffer|DataView|Number|Boolean|BigInt|Symbol|URL|Blob|File|Request|Response|ReadableStream)$/;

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
