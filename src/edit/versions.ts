// The versions of an editor's text: its input, the base that the tree of edits stands on, and the
// current text. The base is the input until an update has made so many edits that it rebases.

import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import { endAt, startAt, ROOT } from "../tape/cursor";
import type { Document } from "../tape/document";
import { moveOffHeap } from "../text/text-builder";
import { parsedFragment, Item, prune } from "./container";
import type { Journal } from "./journal";
import { editsBetween, keptAfter, wholeOf, type KeptSpans } from "./kept-spans";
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
