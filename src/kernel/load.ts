// Loads a text into the kernel and parses it there. Only kernel/ may import this file.

import {
  isContainerAt,
  nextEntry,
  slotAfter,
  countAt,
  endAt,
  flagsAt,
  firstMember,
  keyOf,
  nextMember,
  startAt,
} from "../tape/cursor";
import { KeyTable } from "../tape/key-table";
import { decodeString } from "../text/units";
import { after, dropIfLarge, dropInstance, sharedInstance, type Instance } from "./instance";
import { Address, Capacity } from "./memory-map";

/** The parse options that the kernel minds. */
export interface KernelRules {
  readonly strict: boolean;
  readonly specialFloats: boolean;
  readonly uniqueKeys: boolean;
  readonly containerRoot: boolean;
  readonly maxDepth: number;
}

export function instanceFor(rules: KernelRules): Instance | undefined {
  return rules.specialFloats ? undefined : sharedInstance();
}

/** The instance with the text's tape in it, unless it declines. */
export function parseWhole(
  text: string,
  rules: KernelRules,
  utf8?: Uint8Array,
): Instance | undefined {
  const instance = instanceFor(rules);
  if (!instance) return undefined;
  const end = parseAt(instance, text, 0, rules, rules.maxDepth, undefined, utf8);
  dropIfLarge(instance);
  if (end !== text.length) return undefined;
  return !rules.containerRoot || isContainerAt(instance.words, instance.root)
    ? instance
    : undefined;
}

/** The syntax is wrong at `Address.StuckAt`. */
export const REFUSED = -1;
const DECLINED = -2;

/** Parses one value at `offset`, and gives the distance to the next token. `owner` stands for the text. */
export function parseAt(
  instance: Instance,
  text: string,
  offset: number,
  rules: KernelRules,
  maxDepth: number,
  owner?: object,
  utf8?: Uint8Array,
): number {
  try {
    const depth = Math.min(maxDepth, Capacity.Depth);
    const strict = rules.strict ? 1 : 0;
    const { exports } = instance;
    const { length } = text;
    let end: number;
    if (owner && owner === instance.owner) {
      end = exports.parse(Address.Text + offset, instance.root * 4, depth, strict);
    } else {
      const tapeStart = after(Address.Text + length);
      instance.root = tapeStart / 4;
      // Most tapes are smaller than their text, so this spares the kernel from growing.
      instance.reserve(tapeStart + length);
      if (instance.native && offset === 0 && length <= Capacity.Inbox) {
        instance.native.ucs2Write(text, Address.Inbox, length * 2);
        end = exports.parseInbox(length, tapeStart, depth, strict);
      } else {
        if (!utf8 || !loadBytes(instance, utf8, length)) loadText(instance, text);
        end = exports.parse(Address.Text + offset, tapeStart, depth, strict);
      }
      instance.owner = owner;
    }
    instance.followGrowth();
    return end >= 0 && rules.uniqueKeys && repeatsAKey(instance, text, offset) ? DECLINED : end;
  } catch {
    dropInstance();
    return DECLINED;
  }
}

let encoder: InstanceType<typeof TextEncoder> | undefined;

function loadText({ native, bytes, exports }: Instance, text: string): void {
  // An empty text is one block too, for the zero that ends it.
  for (let at = 0; at === 0 || at < text.length; at += Capacity.Inbox) {
    const block = text.slice(at, at + Capacity.Inbox);
    if (native) {
      native.ucs2Write(block, Address.Inbox, block.length * 2);
      exports.narrowUtf16(Address.Text + at, block.length);
    } else {
      // Half of a surrogate pair becomes U+FFFD here, which is still one unit outside ASCII.
      encoder ??= new TextEncoder();
      const { written } = encoder.encodeInto(block, bytes.subarray(Address.Inbox));
      exports.narrowUtf8(Address.Text + at, Address.Inbox, written);
    }
  }
}

/** Loads the valid UTF-8 of a text of `length` units, which spares a browser from encoding it again. */
function loadBytes(instance: Instance, utf8: Uint8Array, length: number): boolean {
  const isAscii = utf8.length === length;
  // Another thread may have changed shared memory since it was decoded.
  if (utf8.buffer[Symbol.toStringTag] !== "ArrayBuffer" || (instance.native && !isAscii))
    return false;
  const from = isAscii ? Address.Text : instance.root * 4;
  instance.reserve(from + utf8.length);
  instance.bytes.set(utf8, from);
  if (isAscii) instance.bytes[from + length] = 0;
  else instance.exports.narrowUtf8(Address.Text, from, utf8.length);
  return true;
}

/** The kernel clears most objects, and the keys of the others are compared here. */
function repeatsAKey(instance: Instance, text: string, offset: number): boolean {
  const end = slotAfter(instance.words, instance.root);
  for (let slot = instance.root; ; slot = nextEntry(instance.words, slot)) {
    slot = instance.exports.findDoubtfulObject(slot * 4, end * 4, Address.Text + offset) / 4;
    instance.followGrowth();
    if (slot === 0) return false;
    const { words } = instance;
    const keys = new KeyTable();
    let member = firstMember(slot);
    for (let left = countAt(words, slot); left > 0; left--, member = nextMember(words, member)) {
      const key = keyOf(member);
      const start = offset + startAt(words, key);
      if (!keys.add(decodeString(text, start, offset + endAt(words, key), flagsAt(words, key) > 0)))
        return true;
    }
  }
}
