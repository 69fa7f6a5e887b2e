// Holds the writer's short cuts, which are labels, runs and the kernel, to its plainest way.
import assert from "node:assert/strict";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { JSONValue, parseJSON, toChars, toJSON } from "../../src/index";
import { MOST_NODES } from "../../src/value/packer";
import { writeJSONAsync } from "../../src/stream/index";
import { DataClassifier } from "../../src/data/classifier";
import { toStyle } from "../../src/write/write-options";
import { Writer } from "../../src/write/writer";
import { outcomeOf } from "../support/cases";
import { strictText, writeOptions } from "./generators";

const AS_IT_IS = { keyOrder: "source", specialFloatLiterals: true };

const AWKWARD_TEXT = [
  "\x7f",
  '"\x7f',
  "\\",
  "\\u00e9",
  "\ud800",
  "\udc00",
  "\x1f",
  "/",
  "\n",
  "😀",
];
const piece = fc.constantFrom(...AWKWARD_TEXT, "a", "é", '"');
const text = fc.oneof(
  piece,
  fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join("")),
);
const key = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom("b", "a", "id", "z/", "__proto__", "～", "😀", "") },
  { weight: 1, arbitrary: fc.constantFrom("0", "10", "9", "01", "-1", "toJSON", "length") },
  { weight: 1, arbitrary: text },
);
const scalar = fc.oneof(
  text,
  fc.constantFrom(null, true, false, 0, -0, 7, -2.5, 1e-7, 2 ** 53, 1e21, -1e20, 5n, 2n ** 64n),
  fc.constantFrom("1.0", "-0", "1e2", "1.50", "7").map((spelling) => parseJSON(spelling)),
  fc.constantFrom(new Decimal("0.10"), new Date(0), new Set([1, 2n]), new JSONValue(2)),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
const unwritable = fc.constantFrom(undefined, NaN, () => 1, new Date(NaN));

const { item: data } = fc.letrec((tie) => {
  const entries = fc.array(fc.tuple(key, tie("item")), { maxLength: 4 });
  return {
    item: fc.oneof(
      { maxDepth: 4 },
      { weight: 30, arbitrary: scalar },
      { weight: 1, arbitrary: unwritable },
      { weight: 14, arbitrary: entries.map(Object.fromEntries) },
      { weight: 10, arbitrary: fc.array(tie("item"), { maxLength: 6 }) },
      { weight: 3, arbitrary: entries.map((pairs) => new Map(pairs)) },
      { weight: 2, arbitrary: strictText.map((json) => new JSONValue([parseJSON(json)])) },
    ),
  };
});

/** Repeats an item so often that its keys get labels, and that a run or a chunk ends at any depth inside it. */
const repeats = fc.constantFrom(1, 1, 12, 12, 700);
const options = fc.tuple(writeOptions, fc.constantFrom(undefined, undefined, 2, 3));

/** Writes with no short cut: every scalar is classified, and an order of the caller's own has no labels and no kernel. */
function writePlainly(root, options) {
  const style = toStyle(options);
  const compare = style.compareKeys ?? (() => 0);
  const classifier = Object.assign(new DataClassifier(undefined), { seesScalars: true });
  return new Writer({ ...style, compareKeys: (a, b) => compare(a, b) }, classifier).toText(root);
}

function outcomeOfWriting(write) {
  const { result, error } = outcomeOf(write);
  return error ? [error.code, error.message] : result;
}

function assertWrittenPlainly(root, options) {
  const expected = outcomeOfWriting(() => writePlainly(root, options));
  assert.deepEqual(
    outcomeOfWriting(() => toJSON(root, options)),
    expected,
  );
  assert.deepEqual(
    outcomeOfWriting(() => [...toChars(root, options)].join("")),
    expected,
  );
}

/** The same data, with a getter for each member and element. Each call of one is noted. */
function watched(item, calls, path = "$") {
  const isPlain = Array.isArray(item) || (item && Object.getPrototypeOf(item) === Object.prototype);
  if (!isPlain) return item instanceof Date ? { toJSON: () => (calls.push(path), "date") } : item;
  const container = Array.isArray(item) ? [] : {};
  for (const [step, child] of Object.entries(item)) {
    const place = `${path}[${JSON.stringify(step)}]`;
    const value = watched(child, calls, `${place}.`);
    const get = () => (calls.push(place), value);
    if (step !== "toJSON") Object.defineProperty(container, step, { get, enumerable: true });
  }
  return container;
}

/** The same data, with promises in the places that `picks` chooses. */
function delayed(item, picks) {
  // An object with a `toJSON` is written by that method, which a promise could not stand for.
  const isPlain =
    item && Object.getPrototypeOf(item) === Object.prototype && typeof item.toJSON !== "function";
  const copy = Array.isArray(item)
    ? item.map((element) => delayed(element, picks))
    : isPlain
      ? Object.fromEntries(Object.entries(item).map(([k, member]) => [k, delayed(member, picks)]))
      : item;
  return picks.next().value ? Promise.resolve(copy) : copy;
}

export const writerProperties = {
  "toJSON gives the text or the error of the plainest way": fc.property(
    data,
    repeats,
    options,
    (item, count, [style, maxDepth]) =>
      assertWrittenPlainly(count === 1 ? item : { all: Array(count).fill(item) }, {
        ...style,
        maxDepth,
      }),
  ),

  "a tree made of data has the text of that data": fc.property(
    data,
    writeOptions,
    (item, style) => {
      const { result: tree, error } = outcomeOf(() => new JSONValue([item]));
      const expected = outcomeOfWriting(() => toJSON([item], style));
      if (error) assert.ok(Array.isArray(expected));
      else
        assert.deepEqual(
          outcomeOfWriting(() => tree.toString(style)),
          expected,
        );
    },
  ),

  "an edited tree gives the text or the error of the plainest way": fc.property(
    strictText,
    data,
    options,
    (json, item, [style, maxDepth]) => {
      const root = parseJSON(`{"z":${json},"m":[${json},1.50],"z":${json}}`);
      root.get("m").set(1, "/");
      outcomeOf(() => root.get("m").push(item));
      assertWrittenPlainly(root, { ...style, maxDepth });
    },
  ),

  "a wide object on a tape is written as its Map is": fc.property(
    fc.array(fc.oneof(key, fc.nat(150).map(String)), { minLength: 128, maxLength: 300 }),
    writeOptions,
    (keys, style) => {
      const json = `{"m":0,${keys.map((each, i) => `${JSON.stringify(each)}:${i}`)}}`;
      const lazy = parseJSON(json).set("m", 1);
      const write = (root) => outcomeOf(() => toJSON(root, style));
      const [ours, expected] = [write(lazy), write(lazy.object)];
      assert.deepEqual([ours.result, ours.error?.path], [expected.result, expected.error?.path]);
    },
  ),

  "a large tree made of data is that data": fc.property(data, (item) => {
    const root = { all: Array(MOST_NODES + 2).fill(null), item };
    root.all[MOST_NODES] = item;
    const small = outcomeOf(() => new JSONValue({ item }).find("item"));
    const large = outcomeOf(() => new JSONValue(root));
    if (small.error || item === undefined) return assert.ok(large.error);
    for (const node of [large.result.get("item"), large.result.get("all", MOST_NODES)]) {
      assert.deepEqual(node.variant.type, small.result.variant.type);
      assert.equal(node.toString(AS_IT_IS), small.result.toString(AS_IT_IS));
    }
  }),

  "chunks are bounded, and none splits a surrogate pair": fc.property(data, (item) => {
    const root = ["😀".repeat(19_001), Array(3000).fill(item), "a" + "😀".repeat(19_001)];
    const expected = outcomeOfWriting(() => toJSON(root));
    const chunks = outcomeOfWriting(() => [...toChars(root)]);
    if (typeof expected !== "string") return assert.deepEqual(chunks, expected);
    assert.equal(chunks.join(""), expected);
    assert.ok(chunks.every((chunk) => chunk.length < 25_000 && chunk.isWellFormed()));
  }),

  "each getter and toJSON runs once, in the order of the plainest way": fc.property(
    data,
    (item) => {
      const [ours, expected] = [toJSON, writePlainly].map((write) => {
        const calls = [];
        outcomeOf(() => write(watched(Array(8).fill(item), calls)));
        return calls;
      });
      assert.ok(ours.length > 0 && new Set(ours).size === ours.length);
      assert.deepEqual(ours, expected);
    },
  ),

  "promises inside data give the text of their values": fc.asyncProperty(
    data,
    fc.infiniteStream(fc.nat(5).map((draw) => draw === 0)),
    writeOptions,
    async (item, picks, style) => {
      const root = Array(5).fill({ item });
      const expected = outcomeOfWriting(() => toJSON(root, style));
      let written = "";
      const outcome = await writeJSONAsync(
        (chunk) => void (written += chunk),
        delayed(root, picks),
        style,
      ).then(
        () => written,
        (error) => [error.code, error.message],
      );
      assert.deepEqual(outcome, expected);
    },
  ),
};
