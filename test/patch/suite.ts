import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { JSONPatchException } from "../../src/patch/index";
import { thrownBy } from "../support/cases";
import { corpusFiles } from "../support/corpus.mjs";

const rows = corpusFiles("json-patch-tests")
  .filter(({ name }) => name.endsWith(".json"))
  .flatMap(({ path }) => parseJSON(readFileSync(path)).array)
  .filter((row) => row.has("patch") && !row.find("disabled")?.boolean)
  .map((row) => [row.find("comment")?.str ?? row.get("patch").toString(), row]);

// prettier-ignore
const RFC_7396 = [
  ['{"a":"b"}', '{"a":"c"}', '{"a":"c"}'],
  ['{"a":"b"}', '{"b":"c"}', '{"a":"b","b":"c"}'],
  ['{"a":"b"}', '{"a":null}', "{}"],
  ['{"a":"b","b":"c"}', '{"a":null}', '{"b":"c"}'],
  ['{"a":["b"]}', '{"a":"c"}', '{"a":"c"}'],
  ['{"a":"c"}', '{"a":["b"]}', '{"a":["b"]}'],
  ['{"a":{"b":"c"}}', '{"a":{"b":"d","c":null}}', '{"a":{"b":"d"}}'],
  ['{"a":[{"b":"c"}]}', '{"a":[1]}', '{"a":[1]}'],
  ['["a","b"]', '["c","d"]', '["c","d"]'],
  ['{"a":"b"}', '["c"]', '["c"]'],
  ['{"a":"foo"}', "null", "null"],
  ['{"a":"foo"}', '"bar"', '"bar"'],
  ['{"e":null}', '{"a":1}', '{"e":null,"a":1}'],
  ["[1,2]", '{"a":"b","c":null}', '{"a":"b"}'],
  ["{}", '{"a":{"bb":{"ccc":null}}}', '{"a":{"bb":{}}}'],
  [
    '{"title":"Goodbye!","author":{"givenName":"John","familyName":"Doe"},"tags":["example","sample"],"content":"This will be unchanged"}',
    '{"title":"Hello!","phoneNumber":"+01-123-456-7890","author":{"familyName":null},"tags":["example"]}',
    '{"title":"Hello!","author":{"givenName":"John"},"tags":["example"],"content":"This will be unchanged","phoneNumber":"+01-123-456-7890"}',
  ],
];

const DOCUMENT = '{"a": [1, 2], "s": "text", "o": {"k": 1}}';
const ok = { op: "add", path: "/new", value: 1 };

// prettier-ignore
const FAILURES = [
  [{ op: "add", path: "a", value: 1 }, "malformed", "invalid-value", [1, "path"], 'found string "a"'],
  [{ op: "remove", path: "/a~2" }, "malformed", "invalid-value", [1, "path"], "~0 for ~"],
  [{ op: "remove", path: ["a"] }, "malformed", "invalid-value", [1, "path"], "found array"],
  [{ op: "remove", path: "" }, "malformed", "invalid-value", [1, "path"], "found the root"],
  [{ op: "add", path: "/b", value: undefined }, "malformed", "invalid-value", [1], 'the key "value"'],
  [{ op: "copy", path: "/b" }, "malformed", "invalid-value", [1], 'the key "from"'],
  [{ path: "/b" }, "malformed", "invalid-value", [1], 'the key "op"'],
  [{ op: "toString", path: "/b" }, "malformed", "invalid-value", [1, "op"], '"copy" or "test"'],
  [{ op: "move", from: "/o", path: "/o/k" }, "malformed", "invalid-value", [1, "path"], "inside it"],
  [null, "malformed", "invalid-value", [1], "expected an operation"],
  [{ op: "add", path: "/b", value: Symbol() }, "malformed", "unsupported-value", [1, "value"], "a symbol"],
  [{ op: "test", path: "/a/0", value: "1" }, "conflict", "invalid-value", ["a", 0], 'string "1" at $.a[0], found integer 1, in operation 1'],
  [{ op: "test", path: "/a", value: [2, 1] }, "conflict", "invalid-value", ["a"], "found another"],
  [{ op: "test", path: "/b", value: null }, "conflict", "missing-key", [], 'the key "b"'],
  [{ op: "replace", path: "/o/x", value: 1 }, "conflict", "missing-key", ["o"], 'the key "x"'],
  [{ op: "add", path: "/x/y", value: 1 }, "conflict", "missing-key", [], 'the key "x"'],
  [{ op: "move", from: "/x", path: "/x" }, "conflict", "missing-key", [], 'the key "x"'],
  [{ op: "add", path: "/a/3", value: 1 }, "conflict", "index-out-of-range", ["a"], "of length 2"],
  [{ op: "add", path: "/a/-/x", value: 1 }, "conflict", "index-out-of-range", ["a"], "the index 2"],
  [{ op: "move", from: "/a/0", path: "/a/2" }, "conflict", "index-out-of-range", ["a"], "of length 1"],
  [{ op: "remove", path: "/a/-" }, "conflict", "index-out-of-range", ["a"], "the index 2"],
  [{ op: "remove", path: "/a/01" }, "conflict", "wrong-type", ["a"], "found array"],
  [{ op: "remove", path: "/a/length" }, "conflict", "wrong-type", ["a"], "found array"],
  [{ op: "add", path: "/s/0", value: 1 }, "conflict", "wrong-type", ["s"], 'found string "text"'],
];

/** What holds for a tree and for the editor alike. Each function takes text, and gives a `JSONValue`. */
export function describePatching(applyPatch, mergePatch) {
  const inOrder = (value) => value.toString({ keyOrder: "source" });
  const failureOf = (...args) => {
    const error = thrownBy(() => applyPatch(...args));
    expect(error).toBeInstanceOf(JSONPatchException);
    return error;
  };

  test.skipIf(rows.length === 0)("the public suite is there", () => {
    expect(rows.length).toBeGreaterThan(100);
  });

  describe.skipIf(rows.length === 0)("the public suite for RFC 6902", () => {
    test.each(rows)("%s", (_name, row) => {
      for (const text of [inOrder(row.get("doc")), row.get("doc").toPrettyString()]) {
        for (const patch of [row.get("patch"), row.get("patch").toNative()]) {
          if (row.has("error")) failureOf(text, patch);
          else expect(applyPatch(text, patch).toString()).toBe(row.get("expected").toString());
        }
      }
    });
  });

  test.each(RFC_7396)("RFC 7396: %s with %s", (target, patch, result) => {
    expect(inOrder(mergePatch(target, parseJSON(patch)))).toBe(result);
    expect(inOrder(mergePatch(target, JSON.parse(patch)))).toBe(result);
  });

  test.each(FAILURES)("%j is %s", (operation, reason, code, path, words) => {
    const error = failureOf(DOCUMENT, [ok, operation]);
    expect(error).toMatchObject({ name: "JSONPatchException", operation: 1, reason, code, path });
    expect(error.message).toContain(words);
  });

  test("the whole patch is checked before any of it runs", () => {
    const patch = [{ op: "remove", path: "/none" }, ok, { op: "add" }];
    expect(failureOf(DOCUMENT, patch)).toMatchObject({ reason: "malformed", operation: 2 });
  });

  test.each([ok, "[]", undefined])("the patch %j is no array", (patch) => {
    expect(failureOf(DOCUMENT, patch)).toMatchObject({ reason: "malformed", operation: -1 });
  });

  test("a fault is located in the patch or in the target, whichever has it", () => {
    const read = (text) => parseJSON(text, { filename: "patch" });
    const failure = (patch) => failureOf(DOCUMENT, read(patch), { filename: "target" }).message;
    expect(failure('[\n{"op": "remove", "path": 1}]')).toMatch(/^patch:2:26: /);
    const second = `[${JSON.stringify(ok)}, {"op": "remove", "path": "/o/x"}]`;
    expect(failure(second)).toMatch(/^target:1:33: /);
  });

  test("numbers keep their spelling, members their order, and `test` compares values", () => {
    const patch = parseJSON(`[
      {"op": "test", "path": "", "value": {"a": 15e-1, "id": 9007199254740993.0, "z": 1000}},
      {"op": "replace", "path": "/z", "value": 2.50},
      {"op": "add", "path": "/id", "value": 18446744073709551617},
      {"op": "copy", "from": "/a", "path": "/1"}
    ]`);
    const text = '{"z": 1E3, "id": 9007199254740993, "a": 1.50}';
    const result = '{"z":2.50,"id":18446744073709551617,"a":1.50,"1":1.50}';
    expect(inOrder(applyPatch(text, patch))).toBe(result);
    failureOf(text, [{ op: "test", path: "/id", value: 9007199254740992 }]);
  });

  test.each(["__proto__", "constructor", "prototype"])("%s is a key like any other", (key) => {
    const add = { op: "add", path: `/${key}/polluted`, value: 1 };
    expect(failureOf("{}", [add]).code).toBe("missing-key");
    const result = `{"${key}":{"polluted":1}}`;
    expect(applyPatch(`{"${key}":{}}`, [add]).toString()).toBe(result);
    expect(mergePatch("{}", JSON.parse(result)).toString()).toBe(result);
    expect(applyPatch(result, [{ op: "remove", path: `/${key}` }]).toString()).toBe("{}");
    expect({}.polluted ?? Object.polluted).toBeUndefined();
  });

  test("many operations all over a long array, with reads of it between them", () => {
    const list = Array.from({ length: 4200 }, (_, i) => i);
    const text = JSON.stringify({ a: [{ list }] });
    const at = (index) => `/a/0/list/${index}`;
    const patch = [];
    for (let i = 0; i < 3000; i++) {
      const [from, to] = [(i * 7919) % list.length, (i * 31) % 100];
      patch.push(
        { op: "add", path: at(0), value: -i },
        { op: "move", from: at(from), path: at(to) },
      );
      list.unshift(-i);
      list.splice(to, 0, ...list.splice(from, 1));
      if (i % 3 === 0)
        patch.push(
          { op: "test", path: at(from), value: list.splice(from, 1)[0] },
          { op: "remove", path: at(from) },
        );
      if (i % 7 === 0) patch.push({ op: "replace", path: at(to), value: (list[to] = i) });
      if (i === 2500) patch.push({ op: "test", path: "", value: { a: [{ list: [...list] }] } });
    }
    expect(applyPatch(text, patch).toNative()).toEqual({ a: [{ list }] });
    const past = [patch[0], { op: "remove", path: at(4201) }];
    expect(failureOf(text, past).message).toContain("of length 4201");
  });

  test("ordered objects stay ordered", () => {
    const options = { preserveObjectOrder: true };
    const text = '{"z": {"y": 1, "x": 2}}';
    const patch = [
      { op: "add", path: "/z/w", value: 3 },
      { op: "copy", from: "/z", path: "/a" },
    ];
    const inner = '{"y":1,"x":2,"w":3}';
    expect(applyPatch(text, patch, options).toString()).toBe(`{"z":${inner},"a":${inner}}`);
    expect(mergePatch(text, { z: { w: 3 } }, options).toString()).toBe(`{"z":${inner}}`);
  });

  test.each([
    { op: "test", path: "/key", value: "secret too" },
    { op: "test", path: "/key", value: 4711 },
    { op: "test", path: "/new", value: "secret" },
    { op: "add", path: "/key/a", value: 1 },
    { op: "add", path: "/new/a", value: 1 },
    { op: "secret", path: "" },
    "secret",
  ])("redact keeps values out of the failure of %j", (operation) => {
    const patch = [{ op: "add", path: "/new", value: 4711 }, operation];
    const shown = (options) => inspect(failureOf('{"key": "secret"}', patch, options), true, 5);
    expect(shown({})).toMatch(/secret|4711/);
    expect(shown({ redact: true })).not.toMatch(/secret|4711/);
  });

  test("a missing merge patch is refused, and not taken for null", () => {
    const error = thrownBy(() => mergePatch(DOCUMENT, undefined));
    expect(error).toMatchObject({ code: "unsupported-value", path: [] });
  });

  test("maxCopied counts the values that copies add", () => {
    const patch = ["/b", "/c"].map((path) => ({ op: "copy", from: "/a", path }));
    expect(applyPatch(DOCUMENT, patch, {}, { maxCopied: 6 }).length).toBe(5);
    const error = failureOf(DOCUMENT, patch, {}, { maxCopied: 5 });
    expect(error).toMatchObject({ code: "too-large", reason: "conflict", operation: 1 });
    expect(error.message).toMatch(/at most 5 copied values.*raise maxCopied/);
    expect(() => applyPatch(DOCUMENT, [], {}, { maxCopied: -1 })).toThrow(TypeError);
  });

  test("maxCopied counts the memory of copies too, but for the first", () => {
    const copies = (count) => Array(count).fill({ op: "copy", from: "", path: "/-" });
    const error = failureOf(`["${"x".repeat(30_000)}"]`, copies(14));
    expect(error).toMatchObject({ code: "too-large", reason: "conflict", operation: 10 });
    expect(error.message).toMatch(/bytes of memory for copies.*raise maxCopied/);

    const withIndexKeys = JSON.stringify({ ...Array(10).fill(0) });
    const rows = `[${Array(25_000).fill(withIndexKeys)}]`;
    expect(applyPatch(rows, copies(1)).length).toBe(25_001);
    expect(failureOf(rows, copies(2)).code).toBe("too-large");
    expect(applyPatch(rows, copies(2), {}, { maxCopied: 3e7 }).length).toBe(25_002);
  });

  test("a low maxCopied still lets one long string be copied", () => {
    const patch = ["/1", "/2", "/3"].map((path) => ({ op: "copy", from: "/0", path }));
    expect(applyPatch(`["${"x".repeat(9000)}"]`, patch, {}, { maxCopied: 3 }).length).toBe(4);
  });
}
