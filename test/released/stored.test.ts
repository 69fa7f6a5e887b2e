import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadLibrary, root } from "../support/entry-points.mjs";
import { fixtureOf, RELEASES } from "./fixtures.mjs";

const library = await loadLibrary(root);
const { Decimal, JSONValue, parseJSON, toJSON } = library.index;
const { load, marshal, t, unmarshal } = library.marshal;

/** A whole `Decimal` now has an exponent only where that is shorter. Either spelling is read. */
const RESPELLED = [
  ["1.234567890123456789012345e+24", "1234567890123456789012345"],
  [new Decimal(String(2n ** 256n - 1n)).toExponential(), String(2n ** 256n - 1n)],
];
const respell = (text) => RESPELLED.reduce((all, [then, now]) => all.replaceAll(then, now), text);

/**
 * Rows whose own descriptor now refuses the stored text with `code`, or gives only `part` of it.
 * The upgrade step is to read it with `type`, which gives `value`.
 */
const UPGRADES = {
  "decimals past the exponent 10,000": {
    code: "out-of-range",
    type: t.array(t.json),
    value: ["1e+10001", "-2.5e-900000"].map((text) => parseJSON(text)),
  },
  "an omitted key in rest": {
    part: { id: 1, other: {} },
    type: t.object({ id: t.int, other: t.rest(t.string) }),
    value: { id: 1, other: { secret: "x" } },
  },
};

// A node's fields are not its value, and its text keeps the spelling of numbers. The fixtures'
// decimals come from decimal.js itself, whose constructor is not the library's.
const sameTextIf = (isOfKind) => (a, b) =>
  isOfKind(a) && isOfKind(b) ? a.toString() === b.toString() : undefined;
expect.addEqualityTesters([
  sameTextIf((item) => item instanceof JSONValue),
  sameTextIf(Decimal.isDecimal),
]);

const bytesOf = (text) => new TextEncoder().encode(text);

describe.each(RELEASES)("release %s", async (commit) => {
  const { plainRows, typedRows, withOptions, WRITE_OPTIONS } = await import(
    fixtureOf(commit, "data.mjs")
  );
  const stored = JSON.parse(readFileSync(fixtureOf(commit, "stored.json"), "utf8"));

  describe.each(Object.entries(stored.marshal))("marshalled %s", (name, texts) => {
    const [type, value, own] = typedRows(library)[name];
    const upgrade = UPGRADES[name];

    if (upgrade) {
      test("needs its upgrade step, and is then read whole", () => {
        for (const text of Object.values(texts)) {
          const read = () => unmarshal(text, type, own);
          if (upgrade.code) expect(read).toThrow(expect.objectContaining({ code: upgrade.code }));
          else expect(read(), text).toStrictEqual(upgrade.part);
          expect(unmarshal(text, upgrade.type, own), text).toStrictEqual(upgrade.value);
        }
      });
      return;
    }

    test("is read whole", async () => {
      for (const text of Object.values(texts)) {
        const copies = [
          unmarshal(text, type, own),
          unmarshal(bytesOf(text), type, { ...own, strictParsing: !own }),
          parseJSON(text, own).as(type),
          await load(new Response(text), type, own),
        ];
        for (const copy of copies) expect(copy, text).toStrictEqual(value);
      }
    });

    test("is read whole by a descriptor that has had much use", () => {
      for (let i = 0; i < 2000; i++) unmarshal(texts.default, type, own);
      for (const text of Object.values(texts)) {
        expect(unmarshal(text, type, own), text).toStrictEqual(value);
      }
    });

    test("is written as it was, at first and after much use", () => {
      for (const [style, text] of Object.entries(texts)) {
        const options = withOptions(WRITE_OPTIONS[style], own);
        const written = Array.from({ length: 300 }, () => marshal(value, type, options));
        expect([...new Set(written)], style).toEqual([respell(text)]);
      }
    });
  });

  test("marshalled refs keep their identity", () => {
    const rows = typedRows(library);
    const read = (name) =>
      Object.values(stored.marshal[name]).map((s) => unmarshal(s, rows[name][0]));
    for (const ring of read("a ring of refs")) expect(ring.next.next).toBe(ring);
    for (const { a, z } of read("shared refs")) expect(a).toBe(z);
  });

  describe.each(Object.entries(stored.toJSON))("toJSON's text of %s", (name, texts) => {
    const [written, value = written, own] = plainRows(library)[name];

    test("is read whole", () => {
      for (const text of Object.values(texts)) {
        const [streamed] = library.stream.values(text.split(""), own);
        const copies = [
          parseJSON(text, own).toNative(own),
          parseJSON(bytesOf(text), own).toNative(own),
          library.native.parse(text, own),
          streamed.toNative(own),
        ];
        for (const copy of copies) expect(copy, text).toStrictEqual(value);
      }
    });

    test("is written as it was, from the data and from its own tree", () => {
      for (const [style, text] of Object.entries(texts)) {
        const options = withOptions(WRITE_OPTIONS[style], own);
        expect(toJSON(written, options), style).toBe(respell(text));
        expect(toJSON(parseJSON(text, own), options), style).toBe(text);
      }
    });
  });
});
