/**
 * The value of an own or inherited property, or `undefined` if a getter would give it. Tests of a
 * value's type read properties in this way: a getter is the user's code, and one that uses a private
 * field throws when it is run on a prototype.
 */
export function dataProperty(object: object | null, key: PropertyKey): unknown {
  for (; object !== null; object = Object.getPrototypeOf(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor) return descriptor.value;
  }
  return undefined;
}
