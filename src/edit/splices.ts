// Turns the edited tree back into text, or into the splices that make that text of the base text.

import { endAt, keyOf, startAt } from "../tape/cursor";
import { sliceOf } from "../text/units";
import type { Container, Fragment, Item } from "./container";
import { NEW } from "./gap";

/** Replaces `length` UTF-16 units at `offset` with `text`. */
export interface TextEdit {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
}

/** The text of a value as it now is. */
export function textOfFragment(fragment: Fragment): string {
  const { written, document, slot, container } = fragment;
  if (written !== undefined && !container?.isEdited) return written;
  const { text, tape } = document!;
  const start = startAt(tape, slot);
  const end = endAt(tape, slot);
  if (!container?.isEdited) return sliceOf(text, start, end);
  const base = container.isInBase ? text : "";
  const span = container.isInBase ? ([start, end] as const) : ([0, 0] as const);
  return applySplices(base, new Splicer(base).run(fragment, ...span), ...span);
}

/** The edits that turn the span from `start` to `end` of the base text into `root`. */
export function splicesOf(root: Fragment, base: string, start: number, end: number): TextEdit[] {
  return new Splicer(base).run(root, start, end);
}

/** The span from `start` to `end` of a text, with the edits, which lie inside it. */
export function applySplices(
  text: string,
  edits: readonly TextEdit[],
  start = 0,
  end = text.length,
): string {
  const parts: string[] = [];
  for (const edit of edits) {
    parts.push(sliceOf(text, start, edit.offset), edit.text);
    start = edit.offset + edit.length;
  }
  parts.push(sliceOf(text, start, end));
  return parts.join("");
}

/** A container that is being passed, and the id of its next item. */
interface OpenContainer {
  readonly container: Container;
  next: number;
}

/**
 * Passes over the edited text, and notes where it leaves the base text. Nothing that was read
 * changes its order, since a value that moves is written anew. It keeps its own stack, so that
 * text which could be edited can always be had.
 */
class Splicer {
  private readonly edits: TextEdit[] = [];
  private readonly open: OpenContainer[] = [];
  /** The end of the last span of the base text that was kept, and the new text since. */
  private kept = 0;
  private fresh = "";

  constructor(private readonly base: string) {}

  run(root: Fragment, start: number, end: number): TextEdit[] {
    this.kept = start;
    this.passValue(root, true);
    while (this.open.length > 0) this.passItem(this.open[this.open.length - 1]!);
    this.keep(end, end);
    return this.edits;
  }

  private passValue({ written, document, slot, container }: Fragment, isBase: boolean): void {
    if (container?.isEdited) {
      this.open.push({ container, next: container.firstId });
      this.pass(container, startAt(document!.tape, slot), container.gapStart(0));
    } else if (written !== undefined) {
      this.fresh += written;
    } else {
      const { text, tape } = document!;
      if (isBase) this.keep(startAt(tape, slot), endAt(tape, slot));
      else this.fresh += sliceOf(text, startAt(tape, slot), endAt(tape, slot));
    }
  }

  private passItem(current: OpenContainer): void {
    const { container } = current;
    const endId = container.slots.length;
    // Items that no edit has reached are one span, up to the next that one has.
    let id = current.next;
    let item: Item | undefined;
    while (!(item = container.reached(id)) && id !== endId) id++;
    if (id !== current.next)
      this.pass(container, container.gapStart(current.next), container.gapStart(id));

    if (!item?.gap) this.pass(container, container.gapStart(id), container.itemStart(id));
    for (const { text, offset } of item?.gap ?? []) {
      if (offset === NEW) this.fresh += text;
      else this.keep(offset, offset + text.length);
    }
    if (id === endId) {
      this.pass(container, container.itemStart(id), container.itemStart(id) + 1);
      this.open.pop();
    } else {
      current.next = item!.next;
      this.passKey(container, item!);
      this.passValue(item!.value, container.isInBase);
    }
  }

  private passKey(container: Container, { id, key, colon }: Item): void {
    if (key !== undefined) this.fresh += key.quoted + colon;
    if (id > container.slots.length || !container.isObject) return;
    const { tape } = container.document;
    const slot = container.slots[id]!;
    const start = key === undefined ? container.itemStart(id) : endAt(tape, keyOf(slot));
    this.pass(container, start, startAt(tape, slot));
  }

  /** Takes a span of the text that a container was read from. */
  private pass(container: Container, start: number, end: number): void {
    if (container.isInBase) this.keep(start, end);
    else this.fresh += sliceOf(container.document.text, start, end);
  }

  private keep(start: number, end: number): void {
    const { kept, fresh } = this;
    const length = start - kept;
    const isSame = length === fresh.length && (length === 0 || this.base.startsWith(fresh, kept));
    if (!isSame) this.edits.push({ offset: kept, length, text: fresh });
    this.fresh = "";
    this.kept = end;
  }
}
