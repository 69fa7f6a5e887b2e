/** Adds a property as `JSON.parse` does, where assigning might call a setter such as `__proto__`. */
export function defineMember(object: object, key: string, value: unknown): void {
  if (key in object) {
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  } else {
    (object as Record<string, unknown>)[key] = value;
  }
}
