import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { inspect } from "node:util";
import fc from "fast-check";
import { parseJSON, toJSON } from "../../src/index";
import { toCharsAsync } from "../../src/stream/index";
import { outcomeOf } from "../support/cases";
import { strictText, writeOptions } from "./generators";

class Boxed {
  constructor(public content) {}
}

const oneOf = fc.constantFrom;
const leaf = fc.oneof(
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.double(),
  fc.bigInt(),
  strictText.map((text) => parseJSON(text)),
  oneOf(null, true, undefined, 7, new Date(0), "x".repeat(9000), [1, 2.5]),
);

const { data } = fc.letrec((tie) => {
  const members = fc.array(fc.tuple(oneOf("a", "b", "7", "é", "__proto__"), tie("data")), {
    maxLength: 4,
  });
  return {
    data: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      leaf,
      fc.array(tie("data"), { maxLength: 4 }),
      members.map(Object.fromEntries),
      members.map((entries) => new Map(entries)),
      tie("data").map((content) => new Boxed(content)),
    ),
  };
});

const SOURCES = [
  (items) => items,
  async function* (items) {
    for (const item of items) yield item;
  },
  (items) => ({ [Symbol.asyncIterator]: () => SOURCES[1](items) }),
  (items) => Readable.from(items.map((item) => ({ toJSON: () => item }))),
  (items) =>
    new ReadableStream({
      start(controller) {
        for (const item of items) controller.enqueue(item);
        controller.close();
      },
    }),
];

/** The same data, with promises and async sources wherever `choose` says. */
function delayed(item, choose) {
  const each = (child) => delayed(child, choose);
  const entries = (pairs) => [...pairs].map(([key, child]) => [key, each(child)]);
  let copy = item;
  if (Array.isArray(item)) copy = SOURCES[choose(SOURCES.length)](item.map(each));
  else if (item instanceof Map) copy = new Map(entries(item));
  else if (item instanceof Boxed) copy = new Boxed(each(item.content));
  else if (item?.constructor === Object) copy = Object.fromEntries(entries(Object.entries(item)));
  return choose(3) === 0 ? Promise.resolve(copy) : copy;
}

async function outcomeOfAsync(chunks) {
  try {
    return { result: (await Readable.from(chunks).toArray()).join("") };
  } catch (error) {
    return outcomeOf(() => {
      throw error;
    });
  }
}

/** The outcome of `write`, which may fail only for what the data holds or an option refuses. */
function expectedOf(item, { canonical, maxDepth }, write) {
  const outcome = outcomeOf(write);
  if (outcome.error && !canonical && maxDepth === undefined)
    assert.match(inspect(item, { depth: null }), /undefined|NaN|Infinity/, outcome.error.message);
  return outcome;
}

const unbox = (item) => (item instanceof Boxed ? item.content : item);
const choices = fc.array(fc.nat(29), { minLength: 1, maxLength: 12 });
const chooser = (numbers) => {
  let next = 0;
  return (count) => numbers[next++ % numbers.length] % count;
};
const anyOptions = fc
  .tuple(writeOptions, fc.boolean(), oneOf(undefined, undefined, 2))
  .map(([options, specialFloatLiterals, maxDepth]) => ({
    ...options,
    specialFloatLiterals,
    maxDepth,
  }));

export const writeAsyncProperties = {
  "the async writers give the text or the error of toJSON": fc.asyncProperty(
    data,
    anyOptions,
    choices,
    oneOf(unbox, async (item) => unbox(item)),
    async (item, options, numbers, convert) => {
      const chunks = toCharsAsync(delayed(item, chooser(numbers)), { ...options, convert });
      const expected = expectedOf(item, options, () =>
        toJSON(item, { ...options, convert: unbox }),
      );
      assert.deepEqual(await outcomeOfAsync(chunks), expected);
    },
  ),

  "each line is the text of toJSON": fc.asyncProperty(
    fc.array(data, { maxLength: 4 }),
    anyOptions,
    choices,
    async (items, given, numbers) => {
      const options = { ...given, indent: undefined, convert: unbox };
      const chunks = toCharsAsync(delayed(items, chooser(numbers)), { ...options, lines: true });
      const expected = expectedOf(items, options, () =>
        items.map((item) => `${toJSON(item, options)}\n`).join(""),
      );
      assert.deepEqual(await outcomeOfAsync(chunks), expected);
    },
  ),
};
