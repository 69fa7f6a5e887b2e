/** Also true of another realm's plain objects, such as those outside Jest's sandbox. */
export function isPlainObject(item: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(item);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

/** The name in `[object Name]`, which holds across realms. */
export function builtInName(item: unknown): string {
  return Object.prototype.toString.call(item).slice(8, -1);
}
