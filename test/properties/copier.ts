// Holds the copier, which has the engine write, to the writer that it stands in for.
import assert from "node:assert/strict";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { configure, JSONValue, parseJSON, toChars, toJSON } from "../../src/index";
import { stringify } from "../../src/native/index";
import { MOST_NODES } from "../../src/value/packer";
import { writeJSONAsync } from "../../src/stream/index";
import { compareCodePoints } from "../../src/write/key-order";
import { outcomeOf } from "../support/cases";
import { strictText, writeOptions } from "./generators";

/** More uses of a list of keys than the copier waits for. */
const WARMING_WRITES = 80;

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

/** Repeats an item so often that the copier runs out of room, at any depth inside it. */
const repeats = fc.constantFrom(1, 1, 1, 1, 5, 700);
const options = fc.tuple(writeOptions, fc.constantFrom(undefined, undefined, 2, 3));

function withoutCode(write) {
  configure({ codeGeneration: false });
  try {
    return write();
  } finally {
    configure({ codeGeneration: true });
  }
}

function outcomeOfWriting(write) {
  const { result, error } = outcomeOf(write);
  return error ? [error.code, error.message] : result;
}

function assertHotIsCold(write, item, count) {
  const root = count === 1 ? item : { all: Array(count).fill(item) };
  const cold = withoutCode(() => outcomeOfWriting(() => write(root)));
  for (let i = 0; i < WARMING_WRITES; i++) outcomeOf(() => write(item));
  assert.deepEqual(
    outcomeOfWriting(() => write(root)),
    cold,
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

export const copierProperties = {
  "toJSON gives the same text or error, hot and cold": fc.property(
    data,
    repeats,
    options,
    (item, count, [style, maxDepth]) =>
      assertHotIsCold((root) => toJSON(root, { ...style, maxDepth }), item, count),
  ),

  "a tree made of data gives the same text or error, hot and cold": fc.property(
    data,
    repeats,
    writeOptions,
    (item, count, style) =>
      assertHotIsCold((root) => new JSONValue([root]).toString(style), item, count),
  ),

  "a small edited tree is joined into the text that the frames write": fc.property(
    strictText,
    data,
    writeOptions,
    fc.constantFrom(undefined, 2),
    (json, item, style, maxDepth) => {
      const root = parseJSON(`{"z":${json},"m":[${json},1.50],"z":${json}}`);
      root.get("m", 1).str = "/";
      outcomeOf(() => root.get("m").push(item));
      // An order of the caller's own may run any code, and so takes no fast way.
      const write = (keyOrder) =>
        outcomeOfWriting(() => root.toString({ ...style, maxDepth, keyOrder }));
      assert.deepEqual(
        write("sorted"),
        write((a, b) => compareCodePoints(a, b)),
      );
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

  "stringify gives the same text or error, hot and cold": fc.property(
    data,
    repeats,
    fc.constantFrom(undefined, 2, "\t", "ab"),
    (item, count, space) => assertHotIsCold((root) => stringify(root, null, space), item, count),
  ),

  "chunks are bounded, and none splits a surrogate pair": fc.property(data, (item) => {
    const root = ["😀".repeat(9001), Array(3000).fill(item), "a" + "😀".repeat(9001)];
    for (const chunk of outcomeOf(() => [...toChars(root)]).result ?? []) {
      assert.ok(chunk.length < 25_000 && chunk.isWellFormed());
    }
  }),

  "each getter and toJSON runs once, in the same order, hot and cold": fc.property(
    data,
    fc.constantFrom(toJSON, stringify),
    (item, write) => {
      const callsOf = () => {
        const calls = [];
        outcomeOf(() => write(watched(item, calls)));
        return calls;
      };
      const cold = withoutCode(callsOf);
      assert.equal(new Set(cold).size, cold.length);
      for (let i = 0; i < WARMING_WRITES; i++) assert.deepEqual(callsOf(), cold);
    },
  ),

  "promises inside hot data give the text of their values": fc.asyncProperty(
    data,
    fc.infiniteStream(fc.nat(5).map((draw) => draw === 0)),
    writeOptions,
    async (item, picks, style) => {
      const root = Array(5).fill({ item });
      for (let i = 0; i < WARMING_WRITES / 5; i++) outcomeOf(() => toJSON(root, style));
      const expected = withoutCode(() => outcomeOfWriting(() => toJSON(root, style)));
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
