import { kindError } from "../../errors/data-errors";
import { quote } from "../../errors/quote";
import { countAt, slotAfter } from "../../syntax/entries";
import { Layout, Tag } from "../../syntax/tape";
import { membersOf } from "../../value/children";
import { defineMember } from "../../value/data";
import { nodeAt, placeOf, type Node } from "../../value/node";
import { noSuchChild } from "../../value/steps";
import { layerOf, type Codec, type Shortcut } from "../codec";
import { isUntouched, type Reading } from "../reading";
import { oneOf } from "../wording";
import type { Writing } from "../writing";
import { assignAt, claimSites } from "./assign-sites";
import { Names } from "./names";

type Target = Record<string, unknown>;

/** Counts the fields that the result must have, so that a complete object needs no search for gaps. */
interface Demands {
  /** 1 for such a field, and 0 for one that may be left out. */
  readonly byField: readonly number[];
  readonly total: number;
}

/** The declared members of a JSON object, for every descriptor whose wire form has them. */
export class Members {
  readonly keys: readonly string[];
  private readonly codecs: readonly Codec[];
  private readonly shortcuts: readonly (Shortcut | undefined)[];
  private readonly names: Names;
  /** No key is inherited. Asking that once spares `defineMember` asking it for each member. */
  private readonly mayAssign: boolean;
  // These two wait for the first use, since a field may be a `lazy`.
  private demands: Demands | undefined = undefined;
  private firstSite = 0;

  constructor(
    fields: ReadonlyMap<string, Codec>,
    private readonly refusesUnknown: boolean,
    /** That of the objects that will be filled. */
    prototype: object = Object.prototype,
  ) {
    this.keys = [...fields.keys()];
    this.codecs = [...fields.values()];
    this.shortcuts = this.codecs.map((codec) => codec.shortcut);
    this.names = new Names(this.keys);
    this.mayAssign = this.keys.every((key) => !(key in prototype));
  }

  /** Fills an empty object, in the order of the text. */
  decode(node: Node, reading: Reading, object: Target): void {
    if (node.tag !== Tag.Object) throw reading.wrongType(node, "object");
    const demands = this.demands ?? this.prepare();
    const found = isUntouched(node) ? this.decodeTape(node, reading, object, demands) : undefined;
    if (found === undefined) this.decodeNodes(node, reading, object);
    if (found !== demands.total) this.fillGaps(node, reading, object);
  }

  encode(data: unknown, writing: Writing): Map<string, unknown> {
    const object = checkObject(data, writing);
    const { keys, codecs } = this;
    const ancestors = writing.enter(this, object);
    let missing: string | undefined;
    const wire = writing.members(keys, (index) => {
      const key = keys[index]!;
      const value = propertyOf(object, key);
      if (value !== undefined || Object.hasOwn(object, key))
        return codecs[index]!.encode(value, writing);
      if (!mayBeOmitted(codecs[index]!)) missing ??= key;
      return undefined;
    });
    if (missing !== undefined) throw writing.missing(missing);
    ancestors.leave();
    return wire;
  }

  private prepare(): Demands {
    const byField = this.codecs.map((codec): number => (mayBeOmitted(codec) ? 0 : 1));
    this.firstSite = claimSites(byField.length);
    return (this.demands = { byField, total: byField.filter(Boolean).length });
  }

  /**
   * The usual case. It gives how many of the demands were met. At a key that is repeated or
   * refused it gives up, having taken only shortcuts, which {@link decodeNodes} then overwrites.
   */
  private decodeTape(
    node: Node,
    reading: Reading,
    object: Target,
    { byField }: Demands,
  ): number | undefined {
    const { keys, shortcuts, names } = this;
    const source = node.source!;
    const { tape } = source;
    // Pairs of a field's index and its value's slot. They wait, since a later key may yet shadow them.
    let waiting: number[] | undefined;
    let found = 0;
    let next = 0;
    let furthest = -1;
    let slot = node.slot + Layout.ContainerWords;
    for (let left = countAt(tape, node.slot); left > 0; left--) {
      const index = names.indexAt(source, slot, next);
      slot += Layout.ScalarWords;
      if (index !== undefined) {
        if (index > furthest) furthest = index;
        else if (Object.hasOwn(object, keys[index]!)) return undefined;
        const value = shortcuts[index]?.(source, slot);
        if (value === undefined) (waiting ??= []).push(index, slot);
        // Even one that waits is put now, to keep its place.
        this.put(object, index, value);
        found += byField[index]!;
        next = index + 1;
      } else if (this.refusesUnknown) {
        return undefined;
      }
      slot = slotAfter(tape, slot);
    }
    for (let i = 0; waiting !== undefined && i < waiting.length; i += 2) {
      const index = waiting[i]!;
      this.put(object, index, this.codecs[index]!.decode(nodeAt(node, waiting[i + 1]!), reading));
    }
    return found;
  }

  private decodeNodes(node: Node, reading: Reading, object: Target): void {
    reading.walk.eachMember(node, membersOf(node), (key, member) => {
      const index = this.names.indexOf(key);
      if (index !== undefined) {
        this.put(object, index, this.codecs[index]!.decode(member, reading));
      } else if (this.refusesUnknown) {
        const expected = this.keys.length > 0 ? oneOf(this.keys) : "no key";
        const found = `the unknown key ${quote(key)}`;
        throw kindError("unknown-key", placeOf(member, reading.path), expected, found);
      }
    });
  }

  private fillGaps(node: Node, reading: Reading, object: Target): void {
    this.keys.forEach((key, index) => {
      if (Object.hasOwn(object, key)) return;
      const optional = layerOf(this.codecs[index]!, "optional");
      if (!optional) throw noSuchChild(node, key, reading.path);
      if (optional.fallback) this.put(object, index, optional.fallback());
    });
  }

  private put(object: Target, index: number, value: unknown): void {
    if (this.mayAssign) assignAt(this.firstSite + index, object, this.keys[index]!, value);
    else defineMember(object, this.keys[index]!, value);
  }
}

export function checkObject(data: unknown, writing: Writing): object {
  if (typeof data === "object" && data !== null && !Array.isArray(data)) return data;
  throw writing.wrongType(data, "object");
}

/** A class's getter counts as a field, but what all objects inherit, such as `toString`, does not. */
export function propertyOf(object: object, key: string): unknown {
  if (key in Object.prototype && !Object.hasOwn(object, key)) return undefined;
  return (object as Record<string, unknown>)[key];
}

export function mayBeOmitted(codec: Codec): boolean {
  const optional = layerOf(codec, "optional");
  return optional !== undefined && optional.fallback === undefined;
}
