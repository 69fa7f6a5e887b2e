import assert from "node:assert/strict";
import fc from "fast-check";
import { kernelDocument } from "../../src/kernel/kernel";
import { toRules } from "../../src/parse/parse-options";
import { FallbackParser } from "../../src/parse/parser";
import {
  countAt,
  endAt,
  flagsAt,
  isContainerAt,
  nextEntry,
  slotAfter,
  startAt,
  tagAt,
} from "../../src/tape/cursor";
import { Flag } from "../../src/tape/layout";
import { referenceOutcome } from "../support/cases";
import { anyText, parseOptions } from "./generators";

/** All that a tape says, but for the ids of keys, which only the kernel gives. */
function entriesOf(stored) {
  if (!stored) return undefined;
  const { tape } = stored;
  const entries = [];
  for (let slot = 0; slot < tape.length; slot = nextEntry(tape, slot)) {
    entries.push(tagAt(tape, slot), startAt(tape, slot), endAt(tape, slot), flagsAt(tape, slot));
    if (isContainerAt(tape, slot)) entries.push(slotAfter(tape, slot) - slot, countAt(tape, slot));
  }
  return entries;
}

function hasLenientScalar({ tape }) {
  for (let slot = 0; slot < tape.length; slot = nextEntry(tape, slot)) {
    if (!isContainerAt(tape, slot) && flagsAt(tape, slot) & Flag.Irregular) return true;
  }
  return false;
}

/** The kernel gives the fallback parser's tape. It says no to all errors, and to lenient scalars. */
export function assertKernelAgrees(text, options) {
  const rules = toRules({ ...options, specialFloatLiterals: false });
  const { result } = referenceOutcome(text, options, () =>
    new FallbackParser(text, rules, undefined, false).parse(),
  );
  // Only a comment can hold a zero, and the kernel takes that for the end.
  const isDeclined = !result || hasLenientScalar(result) || text.includes("\0");
  const expected = isDeclined ? undefined : entriesOf(result);
  assert.deepEqual(entriesOf(kernelDocument(text, rules)), expected);
  if (!text.isWellFormed()) return;
  const utf8 = new TextEncoder().encode(text);
  assert.deepEqual(entriesOf(kernelDocument(text, rules, undefined, utf8)), expected);
}

export const kernelProperties = {
  "kernel and fallback parser agree on valid, lenient and damaged text": fc.property(
    anyText,
    fc.oneof(parseOptions, fc.constant({ maxDepth: 0 }), fc.constant({ strictParsing: true })),
    assertKernelAgrees,
  ),
};
