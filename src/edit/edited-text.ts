// The text as it has been edited so far, and the changes that a call can make to it.

import { Expected } from "../errors/causes";
import { kindError } from "../errors/data-errors";
import { JSONException } from "../errors/exceptions";
import { tooDeep, tooLarge, tooLong } from "../errors/limits";
import { redacting, type Path, type Place, type Step } from "../errors/place";
import type { Found } from "../errors/wording";
import { describeNode } from "../node/getters";
import { nodeIn, placeOf, type Node } from "../node/node";
import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import { copiedUnitsFor, RAISE_MAX_COPIED, UNITS_PER_COPIED_VALUE } from "../patch/copy-limits";
import type { PatchTarget, Site } from "../patch/patch-target";
import { endAt, isContainerTag, keyOf, ROOT, tagAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { positionOf } from "../tape/locate";
import { Build } from "../text/build";
import { rootOf } from "../value/json-value";
import type { KeyComparer } from "../write/key-order";
import { putComments, takeComments, type ItemComments, type ItemGaps } from "./comments";
import { Container, NO_ITEM, writtenFragment, type Fragment, type Item } from "./container";
import { fileStyleOf, type FileStyle } from "./detect-style";
import { lengthOfGap } from "./gap";
import { closeUp, type Surroundings } from "./gap-rules";
import { Journal } from "./journal";
import { LayoutPlanner } from "./layout-planner";
import { sortRootMembers } from "./member-sorter";
import {
  CompactWriter,
  hasComment,
  isContainerText,
  layOut,
  reindent,
  type ContainerFormat,
} from "./new-text";
import { textOfFragment } from "./splices";
import { Versions } from "./versions";

/** What an edit puts into the text. */
export type Content = (
  | {
      readonly data: unknown;
      /** The steps from the place to the data, for each of which a new container is written. */
      readonly inside?: Path;
      /** It comes from the text and not from the caller, so it counts against `maxCopied`. */
      readonly isCopy?: true;
    }
  /** The text of a value that moves. `indent` is that of its old line, unless it stays in its array. */
  | { readonly text: string; readonly indent?: string }
) & { readonly comments?: ItemComments | undefined };

/** The state of one call of an editing method. */
interface Call {
  readonly journal: Journal;
  planner: LayoutPlanner;
  /** The most units of text that it may write, and how many it has written. */
  allowed: number;
  written: number;
  /** The changes that it has made since the last rebase. */
  changes: number;
  hasRebased: boolean;
}

// A change leaves up to 1.5 KB in the tree and the journal, and a rebase takes a pass over the text.

/** An update rebases after this many changes, or after one for so many units of text if that is more. */
const FEWEST_CHANGES_PER_REBASE = Build.HasLowThresholds ? 2 : 30_000;
const UNITS_PER_CHANGE_BEFORE_REBASE = 1600;

/** A getter or a `toJSON` method in the data has called back into the editor. */
function usedByOwnData(): TypeError {
  return new TypeError("an editor cannot be used by the data that it is writing");
}

export class EditedText implements PatchTarget<Item, Content> {
  readonly versions: Versions;
  /** The length of the text, for `maxLength`. */
  length: number;
  private readonly writer: CompactWriter;
  /** The rules for parsing a value inside the document, which may be a scalar. */
  private readonly innerRules: Rules;
  private fileStyle: FileStyle | undefined = undefined;
  private running: Call | undefined = undefined;
  /** The journal of a call that failed, until all of it is undone. */
  private failed: Journal | undefined = undefined;
  private readonly errorPasses = new PassBudget();

  constructor(
    input: Document,
    private readonly rules: Rules,
  ) {
    this.versions = new Versions(input, rules, () => {
      if (this.running?.journal.isEmpty === false) throw usedByOwnData();
      this.undoFailed();
    });
    this.length = input.text.length;
    this.writer = new CompactWriter(rules);
    this.innerRules = { ...rules, containerRoot: false };
  }

  get root(): Item {
    return this.versions.base.root;
  }

  /** Runs one call, all or nothing. `maxCopied` bounds the text that a short patch can make, by copies and their indents. */
  change(run: () => void, maxCopied = Infinity): void {
    if (this.running) throw usedByOwnData();
    this.undoFailed();
    this.errorPasses.addForEdit();
    const journal = new Journal();
    const allowed = copiedUnitsFor(maxCopied) + this.length;
    this.running = {
      journal,
      planner: this.newPlanner(),
      allowed,
      written: 0,
      changes: 0,
      hasRebased: false,
    };
    try {
      run();
      if (this.length > this.rules.maxLength) throw this.tooLong([]);
      // Otherwise the heap would hold the last of the edits beside two copies of a large text.
      if (this.running.hasRebased) this.rebase();
      if (!journal.isEmpty) this.versions.current = {};
    } catch (error) {
      this.failed = journal;
      this.undoFailed();
      throw error;
    } finally {
      this.running = undefined;
    }
  }

  /** Counts a change at `path`, and frees the tree of edits if this call has made it large. No item from before may be used again. */
  rebaseIfLarge(path: Path): void {
    const { call, length } = this;
    const isLarge =
      ++call.changes > Math.max(FEWEST_CHANGES_PER_REBASE, length / UNITS_PER_CHANGE_BEFORE_REBASE);
    if (!isLarge || length > this.rules.maxLength) return;
    // The containers around the change may be half rewritten, or empty, and no longer show their style.
    const styles = this.containersAround(path).map((each) => call.planner.styles.get(each));
    this.rebase();
    this.containersAround(path).forEach((each, depth) => {
      if (styles[depth]) call.planner.styles.set(each, styles[depth]);
    });
  }

  /** Outermost first. The last step of `path` need not lead to a value. */
  private containersAround(path: Path): Container[] {
    let item: Item | undefined = this.root;
    return path.map((step) => {
      const container = this.open(item!);
      item = container.find(step);
      return container;
    });
  }

  private rebase(): void {
    const { call, length } = this;
    call.changes = 0;
    call.hasRebased = true;
    call.planner = this.newPlanner();
    this.versions.rebase(call.journal);
    call.journal.assign<EditedText, "length">(this, "length", length);
  }

  /** Undoing can overflow the stack as the call did. Then the next use of the editor finishes it. */
  private undoFailed(): void {
    this.failed?.undo();
    this.failed = undefined;
  }

  private newPlanner(): LayoutPlanner {
    return new LayoutPlanner(() => (this.fileStyle ??= fileStyleOf(this.versions.input)));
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

  *keysOf(object: Item): Generator<string> {
    const container = this.open(object);
    for (const member of container) yield container.nameOf(member);
  }

  childOf(item: Item, step: Step): Item | undefined {
    const fits = this.tagOf(item) === (typeof step === "string" ? Tag.Object : Tag.Array);
    return fits ? this.open(item).find(step) : undefined;
  }

  nodeOf({ value }: Item): Node {
    if (value.container?.isEdited) return rootOf(parseText(textOfFragment(value), this.innerRules));
    return this.uneditedNodeOf(value);
  }

  describe({ value }: Item): Found {
    return describeNode(this.uneditedNodeOf(value));
  }

  /** The position is that in the text before the call, where it is known. */
  placeOf({ value }: Item, path: Path): Place {
    const { versions } = this;
    const { input } = versions;
    let place: Place = { path };
    if (value.document === input && versions.current.document === input)
      place = positionOf(input, value.slot, path);
    else if (
      this.call.journal.isEmpty &&
      (versions.current.document || this.errorPasses.tryPass(this.length))
    )
      place = placeOf(rootOf(versions.document).get(...path));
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
    const content = hasComment(text)
      ? { text, indent: this.call.planner.indentAt(item) }
      : this.copied(this.nodeOf(item));
    return { ...content, comments: this.takeComments(item, true) };
  }

  /**
   * Takes the comments beside an item out of the text, and if it `moves`, the lines above it.
   * The result also has the comments around its colon, which leave the text with the item.
   */
  takeComments(item: Item, moves: boolean): ItemComments | undefined {
    const taken = takeComments(gapsOf(item), item.owner!.colonOf(item), moves);
    if (taken) this.surround(item, taken.rest);
    return taken?.comments;
  }

  /** Puts the comments of moved content around its item. The root has no gaps, and so takes none. */
  private putComments(item: Item, { comments }: Content): void {
    if (!comments || !item.owner) return;
    const lines = this.call.planner.lineStartsIn(item.owner);
    this.call.written += this.surround(item, putComments(gapsOf(item), comments, lines));
  }

  /** Replaces the gaps around an item, and gives how much longer that makes the text. */
  private surround(item: Item, [before, after]: Surroundings): number {
    const { planner, journal } = this.call;
    const container = item.owner!;
    // A later change in this call follows the style from before this one.
    planner.styleOf(container);
    const old = lengthOfGap(container.gapBefore(item)) + lengthOfGap(container.gapAfter(item));
    const growth = lengthOfGap(before) + lengthOfGap(after) - old;
    this.noteChange(container, growth);
    journal.assign(item, "gap", before);
    journal.assign(container.item(item.next), "gap", after);
    return growth;
  }

  set(site: Site<Item>, content: Content): void {
    const { value: item, path } = site;
    if (!item) return this.insert(site, content);
    this.replaceText(item, this.write(content, item, path));
    this.putComments(item, content);
  }

  sort(object: Item, compare: KeyComparer): void {
    const text = textOfFragment(object.value);
    const indent = this.call.planner.indentAt(object);
    const sorted = sortRootMembers(parseText(text, this.innerRules), compare, indent);
    if (sorted !== text) this.replaceText(object, sorted);
  }

  private replaceText(item: Item, text: string): void {
    this.noteChange(item.owner, text.length - textOfFragment(item.value).length);
    this.call.journal.assign(item, "value", writtenFragment(text));
  }

  /** Adds an element, or a member as the last of its object. */
  insert({ parent, value, path }: Site<Item>, content: Content): void {
    const { planner, journal } = this.call;
    const container = this.open(parent!);
    const step = path.at(-1)!;
    const next = value ?? container.end;
    const gaps = planner.surroundingsBefore(container, next);
    const oldGap = container.gapBefore(next);
    this.noteChange(container, lengthOfGap(gaps[0]) + lengthOfGap(gaps[1]) - lengthOfGap(oldGap));
    // The item comes first, since its place decides the layout of its value.
    const item = container.add(step, next, writtenFragment(""), gaps, journal);
    if (typeof step === "string") {
      item.key = { name: step, quoted: this.writer.quote(step) };
      item.colon = planner.colon(container);
    }
    item.value = writtenFragment(this.write(content, item, path));
    this.noteChange(container, this.lengthOfItem(item));
    this.putComments(item, content);
  }

  remove({ value, path }: Site<Item>): void {
    const { planner, journal } = this.call;
    const container = value!.owner!;
    const step = path.at(-1)!;
    // A later change in this call follows the style from before the removal.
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

  /** The caller has checked that no member has the new key. */
  rename(member: Item, oldKey: string, key: string): void {
    const { journal } = this.call;
    const container = member.owner!;
    const quoted = this.writer.quote(key);
    for (const item of container.occurrencesOf(member)) {
      this.noteChange(container, quoted.length - this.lengthOfKey(item));
      journal.assign(item, "key", { name: key, quoted });
    }
    container.setKey(oldKey, NO_ITEM, journal);
    container.setKey(key, member.id, journal);
  }

  /** The text of `content` as the value of `item`, which `path` leads to. */
  private write(content: Content, item: Item, path: Path): string {
    const { call, rules, writer } = this;
    const checkMaxLength = (length: number): void => {
      if (length > rules.maxLength) throw this.tooLong(path);
    };
    const checkLimits = (length: number): void => {
      checkMaxLength(length);
      if (call.written + length <= call.allowed) return;
      throw tooLarge({ path }, `${call.allowed} UTF-16 units of new text`, RAISE_MAX_COPIED);
    };
    let text: string;
    if ("text" in content) {
      ({ text } = content);
      if (content.indent !== undefined) {
        this.checkDepth(text, path);
        text = reindent(text, content.indent, call.planner.indentAt(item), checkLimits);
      }
    } else {
      const { data, inside, isCopy } = content;
      const checkCompact = isCopy ? checkLimits : checkMaxLength;
      text = writer.write(data, inside ? [...path, ...inside] : path, checkCompact);
      if (inside) text = writer.wrap(text, inside);
      // The limit is on what a small patch can multiply, so the caller's own data raises it.
      if (!isCopy) call.allowed += text.length * UNITS_PER_COPIED_VALUE;
      if (isContainerText(text)) text = layOut(text, this.formatAt(item), checkLimits);
      else if (!item.owner && rules.containerRoot) throw this.scalarRoot();
    }
    checkLimits(text.length);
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

  /** Adds `growth` to the length of the text, and marks a container and those around it as edited. */
  private noteChange(container: Container | undefined, growth: number): void {
    const { journal } = this.call;
    if (journal.isEmpty) journal.assign<EditedText, "length">(this, "length", this.length);
    this.length += growth;
    for (let at = container; at && !at.isEdited; at = at.holder.owner)
      journal.assign(at, "isEdited", true);
  }

  private lengthOfItem(item: Item): number {
    const { owner, value } = item;
    return this.lengthOfKey(item) + owner!.colonOf(item).length + textOfFragment(value).length;
  }

  private lengthOfKey({ owner, id, key }: Item): number {
    if (key !== undefined || !owner!.isObject) return key?.quoted.length ?? 0;
    return endAt(owner!.document.tape, keyOf(owner!.slots[id]!)) - owner!.itemStart(id);
  }

  private uneditedNodeOf(value: Fragment): Node {
    const document = this.documentOf(value);
    return nodeIn(document, value.slot, rootOf(document));
  }

  private documentOf(value: Fragment): Document {
    if (value.document) return value.document;
    const document = (value.document = parseText(value.written!, this.innerRules));
    value.slot = ROOT;
    return document;
  }

  private open(item: Item): Container {
    const { value } = item;
    const document = this.documentOf(value);
    const isBase = document === this.versions.base.document;
    return (value.container ??= new Container(document, value.slot, item, isBase));
  }
}

function gapsOf(item: Item): ItemGaps {
  const container = item.owner!;
  const around = [container.gapBefore(item), container.gapAfter(item)] as const;
  return { around, hasNext: item.next !== container.end.id };
}

// The line of an error takes a pass over the text, if that has changed. A loop of edits that catches
// errors would so take quadratic time, and these passes therefore draw on a budget.

const FIRST_UNITS = 1 << 22;
/** The budget may be overdrawn by this many passes, so that the first errors in a text of any length have lines. */
const OVERDRAWN_PASSES = 8;
/** Each edit adds this much, which takes about as long to read as an exception takes to make. */
const UNITS_PER_EDIT = 1024;

/** How many units of text an editor may still read to find the lines of errors. */
class PassBudget {
  private units = FIRST_UNITS;

  addForEdit(): void {
    this.units += UNITS_PER_EDIT;
  }

  /** Pays for a pass over a text of this length, or gives false. */
  tryPass(length: number): boolean {
    if (this.units < -OVERDRAWN_PASSES * length) return false;
    this.units -= length;
    return true;
  }
}
