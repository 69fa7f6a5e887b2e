// Reads a stream by a descriptor. Only objects, arrays, records and strings are built as they arrive.
// Every other value is left until it has ended, and then goes to the interpreter, once.

import type { Data } from "../../data/native-options";
import type { LineCounter, Path, Step } from "../../errors/place";
import type { Node } from "../../node/node";
import { expandFlags, type JSONOptions } from "../../parse/parse-options";
import { Event, isContainerEnd, isContainerStart } from "../../stream/engine/machine";
import { GrowingValue } from "../../stream/partial/growing-value";
import { PartialParser, type PartialParserOptions } from "../../stream/partial/partial-parser";
import { Flag, Tag } from "../../tape/layout";
import { JSONValue } from "../../value/json-value";
import type { Codec, DraftContainer, DraftChild, GetNode } from "../codec/codec";
import type { UnionCodec } from "../kinds/containers/union";
import type { CheckedCodec } from "../kinds/wrappers/callbacks";
import { KeptText } from "./kept-text";
import { EndedValueReader } from "./ended-value-reader";

/** The wrappers whose draft is that of the type inside. */
const SEE_THROUGH_KINDS = ["optional", "nullable", "lazy", "meta", "checked"];

/** A codec without the wrappers that drafts see through, and the `checked` ones among those. */
interface Unwrapped {
  readonly core: Codec;
  /** The innermost first. */
  readonly checks: readonly CheckedCodec[];
}

function unwrapForDraft(codec: Codec): Unwrapped {
  if (!SEE_THROUGH_KINDS.includes(codec.kind)) {
    return { core: codec, checks: [] };
  }
  const { core, checks } = unwrapForDraft(codec.layers()[0] ?? codec.resolve());
  return { core, checks: codec.kind === "checked" ? [...checks, codec as CheckedCodec] : checks };
}

/** A container that is being built. */
interface OpenDraft {
  readonly start: number;
  readonly container: DraftContainer;
  readonly checks: readonly CheckedCodec[];
  /** The members that belong to a `rest`. */
  others: GrowingValue | undefined;
}

/** A container that is not shown before it ends or, for a union, before its tag is whole. */
interface HeldValue {
  readonly start: number;
  /** The depth of the machine outside it. */
  readonly depth: number;
  /** Set while the tag of a union is awaited. */
  union: AwaitedUnion | undefined;
}

interface AwaitedUnion extends Unwrapped {
  readonly core: UnionCodec;
  /** The members that have ended, and where the one in hand starts. */
  readonly members: { key: string; start: number; end: number }[];
  memberStart: number;
}

export class DraftParser extends PartialParser {
  private readonly text: KeptText;
  private reader: EndedValueReader;
  private readonly root: DraftChild;
  private readonly open: OpenDraft[] = [];
  private held: HeldValue | undefined = undefined;
  /** The value in hand is in the draft already, in an early form. */
  private isShown = false;
  private readonly unwrapped = new Map<Codec, Unwrapped>();
  /** Any node will do here: it serves only to make others. */
  private readonly maker: Node = new JSONValue();

  constructor(codec: Codec, options: PartialParserOptions | JSONOptions | undefined) {
    const { duplicateKeys = "error", ...others } = expandFlags(options);
    super({ ...others, duplicateKeys });
    this.text = new KeptText(this.machine.rules);
    this.reader = new EndedValueReader(this.machine.rules);
    this.root = { codec };
  }

  protected override feedText(text: string): void {
    this.text.append(text);
    super.feedText(text);
  }

  protected override restart(position: LineCounter): void {
    super.restart(position);
    this.text.restart(position);
    this.reader = new EndedValueReader(this.machine.rules);
    this.open.length = 0;
    this.held = undefined;
    this.isShown = false;
  }

  protected override apply(event: Event): void {
    const { scanner } = this.machine;
    const start = scanner.offsetOf(scanner.start);
    if ((event === Event.Key || event === Event.String) && scanner.flags & Flag.Irregular) {
      this.text.noteRawString(start, scanner.offsetOf(scanner.at));
    }
    if (event === Event.Key) return;
    if (this.held) this.passHeld(this.held, event, start);
    else if (isContainerStart(event)) this.beginContainer(event, start);
    else if (isContainerEnd(event)) this.endContainer();
    else
      this.addEnded(
        this.stepTo(this.open.length),
        this.nodeGetterFrom(start),
        this.scalarAt(event),
      );
    this.forgetString();
  }

  protected override showString(string: string): void {
    if (this.isShown && !this.held) return super.showString(string);
    if (this.held || this.data.isStringOpen) return;
    const step = this.stepTo(this.open.length);
    const child = this.childAt(step);
    if (child && this.unwrap(child.codec).core.kind === "string") this.showEarly(step, string);
  }

  private beginContainer(event: Event, start: number): void {
    const depth = this.open.length;
    const child = this.childAt(this.stepTo(depth));
    const { core, checks } = child ? this.unwrap(child.codec) : { core: undefined, checks: [] };
    const tag = event === Event.ArrayStart ? Tag.Array : Tag.Object;
    const container = core?.asDraftContainer(tag);
    if (container) return this.openDraft({ start, container, checks, others: undefined }, tag);
    const awaitsTag = core?.kind === "union" && tag === Tag.Object;
    const union = awaitsTag
      ? { core: core as UnionCodec, checks, members: [], memberStart: 0 }
      : undefined;
    this.held = { start, depth, union };
  }

  private openDraft(draft: OpenDraft, tag: Tag): void {
    const step = this.stepTo(this.open.length);
    this.data.openContainer(this.childAt(step)!.property ?? step, tag === Tag.Array);
    this.open.push(draft);
  }

  private endContainer(): void {
    const { data, reader } = this;
    const { start, container, checks, others } = this.open.pop()!;
    const value = data.closeContainer();
    const getNode = this.nodeGetterFrom(start);
    if (container.endDraft(reader, value, others?.root as object | undefined, getNode)) {
      data.version++;
    }
    reader.throwFault();
    for (const checked of checks) {
      checked.checkRead(reader, getNode, value);
      reader.throwFault();
    }
  }

  /** Follows the tokens of a held value, until it ends or shows its tag. */
  private passHeld(held: HeldValue, event: Event, start: number): void {
    const { machine } = this;
    const { union } = held;
    if (machine.depth === held.depth) {
      this.held = undefined;
      return this.addEnded(this.stepTo(held.depth), this.nodeGetterFrom(held.start));
    }
    if (!union || machine.pathLength !== held.depth + 1) return;
    if (!isContainerEnd(event)) union.memberStart = start;
    if (isContainerStart(event)) return;
    const key = machine.stepAt(held.depth) as string;
    if (key === union.core.tag.wireKey) return this.chooseVariant(held, union, event);
    const end = machine.scanner.offsetOf(machine.scanner.at);
    union.members.push({ key, start: union.memberStart, end });
  }

  /** Opens the variant whose tag has just ended, with the members that came before that. */
  private chooseVariant(held: HeldValue, union: AwaitedUnion, event: Event): void {
    const { core, checks, members } = union;
    const getNode = this.nodeGetterFrom(union.memberStart);
    const scalar = isContainerEnd(event) ? undefined : this.scalarAt(event);
    const variant = core.variantOnWire(
      this.reader.readEnded(core.tagOnWire, getNode, scalar) as string,
    )!;
    const container = variant.asDraftContainer(Tag.Object);
    held.union = undefined;
    if (!container)
      return this.showEarly(this.stepTo(held.depth), core.unknownVariant!.withTagAlone());

    this.held = undefined;
    this.openDraft({ start: held.start, container, checks, others: undefined }, Tag.Object);
    for (const { key, start, end } of members) {
      const pathOf = (): Path => [...this.machine.path().slice(0, -1), key];
      this.addEnded(key, () => this.text.parse(start, end, pathOf()));
    }
    this.addEnded(core.tag.wireKey, getNode, scalar);
  }

  /** Reads a value that has ended, and puts it in the innermost open container. */
  private addEnded(step: Step, getNode: GetNode, scalar?: Node): void {
    const { data, reader } = this;
    const child = this.childAt(step);
    if (!child) return this.addUndeclared(step as string, getNode, scalar);
    const value = reader.readEnded(child.codec, getNode, scalar) as Data;
    if (!this.isShown) return data.add(child.property ?? step, value);
    this.isShown = false;
    if (typeof value === "string") return super.showString(value);
    data.replaceLast(value);
    data.version++;
  }

  private addUndeclared(key: string, getNode: GetNode, scalar: Node | undefined): void {
    const { reader } = this;
    const parent = this.open.at(-1)!;
    const codec = parent.container.codecOfUndeclared!(reader, key, getNode);
    reader.throwFault();
    if (!codec) return;
    if (!parent.others) {
      parent.others = new GrowingValue(() => this.machine.locate());
      parent.others.openContainer(0, false);
    }
    parent.others.add(key, reader.readEnded(codec, getNode, scalar) as Data);
  }

  private showEarly(step: Step, value: Data): void {
    this.data.add(this.childAt(step)!.property ?? step, value);
    this.isShown = true;
  }

  private childAt(step: Step): DraftChild | undefined {
    const { open } = this;
    return open.length === 0 ? this.root : open[open.length - 1]!.container.childAt(step);
  }

  private unwrap(codec: Codec): Unwrapped {
    let unwrapped = this.unwrapped.get(codec);
    if (!unwrapped) this.unwrapped.set(codec, (unwrapped = unwrapForDraft(codec)));
    return unwrapped;
  }

  /** Returns a function that parses the value from `start` to the current token. Call it before the machine moves on. */
  private nodeGetterFrom(start: number): GetNode {
    let node: Node | undefined;
    return () => {
      const { scanner } = this.machine;
      return (node ??= this.text.parse(start, scanner.offsetOf(scanner.at), this.machine.path()));
    };
  }

  /** The current token as a node with no source, unless it is a number that needs the parser. */
  private scalarAt(event: Event): Node | undefined {
    const { text, start, at, flags } = this.machine.scanner;
    const tag = event as number as Tag;
    if (event === Event.String) return this.maker.make(tag, this.wholeString());
    if (event <= Event.True) return this.maker.make(tag, undefined);
    return flags === 0 ? this.maker.make(tag, text.slice(start, at)) : undefined;
  }
}
