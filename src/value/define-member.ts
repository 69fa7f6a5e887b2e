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
