import assert from "node:assert/strict";
import fc from "fast-check";
import { slotAfter } from "../../src/tape/cursor";
import { kernelTape } from "../../src/kernel/kernel";
import { toRules } from "../../src/parse/parse-options";
import { FallbackParser } from "../../src/parse/parser";
import { outcomeOf } from "../support/cases";
import { anyText } from "./generators";

const wordsOf = (stored) =>
  stored && [...stored.tape.subarray(stored.root, slotAfter(stored.tape, stored.root))];

/** The kernel gives the fallback parser's tape for strict JSON, and says no to all else. */
export function assertKernelAgrees(text, maxDepth) {
  const rules = toRules({ strictParsing: true, maxDepth });
  const { result } = outcomeOf(() => new FallbackParser(text, rules, undefined, false).parse());
  assert.deepEqual(wordsOf(kernelTape(text, rules)), wordsOf(result));
}

export const kernelProperties = {
  "kernel and fallback parser agree on valid and damaged text": fc.property(
    anyText,
    fc.constantFrom(undefined, undefined, 0, 1, 2),
    assertKernelAgrees,
  ),
};
