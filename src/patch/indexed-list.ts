// A list that finds, inserts and removes at any index in logarithmic time. An array would move
// all the later items at each step, and so make a long patch quadratic.

/** The most items in a leaf, and the most parts in a branch. */
const WIDEST = 64;

/**
 * A node of a B-tree that counts its items. It has `parts` or `items` once it has been reached.
 * Until then it stands for the first items from `start` on.
 */
interface Part<T> {
  size: number;
  readonly start: number;
  parts: Part<T>[] | undefined;
  items: T[] | undefined;
}

/** A method that throws, as on a stack overflow, has left the items as they were. */
export class IndexedList<T> {
  private root: Part<T>;

  /** `firstItem` gives the items that the list starts with. It is asked only near those in use. */
  constructor(
    length: number,
    private readonly firstItem: (index: number) => T,
  ) {
    this.root = unreached(0, length);
  }

  get length(): number {
    return this.root.size;
  }

  at(index: number): T {
    const { items, offset } = this.find(index);
    return items[offset]!;
  }

  set(index: number, item: T): void {
    const { items, offset } = this.find(index);
    items[offset] = item;
  }

  insert(index: number, item: T): void {
    const { items, offset, way } = this.find(index);
    items.splice(offset, 0, item);
    for (let i = 0; i < way.length; i++) way[i]!.size++;
  }

  remove(index: number): void {
    const { items, offset, way } = this.find(index);
    items.splice(offset, 1);
    for (let i = 0; i < way.length; i++) way[i]!.size--;
  }

  toArray(): T[] {
    const all = new Array<T>(this.length);
    let at = 0;
    const collect = ({ size, start, parts, items }: Part<T>): void => {
      if (parts) return parts.forEach(collect);
      for (let i = 0; i < size; i++) all[at++] = items ? items[i]! : this.firstItem(start + i);
    };
    collect(this.root);
    return all;
  }

  /** The leaf for an index, or for the end, and the parts on the way. It splits those that are too wide. */
  private find(offset: number): { items: T[]; offset: number; way: Part<T>[] } {
    if (isTooWide(this.root)) this.root = branchOf(halvesOf(this.root));
    let part = this.root;
    const way = [part];
    for (let parts; (parts = this.reach(part).parts); way.push(part)) {
      for (let i = 0; ; offset -= parts[i++]!.size) {
        if (isTooWide(parts[i]!)) parts.splice(i, 1, ...halvesOf(parts[i]!));
        part = parts[i]!;
        if (offset < part.size || i === parts.length - 1) break;
      }
    }
    return { items: part.items!, offset, way };
  }

  private reach(part: Part<T>): Part<T> {
    const { size, start } = part;
    if (part.parts || part.items) return part;
    if (size <= WIDEST) {
      part.items = Array.from({ length: size }, (_, i) => this.firstItem(start + i));
    } else {
      const step = Math.max(WIDEST, Math.ceil(size / WIDEST));
      part.parts = Array.from({ length: Math.ceil(size / step) }, (_, i) =>
        unreached<T>(start + i * step, Math.min(step, size - i * step)),
      );
    }
    return part;
  }
}

function unreached<T>(start: number, size: number): Part<T> {
  return { size, start, parts: undefined, items: undefined };
}

function leafOf<T>(items: T[]): Part<T> {
  return { size: items.length, start: 0, parts: undefined, items };
}

function branchOf<T>(parts: Part<T>[]): Part<T> {
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  return { size, start: 0, parts, items: undefined };
}

function isTooWide<T>({ parts, items }: Part<T>): boolean {
  return ((parts ?? items)?.length ?? 0) > WIDEST;
}

function halvesOf<T>({ parts, items }: Part<T>): Part<T>[] {
  const half = WIDEST / 2;
  if (parts) return [branchOf(parts.slice(0, half)), branchOf(parts.slice(half))];
  return [leafOf(items!.slice(0, half)), leafOf(items!.slice(half))];
}
