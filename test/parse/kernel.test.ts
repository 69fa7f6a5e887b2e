import { afterEach, describe, expect, test, vi } from "vitest";
import { parseJSON } from "../../src/index";
import { values } from "../../src/stream/index";
import { UTF8, validEnd } from "../../src/input/encodings";
import { dropInstance, sharedInstance } from "../../src/kernel/instance";
import { FallbackParser } from "../../src/parse/parser";
import { UnitArray } from "../../src/text/unit-array";
import { Frame } from "../../src/write/frames";
import { assertKernelAgrees, kernelProperties } from "../properties/kernel";
import { checkProperties } from "../support/check-properties";

const lengths = Array.from({ length: 70 }, (_, length) => length);

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  dropInstance();
});

checkProperties(kernelProperties, 3000);

describe("by default the kernel", () => {
  const text = JSON.stringify({ items: lengths.map((id) => ({ name: "é/", id })) });

  test("parses text and bytes, and leaves only lenient scalars to the fallback parser", () => {
    const fallback = vi.spyOn(FallbackParser.prototype, "parse");
    expect(parseJSON(text).get("items").length).toBe(70);
    expect(parseJSON(Buffer.from(text)).get("items", 0, "name").str).toBe("é/");
    expect([...values([text.slice(0, 99), text.slice(99)], { select: "$.items[*]" })]).toHaveLength(
      70,
    );
    expect(parseJSON('// a\n{"a" /* b */ : [1, 2,], }\f').get("a").length).toBe(2);
    expect(parseJSON('{"é":1,"è":2,"\\n":3}', { duplicateKeys: "error" }).length).toBe(3);
    expect(fallback).not.toHaveBeenCalled();
    parseJSON("[007]");
    expect(fallback).toHaveBeenCalledOnce();
  });

  test("writes an unopened container", () => {
    const frames = vi.spyOn(Frame.prototype, "memberAt");
    expect(parseJSON(text).toString()).toContain('{"id":69,"name":"é\\/"}');
    expect(frames).not.toHaveBeenCalled();
  });
});

describe.each([
  { host: "with Buffer", hide: () => {} },
  { host: "without Buffer", hide: () => vi.stubGlobal("Buffer", undefined) },
])("kernel and fallback parser agree $host", ({ hide }) => {
  function check(texts) {
    hide();
    dropInstance();
    sharedInstance();
    vi.unstubAllGlobals();
    for (const text of texts) {
      assertKernelAgrees(text, { strictParsing: true });
      assertKernelAgrees(text, { duplicateKeys: "error" });
    }
  }

  test("on runs of every length around the lanes", () => {
    const runs = (n) => [
      ...['"', "\\n", "\\u00e9", "\\", "\n", "Ģ", "Ŝ", "\u8000", "🦊", "\ud83e", ""].map(
        (stop) => `["${"x".repeat(n)}${stop}y"]`,
      ),
      ...[" ", "\n", "\t\r", "\f", "\0", "\u0120"].map(
        (space) => `[${" ".repeat(n)}${space}1${space.repeat(n)}]`,
      ),
      ...["*/", "**/", "* /", "\n", "\r", "é*/", "/", ""].flatMap((end) => [
        `[1/*${"*".repeat(n)}${end},2]`,
        `{"a"://${"x".repeat(n)}${end}2}`,
      ]),
      ...["a", "b", "é", "\\u0061"].map((end) => {
        const pad = "k".repeat(n);
        return `{"${pad}a${pad}":1,"${pad}è${pad}":[2],"${pad}${end}${pad}":3}`;
      }),
      ...["", ".5", ".", "e1", "e+", "\u0130"].map(
        (tail) => `[1${"7".repeat(n)}${tail}, 0.${"3".repeat(n)}]`,
      ),
    ];
    check(lengths.flatMap(runs));
  });

  test("across the blocks in which text is loaded", () => {
    check([-3, -2, -1, 0, 1].map((shift) => `["${"é".repeat(16384 - 2 + shift)}🦊", {"a": 1}]`));
  });

  test("on the keys of a large object", () => {
    const members = Array.from({ length: 50_000 }, (_, i) => `"k${i}":{"a":0,"b":1}`).join();
    check([`{${members}}`, `{${members},"k49":1}`, `[{${members}},{"a":1,"a":2}]`]);
  });

  test("on a tape that outgrows the memory, and on flagged entries", () => {
    check([`[${"[],".repeat(60_000)}0]`, `{"${"k".repeat(16_400)}":1}`, `[0.${"1".repeat(250)}]`]);
  });
});

test("a repeated key outside ASCII is found in the text that starts the copier of strings", async () => {
  vi.resetModules();
  const fresh = await import("../../src/index");
  const { Instance } = await import("../../src/kernel/instance");
  const { UNIT_COPIER } = await import("../../src/kernel/binary.generated");
  // Older engines lack the string builtins, so this stands in for the module that uses them.
  const { start } = Instance.prototype;
  const copyUnits = vi.fn(function (text, to) {
    for (let i = 0; i < text.length; i++) this.instance.units[to / 2 + i] = text.charCodeAt(i);
  });
  vi.spyOn(Instance.prototype, "start").mockImplementation(function (code) {
    return code === UNIT_COPIER ? { instance: this, copyUnits } : start.call(this, code);
  });
  vi.stubGlobal("Buffer", undefined);
  const text = `{"é":1,"padding":"${"x".repeat(400_000)}","é":2}`;
  expect(() => fresh.parseJSON(text, { duplicateKeys: "error" })).toThrow(
    expect.objectContaining({ code: "duplicate-key", offset: text.lastIndexOf('"é"') }),
  );
  expect(copyUnits).toHaveBeenCalled();
});

test("without Buffer, output keeps even lone surrogates", () => {
  vi.stubGlobal("Buffer", undefined);
  const room = new UnitArray(20_001);
  for (const text of ["\ufeffé🦊".repeat(5000), "a\ud83e".repeat(10_000)]) {
    room.load(text, 0, text.length);
    expect(room.toText(text.length) === text).toBe(true);
  }
});

test("a fault is found in just the UTF-8 that TextDecoder refuses", () => {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const edges = [0x00, 0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2];
  const disagreements = [];
  for (let lead = 0x80; lead <= 0xff; lead++) {
    for (const second of edges) {
      for (const tail of [[], [0x80], [0xbf, 0xbf], [0x80, 0x41], [0x41]]) {
        const bytes = Uint8Array.from([...Buffer.alloc(lead % 19, "a"), lead, second, ...tail]);
        let expected;
        try {
          expected = decoder.decode(bytes);
        } catch {
          expected = undefined;
        }
        const isValid = validEnd(UTF8, bytes, 0) === bytes.length;
        if (isValid !== (expected !== undefined)) disagreements.push(bytes);
      }
    }
  }
  expect(disagreements).toEqual([]);
});

test("text deeper than the kernel goes is read by the fallback parser", () => {
  const text = "[".repeat(2100) + "]".repeat(2100);
  expect(parseJSON(text, -1).toString({ maxDepth: -1 })).toBe(text);
});

test("an instance that grew is dropped", () => {
  expect(parseJSON(`"${"x".repeat(2e7)}"`).str).toHaveLength(2e7);
  expect(sharedInstance().bytes.length).toBeLessThan(1e6);
});

test("large texts in a row share an instance, which small ones do not keep alive", () => {
  const large = `"${"x".repeat(1e7)}"`;
  for (let i = 0; i < 2; i++) parseJSON(large);
  const spare = sharedInstance(large.length);
  expect(spare.bytes.length).toBeGreaterThan(large.length);
  expect(parseJSON(`[${large},1]`).get(1).number).toBe(1);
  expect(sharedInstance(large.length) === spare).toBe(true);
  expect(sharedInstance() === spare).toBe(false);
  parseJSON(`"${"x".repeat(7e7)}"`);
  expect(sharedInstance(large.length).bytes.length).toBeLessThan(1e6);
});
