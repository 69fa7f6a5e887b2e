// The text as it has been edited so far, and the steps by which one call changes it.

import { kindError } from "../errors/data-errors";
import { JSONException } from "../errors/exceptions";
import { tooDeep, tooLarge, tooLong } from "../errors/limits";
import { redacting, type Path, type Place, type Step } from "../errors/place";
import { Expected } from "../errors/syntax-errors";
import { follow } from "../node/children";
import { nodeIn, placeOf, type Node } from "../node/node";
import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import type { PatchTarget, Site } from "../patch/patch-target";
import { copiedUnitsFor, RAISE_MAX_COPIED, UNITS_PER_COPIED_VALUE } from "../patch/run-patch";
import { endAt, isContainerTag, keyOf, startAt, tagAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { positionOf } from "../tape/locate";
import { rootOf } from "../value/json-value";
import { Container, fragmentAt, fragmentOf, Item, Journal, type Fragment } from "./container";
import { fileStyleOf, type FileStyle } from "./detect-style";
import { lengthOfGap } from "./gap";
import { closeUp } from "./gap-rules";
import { NO_ITEM } from "./item-index";
import { LayoutPlanner } from "./layout-planner";
import {
  CompactWriter,
  hasComment,
  isContainerText,
  layOut,
  reindent,
  type ContainerFormat,
} from "./new-text";
import { applySplices, splicesOf, textOfFragment, type TextEdit } from "./splices";

/** What an edit puts into the text. */
export type Content =
  | {
      readonly data: unknown;
      /** The steps through new containers to it. */
      readonly inside?: Path;
      /** It comes from the text and not from the caller, so it counts against `maxCopied`. */
      readonly isCopy?: true;
    }
  /** A value that moves keeps its text if that has comments. `indent` is that of its old line. */
  | { readonly text: string; readonly indent: string };

/** What lasts for one call. */
interface Call {
  readonly journal: Journal;
  readonly planner: LayoutPlanner;
  /** The most text that it may write, and how much it has. */
  allowed: number;
  written: number;
}

/** The text as the last call left it. Each form is made when it is first asked for. */
interface Snapshot {
  edits?: readonly TextEdit[];
  text?: string;
  document?: Document;
}

/** A getter or a `toJSON` method in the data has called back into the editor. */
function usedByOwnData(): TypeError {
  return new TypeError("an editor cannot be used by the data that it is writing");
}

export class Draft implements PatchTarget<Item, Content> {
  readonly root: Item;
  /** The length of the text, for `maxLength`. */
  length: number;
  private readonly writer: CompactWriter;
  /** For text that stands inside the document. */
  private readonly innerRules: Rules;
  private fileStyle: FileStyle | undefined = undefined;
  private running: Call | undefined = undefined;
  private current: Snapshot;

  constructor(
    private readonly first: Document,
    private readonly rules: Rules,
  ) {
    this.root = new Item(undefined, 0, 0, 0, fragmentAt(first, first.root));
    this.length = first.text.length;
    this.writer = new CompactWriter(rules);
    this.innerRules = { ...rules, containerRoot: false };
    this.current = { edits: [], text: first.text, document: first };
  }

  get edits(): readonly TextEdit[] {
    const { current } = this;
    if (current.edits) return current.edits;
    if (this.running?.journal.isEmpty === false) throw usedByOwnData();
    const { text, tape, root } = this.first;
    return (current.edits = splicesOf(
      this.root.value,
      text,
      startAt(tape, root),
      endAt(tape, root),
    ));
  }

  get text(): string {
    return (this.current.text ??= applySplices(this.first.text, this.edits));
  }

  get document(): Document {
    return (this.current.document ??= parseText(this.text, this.rules));
  }

  /** Runs one call, all or nothing. `maxCopied` bounds the text that a patch can make of little. */
  change(run: () => void, maxCopied = Infinity): void {
    if (this.running) throw usedByOwnData();
    const journal = new Journal();
    const planner = new LayoutPlanner(() => (this.fileStyle ??= fileStyleOf(this.first)));
    const allowed = copiedUnitsFor(maxCopied) + this.length;
    this.running = { journal, planner, allowed, written: 0 };
    try {
      run();
      if (this.length > this.rules.maxLength) throw this.tooLong([]);
      if (!journal.isEmpty) this.current = {};
    } catch (error) {
      journal.undo();
      throw error;
    } finally {
      this.running = undefined;
    }
  }

  private get call(): Call {
    return this.running!;
  }

  tagOf({ value }: Item): Tag {
    const { tape } = this.documentOf(value);
    return tagAt(tape, value.slot);
  }

  lengthOf(array: Item): number {
    return this.open(array).length;
  }

  childOf(item: Item, step: Step): Item | undefined {
    const fits = this.tagOf(item) === (typeof step === "string" ? Tag.Object : Tag.Array);
    return fits ? this.open(item).find(step) : undefined;
  }

  nodeOf({ value }: Item): Node {
    if (value.container?.isEdited) return rootOf(parseText(textOfFragment(value), this.innerRules));
    const document = this.documentOf(value);
    return nodeIn(document, value.slot, rootOf(document));
  }

  /** The position is that in the text before the call, where it is known. */
  placeOf({ value }: Item, path: Path): Place {
    let place: Place = { path };
    if (this.call.journal.isEmpty) place = placeOf(follow(rootOf(this.document), path, true)!);
    else if (value.document === this.first && this.current.document === this.first)
      place = positionOf(this.first, value.slot, path);
    return redacting(place, this.rules.redact);
  }

  given(data: Node): Content {
    return { data };
  }

  copied(data: Node): Content {
    return { data, isCopy: true };
  }

  moved(item: Item): Content {
    const text = textOfFragment(item.value);
    if (!hasComment(text)) return this.copied(this.nodeOf(item));
    return { text, indent: this.call.planner.indentAt(item) };
  }

  set(site: Site<Item>, content: Content): void {
    const { value: item, path } = site;
    if (!item) return this.insert(site, content);
    const text = this.write(content, item, path);
    this.noteChange(item.owner, text.length - textOfFragment(item.value).length);
    this.call.journal.assign(item, "value", fragmentOf(text));
  }

  /** Also adds a member, as the last. */
  insert({ parent, value, path }: Site<Item>, content: Content): void {
    const { planner, journal } = this.call;
    const container = this.open(parent!);
    const step = path.at(-1)!;
    const next = value ?? container.end;
    const gaps = planner.surroundingsBefore(container, next);
    const oldGap = container.gapBefore(next);
    this.noteChange(container, lengthOfGap(gaps[0]) + lengthOfGap(gaps[1]) - lengthOfGap(oldGap));
    // The item comes first, since its place decides the layout of its value.
    const item = container.add(step, next, fragmentOf(""), gaps, journal);
    if (typeof step === "string") {
      item.key = this.writer.quote(step);
      item.colon = planner.colon(container);
    }
    item.value = fragmentOf(this.write(content, item, path));
    this.noteChange(container, this.lengthOfItem(item));
  }

  remove({ value, path }: Site<Item>): void {
    const { planner, journal } = this.call;
    const container = value!.owner!;
    const step = path.at(-1)!;
    // A later step of this call follows the style from before the removal.
    planner.styleOf(container);
    for (const item of container.occurrencesOf(value!)) {
      const before = container.gapBefore(item);
      const after = container.gapAfter(item);
      const { id } = container.end;
      const gap = closeUp([before, after], item.previous !== id, item.next !== id);
      const taken = lengthOfGap(before) + this.lengthOfItem(item) + lengthOfGap(after);
      this.noteChange(container, lengthOfGap(gap) - taken);
      container.drop(item, step, gap, journal);
    }
    if (typeof step === "string") container.setKey(step, NO_ITEM, journal);
  }

  /** The new key is free. */
  rename(member: Item, oldKey: string, key: string): void {
    const { journal } = this.call;
    const container = member.owner!;
    const quoted = this.writer.quote(key);
    for (const item of container.occurrencesOf(member)) {
      this.noteChange(container, quoted.length - this.lengthOfKey(item));
      journal.assign(item, "key", quoted);
    }
    container.setKey(oldKey, NO_ITEM, journal);
    container.setKey(key, member.id, journal);
  }

  /** The text of `content` as the value of `item`, which `path` leads to. */
  private write(content: Content, item: Item, path: Path): string {
    const { call, rules, writer } = this;
    const checkLength = (length: number): void => {
      if (length > rules.maxLength) throw this.tooLong(path);
    };
    const check = (length: number): void => {
      checkLength(length);
      if (call.written + length <= call.allowed) return;
      throw tooLarge({ path }, `${call.allowed} UTF-16 units of new text`, RAISE_MAX_COPIED);
    };
    let text: string;
    if ("text" in content) {
      this.checkDepth(content.text, path);
      text = reindent(content.text, content.indent, call.planner.indentAt(item), check);
    } else {
      const { data, inside, isCopy } = content;
      const checkCompact = isCopy ? check : checkLength;
      text = writer.write(data, inside ? [...path, ...inside] : path, checkCompact);
      if (inside) text = writer.wrap(text, inside);
      // The limit is on what a small patch can multiply, so the caller's own data raises it.
      if (!isCopy) call.allowed += text.length * UNITS_PER_COPIED_VALUE;
      if (isContainerText(text)) text = layOut(text, this.formatAt(item), check);
      else if (!item.owner && rules.containerRoot) throw this.scalarRoot();
    }
    check(text.length);
    call.written += text.length;
    return text;
  }

  private formatAt(item: Item): ContainerFormat {
    // A new root follows the old one, which must be open for that.
    if (!item.owner && isContainerTag(this.tagOf(item))) this.open(item);
    return this.call.planner.formatAt(item);
  }

  private checkDepth(text: string, path: Path): void {
    const { maxDepth } = this.rules;
    try {
      parseText(text, { ...this.innerRules, maxDepth: maxDepth - path.length });
    } catch (error) {
      throw error instanceof JSONException ? tooDeep({ path }, maxDepth) : error;
    }
  }

  private scalarRoot(): JSONException {
    const note = "containerRoot is set";
    return kindError("wrong-type", { path: [] }, Expected.Container, "a scalar", note);
  }

  private tooLong(path: Path): JSONException {
    return tooLong({ path }, this.rules.maxLength);
  }

  private noteChange(container: Container | undefined, growth: number): void {
    const { journal } = this.call;
    if (journal.isEmpty) journal.assign<Draft, "length">(this, "length", this.length);
    this.length += growth;
    for (let at = container; at && !at.isEdited; at = at.holder.owner) at.isEdited = true;
  }

  private lengthOfItem(item: Item): number {
    const { owner, value } = item;
    return this.lengthOfKey(item) + owner!.colonOf(item).length + textOfFragment(value).length;
  }

  private lengthOfKey({ owner, id, key }: Item): number {
    if (key !== undefined || !owner!.isObject) return key?.length ?? 0;
    return endAt(owner!.document.tape, keyOf(owner!.slots[id]!)) - owner!.itemStart(id);
  }

  private documentOf(value: Fragment): Document {
    if (value.document) return value.document;
    const document = (value.document = parseText(value.written!, this.innerRules));
    value.slot = document.root;
    return document;
  }

  private open(item: Item): Container {
    const { value } = item;
    const document = this.documentOf(value);
    return (value.container ??= new Container(document, value.slot, item, document === this.first));
  }
}
