// Pieces of source for generated code that reads a tape.

import { unitAt } from "../text/units";
import { Layout, Tag } from "./layout";
import { PLAIN_NAME } from "./name-table";

/**
 * The cursor's steps as source, for generated code. There `tape`, `view` and `shift` are those of
 * a `ByteView`, `slot` is the entry in hand, and `at` is free for these to use.
 */
export const TAPE_SOURCE = {
  tag: `(tape[slot] & ${Layout.Mask})`,
  count: `tape[slot + ${Layout.Count}]`,
  /** The slot past the container in hand, which its members' slots are below. */
  containerEnd: `slot + tape[slot + ${Layout.Size}]`,
  toFirstElement: `slot += ${Layout.ContainerWords};`,
  toFirstMember: `slot += ${Layout.ContainerWords + Layout.ScalarWords};`,
  /** Follows a step past a value, to reach the next member. */
  pastKey: `slot += ${Layout.ScalarWords};`,
  pastScalar: `slot += ${Layout.ScalarWords};`,
  pastContainer: `slot += tape[slot + ${Layout.Size}];`,
  pastValue: `slot += (tape[slot] & ${Layout.Mask}) < ${Tag.Array} ? ${Layout.ScalarWords} : tape[slot + ${Layout.Size}];`,
  key: `slot - ${Layout.ScalarWords}`,
} as const;

/**
 * Source that is true if the member in hand has this key, with no escape in it. It compares up to
 * eight bytes at once, as a double: ASCII is never the bits of a NaN. `bind` names each such number.
 */
export function keyTestSource(key: string, bind: (word: number) => string): string {
  if (!PLAIN_NAME.test(key)) return "false";
  // The closing quote stands in for a test of the length.
  const quoted = new DataView(Uint8Array.from(`"${key}"`, (each) => unitAt(each, 0)).buffer);
  const length = quoted.byteLength;
  const [size, read] =
    length >= 8
      ? [8, "getFloat64" as const]
      : length >= 4
        ? [4, "getInt32" as const]
        : [2, "getInt16" as const];
  const tests: string[] = [];
  for (let next = 1; next < length; next += size) {
    const offset = Math.min(next, length - size);
    const start = `(at = (tape[${TAPE_SOURCE.key}] >>> ${Layout.Shift}) + shift)`;
    const found = `view.${read}(${next === 1 ? start : "at"} + ${offset}, true)`;
    tests.push(`${found} === ${bind(quoted[read](offset, true))}`);
  }
  return tests.join(" && ");
}
