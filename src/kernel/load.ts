// Loads a text into the kernel and parses it there. Only kernel/ and data/plans/ may import this file.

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
import { IS_DENO } from "../text/unit-array";
import { decodeString } from "../text/units";
import { UNIT_COPIER } from "./binary.generated";
import {
  after,
  dropIfLarge,
  dropInstance,
  isShortage,
  sharedInstance,
  type Instance,
} from "./instance";
import { Address, Capacity } from "./memory-map";

/** The parse options that the kernel minds. */
export interface KernelRules {
  readonly strict: boolean;
  readonly specialFloats: boolean;
  readonly uniqueKeys: boolean;
  readonly containerRoot: boolean;
  readonly maxDepth: number;
}

export function instanceFor(rules: KernelRules, length?: number): Instance | undefined {
  return rules.specialFloats ? undefined : sharedInstance(length);
}

/** The instance with the text's tape in it, unless it declines. */
export function parseWhole(
  text: string,
  rules: KernelRules,
  utf8?: Uint8Array,
): Instance | undefined {
  const instance = instanceFor(rules, text.length);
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
    const depth = maxDepth < Capacity.Depth ? maxDepth : Capacity.Depth;
    const strict = rules.strict ? 1 : 0;
    const { parser } = instance;
    const isLoaded = owner !== undefined && owner === instance.owner;
    const bytesInInbox = isLoaded ? 0 : copyTextIn(instance, text, offset, utf8);
    instance.owner = owner;
    const end =
      bytesInInbox > 0
        ? parser.parseInbox(bytesInInbox, instance.root * 4, depth, strict)
        : parser.parse(Address.Text + offset, instance.root * 4, depth, strict);
    instance.followGrowth();
    return end >= 0 && rules.uniqueKeys && repeatsAKey(instance, text, offset) ? DECLINED : end;
  } catch {
    dropInstance();
    return DECLINED;
  }
}

/** `Buffer` has a cheaper call for UTF-8 than for UTF-16. Past this length, the encoding may cost more than that saves. */
const LONGEST_TEXT_AS_UTF8 = 1024;

/** Gives the number of bytes that it has left in the inbox, as it may for a small text that is parsed from its start. */
function copyTextIn(instance: Instance, text: string, offset: number, utf8?: Uint8Array): number {
  const { length } = text;
  const tapeStart = after(Address.Text + length);
  instance.root = tapeStart >> 2;
  // Most tapes are smaller than their text, so this spares the kernel from growing.
  instance.reserve(tapeStart + length);
  if (utf8 !== undefined && loadBytes(instance, utf8, length)) return 0;
  if (instance.native && offset === 0 && length > 0 && length <= LONGEST_TEXT_AS_UTF8)
    return instance.native.utf8Write(text, Address.Inbox, 3 * length);
  loadText(instance, text);
  return 0;
}

/** Copies a block to the inbox as UTF-16, if the host has a quick way. */
function fillInbox({ native, unitCopier }: Instance, block: string): boolean {
  if (native) native.ucs2Write(block, Address.Inbox, block.length * 2);
  else unitCopier?.copyUnits(block, Address.Inbox);
  return (native ?? unitCopier) !== undefined;
}

let encoder: InstanceType<typeof TextEncoder> | undefined;
/** Chromium's `encodeInto` takes up to three times as long as the string builtins. */
let triesUnitCopier = !IS_DENO;
/** A program that parses little is not worth one more module. */
let blocksBeforeUnitCopier = 16;

function startUnitCopierIfDue(instance: Instance, length: number): void {
  if (!triesUnitCopier || instance.native || instance.unitCopier) return;
  blocksBeforeUnitCopier -= 1 + Math.floor(length / Capacity.Inbox);
  try {
    if (blocksBeforeUnitCopier < 0) instance.unitCopier = instance.start(UNIT_COPIER);
  } catch (error) {
    triesUnitCopier = isShortage(error);
  }
}

/**
 * Loads all blocks of a text in the same way. The two ways give different bytes for "é", and the
 * search for repeated keys needs equal keys to have equal bytes.
 */
function loadText(instance: Instance, text: string): void {
  const { parser } = instance;
  startUnitCopierIfDue(instance, text.length);
  // An empty text is one block too, for the zero that ends it.
  for (let at = 0; at === 0 || at < text.length; at += Capacity.Inbox) {
    const block = text.slice(at, at + Capacity.Inbox);
    if (fillInbox(instance, block)) {
      parser.narrowUtf16(Address.Text + at, block.length);
      continue;
    }
    // Half of a surrogate pair becomes U+FFFD here, which is still one unit outside ASCII.
    encoder ??= new TextEncoder();
    const { written } = encoder.encodeInto(block, instance.bytes.subarray(Address.Inbox));
    parser.narrowUtf8(Address.Text + at, Address.Inbox, written);
  }
}

/** Loads the valid UTF-8 of a text of `length` units, which spares a browser from encoding it again. */
function loadBytes(instance: Instance, utf8: Uint8Array, length: number): boolean {
  const isAscii = utf8.length === length;
  if (instance.native && (!isAscii || length <= Capacity.Inbox)) return false;
  // Another thread may have changed shared memory since it was decoded.
  if (utf8.buffer[Symbol.toStringTag] !== "ArrayBuffer") return false;
  const from = isAscii ? Address.Text : instance.root * 4;
  instance.reserve(from + utf8.length);
  instance.bytes.set(utf8, from);
  if (isAscii) instance.bytes[from + length] = 0;
  else instance.parser.narrowUtf8(Address.Text, from, utf8.length);
  return true;
}

/** The kernel clears most objects, and the keys of the others are compared here. */
export function repeatsAKey(instance: Instance, text: string, offset: number): boolean {
  const end = slotAfter(instance.words, instance.root);
  for (let slot = instance.root; ; slot = nextEntry(instance.words, slot)) {
    slot = instance.parser.findDoubtfulObject(slot * 4, end * 4, Address.Text + offset) / 4;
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
