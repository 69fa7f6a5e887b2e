// Turns the edited tree back into text, or into the splices that make that text of the first one.

import { endAt, keyOf, startAt } from "../tape/cursor";
import { sliceOf } from "../text/units";
import type { Container, Fragment, Item } from "./container";
import { NEW, type Piece } from "./gap";

/** Replaces `length` UTF-16 units at `offset` with `text`. */
export interface TextEdit {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
}

/** The text of a value as it now is. */
export function textOfFragment(fragment: Fragment): string {
  if (!fragment.container?.isEdited) return wholePiece(fragment, false).text;
  const parts: string[] = [];
  forEachPiece(fragment, false, ({ text }) => parts.push(text));
  return parts.join("");
}

/** The edits that turn the span from `start` to `end` of the first text into `root`. */
export function splicesOf(root: Fragment, first: string, start: number, end: number): TextEdit[] {
  const edits: TextEdit[] = [];
  let fresh: string[] = [];
  let kept = start;

  function skipTo(offset: number): void {
    const text = fresh.join("");
    const length = offset - kept;
    const isSame = length === text.length && first.startsWith(text, kept);
    if (!isSame) edits.push({ offset: kept, length, text });
    fresh = [];
  }

  // Nothing that was read changes its order: a value that moves is written anew.
  forEachPiece(root, true, ({ text, offset }) => {
    if (offset === NEW) {
      fresh.push(text);
    } else {
      if (offset > kept || fresh.length > 0) skipTo(offset);
      kept = offset + text.length;
    }
  });
  skipTo(end);
  return edits;
}

export function applySplices(text: string, edits: readonly TextEdit[]): string {
  const parts: string[] = [];
  let kept = 0;
  for (const edit of edits) {
    parts.push(sliceOf(text, kept, edit.offset), edit.text);
    kept = edit.offset + edit.length;
  }
  parts.push(sliceOf(text, kept, text.length));
  return parts.join("");
}

type Part = Piece | Container;

/** It keeps its own stack, so that text which could be edited can always be had. */
function forEachPiece(root: Fragment, isFirstText: boolean, visit: (piece: Piece) => void): void {
  const stack = [partOf(root, isFirstText)];
  for (let part = stack.pop(); part; part = stack.pop()) {
    if ("text" in part) visit(part);
    else for (const inner of partsOf(part).reverse()) stack.push(inner);
  }
}

function partOf(fragment: Fragment, isFirstText: boolean): Part {
  return fragment.container?.isEdited ? fragment.container : wholePiece(fragment, isFirstText);
}

function wholePiece({ written, document, slot }: Fragment, isFirstText: boolean): Piece {
  if (written !== undefined) return { text: written, offset: NEW };
  const { text, tape } = document!;
  const start = startAt(tape, slot);
  return { text: sliceOf(text, start, endAt(tape, slot)), offset: isFirstText ? start : NEW };
}

function partsOf(container: Container): Part[] {
  const { document, items, slots, isInFirstText } = container;
  const { text, tape } = document;
  const parts: Part[] = [];
  const keep = (start: number, end: number): number =>
    parts.push({ text: sliceOf(text, start, end), offset: isInFirstText ? start : NEW });

  function addItem(item: Item): void {
    const { id, key, colon } = item;
    if (key !== undefined) parts.push({ text: key + colon, offset: NEW });
    if (id < slots.length && container.isObject) {
      const start = key === undefined ? container.itemStart(id) : endAt(tape, keyOf(slots[id]!));
      keep(start, startAt(tape, slots[id]!));
    }
    parts.push(partOf(item.value, isInFirstText));
  }

  const { end } = container;
  const reached = Int32Array.from(items.keys()).sort();
  keep(startAt(tape, container.slot), container.gapStart(0));
  for (let id = end.next, at = 0; ;) {
    let item = items.get(id);
    if (!item) {
      // Items that no edit has reached are one span, up to the next that one has.
      while (reached[at]! < id) at++;
      item = items.get(reached[at]!)!;
      keep(container.gapStart(id), container.gapStart(item.id));
    }
    if (item.gap) for (const token of item.gap) parts.push(token);
    else keep(container.gapStart(item.id), container.itemStart(item.id));
    if (item === end) break;
    addItem(item);
    id = item.next;
  }
  keep(container.itemStart(end.id), endAt(tape, container.slot));
  return parts;
}
