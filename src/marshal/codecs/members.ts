import { defineMember } from "../../data/built-ins";
import { kindError, missingKey } from "../../errors/data-errors";
import type { Place } from "../../errors/place";
import { quote } from "../../errors/wording";
import { noSuchChild, openMembers } from "../../node/children";
import { isUnvisited } from "../../node/edits";
import { nodeAt, placeOf, type Node } from "../../node/node";
import { countAt, firstMember, keyOf, nextMember, tagAt } from "../../tape/cursor";
import type { Document } from "../../tape/document";
import { Tag } from "../../tape/layout";
import { preload } from "../../tape/unit-cache";
import { layerOf, mayBeOmitted, type Codec, type Shortcut } from "../codec";
import type { Reading } from "../reading";
import { oneOf } from "../wording";
import type { Writing } from "../writing";
import { assignAt, claimSites, SHARED_SITE, USES_BEFORE_CLAIM } from "./assign-sites";
import { Names } from "./names";

type Target = Record<string, unknown>;

/** How a pass over the members on the tape ended. */
const enum Scan {
  Whole,
  /** A field is missing, or needs its fallback. */
  Gaps,
  /** At a key that is repeated or refused, for one. Decoding the nodes overwrites what was put. */
  GaveUp,
}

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
  /** Waits for the first use, since a field may be a `lazy`. */
  private demands: Demands | undefined = undefined;
  private scans = 0;
  private firstSite = SHARED_SITE;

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

  /** Whether {@link Members.shortcut} can succeed. */
  get hasShortcut(): boolean {
    return !this.shortcuts.includes(undefined);
  }

  /** Fills an empty object if the shortcuts of its fields are enough, and says whether they were. */
  shortcut(source: Document, slot: number, object: Target): boolean {
    return (
      tagAt(source.tape, slot) === Tag.Object && this.scan(source, slot, object) === Scan.Whole
    );
  }

  /** Fills an empty object, in the order of the text. */
  decode(node: Node, reading: Reading, object: Target): void {
    if (node.tag !== Tag.Object) throw reading.wrongType(node, "object");
    if (this.demands === undefined) this.prepare();
    const waiting: number[] = [];
    const scan = isUnvisited(node)
      ? this.scan(node.source!, node.slot, object, waiting)
      : Scan.GaveUp;
    if (scan === Scan.GaveUp) {
      this.decodeNodes(node, reading, object);
    } else {
      for (let i = 0; i < waiting.length; i += 2) {
        const value = this.codecs[waiting[i]!]!.decode(nodeAt(node, waiting[i + 1]!), reading);
        this.put(object, waiting[i]!, value);
      }
    }
    if (scan !== Scan.Whole) this.fillGaps(node, reading, object);
  }

  encode(data: unknown, writing: Writing): Map<string, unknown> {
    const object = checkObject(data, writing);
    const { keys, codecs } = this;
    const ancestors = writing.enter(this, object);
    const wire = new Map<string, unknown>();
    for (const index of writing.orderOf(keys, wire)) {
      const key = keys[index]!;
      const value = propertyOf(object, key);
      if (value !== undefined || Object.hasOwn(object, key)) {
        writing.path.push(key);
        wire.set(key, codecs[index]!.encode(value, writing));
        writing.path.pop();
      } else if (!mayBeOmitted(codecs[index]!)) {
        throw missingKey(writing.place(), key);
      }
    }
    ancestors.leave();
    return wire;
  }

  private prepare(): Demands {
    const byField = this.codecs.map((codec): number => (mayBeOmitted(codec) ? 0 : 1));
    return (this.demands = { byField, total: byField.filter(Boolean).length });
  }

  /**
   * Puts each declared member that has a shortcut. The rest must wait, since a later key may yet
   * shadow them: it adds their indexes and slots to `waiting`, and with no such list gives up.
   */
  private scan(source: Document, container: number, object: Target, waiting?: number[]): Scan {
    const { keys, shortcuts, names } = this;
    const { tape } = source;
    const demands = this.demands ?? this.prepare();
    if (++this.scans === USES_BEFORE_CLAIM) this.firstSite = claimSites(keys.length);
    preload(source, container);
    let met = 0;
    let next = 0;
    let furthest = -1;
    let slot = firstMember(container);
    for (let left = countAt(tape, container); left > 0; left--) {
      const index = names.indexAt(source, keyOf(slot), next);
      if (index !== undefined) {
        if (index > furthest) furthest = index;
        else if (Object.hasOwn(object, keys[index]!)) return Scan.GaveUp;
        const value = shortcuts[index]?.(source, slot);
        if (value === undefined) {
          if (waiting === undefined) return Scan.GaveUp;
          waiting.push(index, slot);
        }
        // Even one that waits is put now, to keep its place.
        this.put(object, index, value);
        met += demands.byField[index]!;
        next = index + 1;
      } else if (this.refusesUnknown) {
        return Scan.GaveUp;
      }
      slot = nextMember(tape, slot);
    }
    return met === demands.total ? Scan.Whole : Scan.Gaps;
  }

  private decodeNodes(node: Node, reading: Reading, object: Target): void {
    reading.enter(node);
    for (const [key, member] of openMembers(node)) {
      const index = this.names.indexOf(key);
      reading.path.push(key);
      if (index !== undefined) this.put(object, index, this.codecs[index]!.decode(member, reading));
      else if (this.refusesUnknown) throw this.unknownKey(key, placeOf(member, reading.path));
      reading.path.pop();
    }
    reading.leave();
  }

  private unknownKey(key: string, place: Place): Error {
    const expected = this.keys.length > 0 ? oneOf(this.keys) : "no key";
    return kindError("unknown-key", place, expected, `the unknown key ${quote(key)}`);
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
