// A list that finds, inserts and removes at any index in logarithmic time. An array would move
// all the later items at each step, and so make a long patch quadratic.

import { Build } from "../text/build";

/** The most items in a leaf, and the most children in a branch. */
const MOST_CHILDREN = Build.HasLowThresholds ? 4 : 64;

/**
 * A node of a B-tree that counts its items. It has `children` or `items` once an index in it has been used.
 * Until then it stands for `size` of the list's initial items, from `start` on.
 */
interface Subtree<T> {
  size: number;
  readonly start: number;
  children: Subtree<T>[] | undefined;
  items: T[] | undefined;
}

/** A method that throws, as on a stack overflow, has left the items as they were. */
export class IndexedList<T> {
  private root: Subtree<T>;

  /** `initialItem` gives the items that the list starts with. It is asked only near those in use. */
  constructor(
    length: number,
    private readonly initialItem: (index: number) => T,
  ) {
    this.root = untouched(0, length);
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
    const { items, offset, spine } = this.find(index);
    items.splice(offset, 0, item);
    for (let i = 0; i < spine.length; i++) spine[i]!.size++;
  }

  remove(index: number): void {
    const { items, offset, spine } = this.find(index);
    items.splice(offset, 1);
    for (let i = 0; i < spine.length; i++) spine[i]!.size--;
  }

  toArray(): T[] {
    const all = new Array<T>(this.length);
    let at = 0;
    const collect = ({ size, start, children, items }: Subtree<T>): void => {
      if (children) return children.forEach(collect);
      for (let i = 0; i < size; i++) all[at++] = items ? items[i]! : this.initialItem(start + i);
    };
    collect(this.root);
    return all;
  }

  /** The leaf for an index, or for the end, and the subtrees from the root to that leaf. It splits those that are too wide. */
  private find(offset: number): { items: T[]; offset: number; spine: Subtree<T>[] } {
    if (isTooWide(this.root)) this.root = branchOf(halvesOf(this.root));
    let subtree = this.root;
    const spine = [subtree];
    for (let children; (children = this.materialize(subtree).children); spine.push(subtree)) {
      for (let i = 0; ; offset -= children[i++]!.size) {
        if (isTooWide(children[i]!)) children.splice(i, 1, ...halvesOf(children[i]!));
        subtree = children[i]!;
        if (offset < subtree.size || i === children.length - 1) break;
      }
    }
    return { items: subtree.items!, offset, spine };
  }

  private materialize(subtree: Subtree<T>): Subtree<T> {
    const { size, start } = subtree;
    if (subtree.children || subtree.items) return subtree;
    if (size <= MOST_CHILDREN) {
      subtree.items = Array.from({ length: size }, (_, i) => this.initialItem(start + i));
    } else {
      const step = Math.max(MOST_CHILDREN, Math.ceil(size / MOST_CHILDREN));
      subtree.children = Array.from({ length: Math.ceil(size / step) }, (_, i) =>
        untouched<T>(start + i * step, Math.min(step, size - i * step)),
      );
    }
    return subtree;
  }
}

function untouched<T>(start: number, size: number): Subtree<T> {
  return { size, start, children: undefined, items: undefined };
}

function leafOf<T>(items: T[]): Subtree<T> {
  return { size: items.length, start: 0, children: undefined, items };
}

function branchOf<T>(children: Subtree<T>[]): Subtree<T> {
  const size = children.reduce((sum, subtree) => sum + subtree.size, 0);
  return { size, start: 0, children, items: undefined };
}

function isTooWide<T>({ children, items }: Subtree<T>): boolean {
  return ((children ?? items)?.length ?? 0) > MOST_CHILDREN;
}

function halvesOf<T>({ children, items }: Subtree<T>): Subtree<T>[] {
  const half = MOST_CHILDREN / 2;
  if (children) return [branchOf(children.slice(0, half)), branchOf(children.slice(half))];
  return [leafOf(items!.slice(0, half)), leafOf(items!.slice(half))];
}
