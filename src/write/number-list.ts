/** More are written item by item, so that `toChars` stays lazy. */
const MOST_ITEMS = 1 << 16;
/** An array that fails is looked at again from each level inside it, so this bounds the wasted work. */
const DEEPEST = 3;

/**
 * Whether `items` are all numbers, or such arrays, that `JSON.stringify` spells as every style
 * does. It then writes them in one call, in about half the time that they take one by one.
 */
export function isNumberList(items: readonly unknown[], depthLeft: number): boolean {
  return roomAfter(items, Math.min(depthLeft, DEEPEST), MOST_ITEMS) >= 0;
}

/** What is left of `room` after these items; negative if they are no such list. */
function roomAfter(items: readonly unknown[], depthLeft: number, room: number): number {
  if (depthLeft <= 0 || items.length === 0) return -1;
  room -= items.length;
  for (let i = 0; i < items.length && room >= 0; i++) {
    const item = items[i];
    if (Array.isArray(item)) room = roomAfter(item, depthLeft - 1, room);
    else if (
      typeof item !== "number" ||
      !(Math.abs(item) <= Number.MAX_SAFE_INTEGER) ||
      Object.is(item, -0)
    )
      return -1;
  }
  return "toJSON" in items ? -1 : room;
}
