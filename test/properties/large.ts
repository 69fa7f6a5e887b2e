import assert from "node:assert/strict";
import fc from "fast-check";
import { parseJSON, toChars } from "../../src/index";
import { stringify } from "../../src/native/index";
import { minify, values } from "../../src/stream/index";
import { outcomeOf, OVERFLOW } from "../support/cases";
import { cut, lenientText, strictText, writeOptions } from "./generators";

/** Long enough to cross the pages, windows, blocks and chunks of every part, at ever different places. */
const largeText = fc
  .tuple(
    fc.array(fc.oneof(strictText, strictText, lenientText), { minLength: 1, maxLength: 4 }),
    fc.integer({ min: 20_000, max: 300_000 }),
  )
  .map(([parts, length]) => {
    const batch = `${parts.join(",")},"${"é🦊\\n".repeat(length % 500)}"`;
    return `[${Array(Math.ceil(length / batch.length)).fill(batch)}]`;
  });

/** Keeps a failure's report short. */
function assertSame(actual, expected, mayFail = false) {
  const [ours, theirs] = [actual, expected].map((run) => {
    if (!mayFail) return run();
    const { result, error } = outcomeOf(run);
    return result ?? error.code;
  });
  assert.ok(ours === theirs, `${actual} differs from ${expected}`);
}

export const largeProperties = {
  "a large document is the same by every way in and out": fc.property(
    largeText,
    writeOptions,
    fc.array(fc.integer({ min: 500, max: 90_000 }), { minLength: 1 }),
    (text, options, sizes) => {
      const copy = parseJSON(text).clone();
      const chunks = cut(Buffer.from(text), sizes);
      assertSame(
        () => [...toChars(parseJSON(chunks.values()), options)].join(""),
        () => copy.toString(options),
        options.canonical,
      );
      assertSame(
        () => `[${[...values(chunks, { select: "$[*]" })].join()}]`,
        () => copy.toString(),
      );
      assertSame(
        () => parseJSON(minify(chunks)).toString(),
        () => copy.toString(),
      );
      assertSame(
        () => stringify(parseJSON(text).toNative()),
        () => stringify(copy.toNative()),
        OVERFLOW.test(text),
      );
    },
  ),
};
