// The versions of an editor's text: its input, the base that the tree of edits stands on, and the
// current text. The base is the input until an update has made so many edits that it rebases.

import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import { endAt, ROOT, startAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { moveOffHeap } from "../text/text-builder";
import { sliceOf } from "../text/units";
import { Item, parsedFragment, prune } from "./container";
import type { Journal } from "./journal";
import { applySplices, splicesOf, type TextEdit } from "./splices";

interface Base {
  readonly document: Document;
  readonly root: Item;
  /** The spans of the input that its text still has; `undefined` if it is the input. */
  readonly kept: KeptSpans | undefined;
}

/** The text as the last call left it. Each form is made when it is first asked for. */
interface Current {
  /** The edits that turn the base's text into it. */
  splices?: readonly TextEdit[];
  /** The edits that turn the input into it. */
  edits?: readonly TextEdit[];
  text?: string;
  document?: Document;
}

export class Versions {
  base: Base;
  current: Current;

  /** `checkTree` throws if the tree is not as the last call left it. */
  constructor(
    readonly input: Document,
    private readonly rules: Rules,
    private readonly checkTree: () => void,
  ) {
    this.base = baseOf(input, undefined);
    this.current = { edits: [], text: input.text, document: input };
  }

  /** The edits that turn the input into the current text. */
  get edits(): readonly TextEdit[] {
    if (this.current.edits) return this.current.edits;
    const { splices } = this;
    const { kept } = this.base;
    const edits = kept && editsBetween(keptAfter(kept, splices), this.input.text, this.text);
    return (this.current.edits = edits ?? splices);
  }

  get text(): string {
    if (this.current.text !== undefined) return this.current.text;
    const { splices } = this;
    return (this.current.text = applySplices(this.base.document.text, splices));
  }

  get document(): Document {
    return (this.current.document ??= parseText(this.text, this.rules));
  }

  /**
   * Makes the edited text the base, which frees the tree of edits. The journal is played back, and
   * then holds only that one change. No item from before may be used again.
   */
  rebase(journal: Journal): void {
    const { document, kept = wholeOf(this.input.text) } = this.base;
    const splices = splicesIn(this.base);
    // The tree goes first, to make room. A failure returns to the base that this restores.
    journal.undo();
    prune(this.base.root.value);
    // The heap already holds the input and the caller's data, and the next rebase needs room for a copy.
    const text = moveOffHeap(applySplices(document.text, splices));
    const base = baseOf(parseText(text, this.rules), keptAfter(kept, splices));
    journal.assign<Versions, "base">(this, "base", base);
  }

  private get splices(): readonly TextEdit[] {
    this.checkTree();
    return (this.current.splices ??= splicesIn(this.base));
  }
}

function baseOf(document: Document, kept: KeptSpans | undefined): Base {
  const root = new Item(undefined, 0, 0, 0, parsedFragment(document, ROOT));
  return { document, root, kept };
}

function splicesIn({ document: { text, tape }, root }: Base): TextEdit[] {
  return splicesOf(root.value, text, startAt(tape, ROOT), endAt(tape, ROOT));
}

// Remembers what is left of the editor's input in a later text, in far less memory than the edits take.

/** Three numbers for each span, in order: its offset in the input, its offset in the later text, and its length. */
type KeptSpans = Int32Array;

function wholeOf(input: string): KeptSpans {
  return Int32Array.of(0, 0, input.length);
}

/** The spans that are left once the later text has had these edits. */
function keptAfter(spans: KeptSpans, edits: readonly TextEdit[]): KeptSpans {
  const kept = new Int32Array(spans.length + 3 * edits.length);
  let count = 0;
  let next = 0;
  /** How far the edits before `next` have shifted the text, and where the last of them ended. */
  let shift = 0;
  let editEnd = 0;
  for (let i = 0; i < spans.length; i += 3) {
    const start = spans[i + 1]!;
    const end = start + spans[i + 2]!;
    for (;;) {
      const edit = edits.at(next);
      const from = Math.max(start, editEnd);
      const to = Math.min(end, edit?.offset ?? end);
      if (from < to) {
        kept[count++] = spans[i]! + from - start;
        kept[count++] = from + shift;
        kept[count++] = to - from;
      }
      if (!edit || edit.offset >= end) break;
      shift += edit.text.length - edit.length;
      editEnd = edit.offset + edit.length;
      next++;
    }
  }
  return kept.subarray(0, count);
}

/** The edits that turn `input` into `text`: all that lies between the spans. */
function editsBetween(spans: KeptSpans, input: string, text: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let offset = 0;
  let start = 0;
  const addUpTo = (inputEnd: number, end: number): void => {
    const edit = { offset, length: inputEnd - offset, text: sliceOf(text, start, end) };
    if (edit.text !== sliceOf(input, offset, inputEnd)) edits.push(edit);
  };
  for (let i = 0; i < spans.length; i += 3) {
    addUpTo(spans[i]!, spans[i + 1]!);
    offset = spans[i]! + spans[i + 2]!;
    start = spans[i + 1]! + spans[i + 2]!;
  }
  addUpTo(input.length, text.length);
  return edits;
}
