import assert from "node:assert/strict";
import fc from "fast-check";
import { slotAfter } from "../../src/syntax/entries";
import { kernelTape } from "../../src/syntax/kernel/parse";
import { toRules } from "../../src/syntax/options";
import { Twin } from "../../src/syntax/twin";
import { outcomeOf } from "../support/cases";
import { anyText } from "./generators";

const wordsOf = (stored) =>
  stored && [...stored.tape.subarray(stored.root, slotAfter(stored.tape, stored.root))];

/** The kernel gives the twin's tape for strict JSON, and says no to all else. */
export function assertKernelAgrees(text, maxDepth) {
  const rules = toRules({ strictParsing: true, maxDepth });
  const { result } = outcomeOf(() => new Twin(text, rules, undefined, false).parse());
  assert.deepEqual(wordsOf(kernelTape(text, rules)), wordsOf(result));
}

export const kernelProperties = {
  "kernel and twin agree on valid and damaged text": fc.property(
    anyText,
    fc.constantFrom(undefined, undefined, 0, 1, 2),
    assertKernelAgrees,
  ),
};
