import assert from "node:assert/strict";
import { inspect } from "node:util";
import fc from "fast-check";
import { parseJSON } from "../../src/index";
import { parse } from "../../src/native/index";
import { repair } from "../../src/repair/index";
import { PartialParser, partials } from "../../src/stream/index";
import { outcomeOf, referenceOutcome } from "../support/cases";
import { anyInput, cut, cuts, lenientText, parseOptions, strictText } from "./generators";

const show = (data) => inspect(data, { depth: null, maxArrayLength: null, maxStringLength: null });
const isObject = (data) =>
  typeof data === "object" && data !== null && Object.getPrototypeOf(data) === Object.prototype;

/** `later` has all that `earlier` showed, and no string in `earlier` ends in the middle of a pair. */
function assertGrowsInto(earlier, later) {
  if (typeof earlier === "string") {
    assert.ok(later.startsWith(earlier));
    assert.equal([...later].slice(0, [...earlier].length).join(""), earlier);
  } else if (Array.isArray(earlier) || isObject(earlier)) {
    assert.equal(Array.isArray(later), Array.isArray(earlier));
    for (const key of Object.keys(earlier)) {
      assert.ok(Object.hasOwn(later, key));
      assertGrowsInto(earlier[key], later[key]);
    }
  } else if (earlier !== undefined) {
    assert.deepEqual(earlier, later);
  }
}

/** Each value that the parser calls complete is already what it will be in `whole`. */
function assertCompleteIsFinal(parser, data, whole, path = []) {
  if (parser.isComplete(...path)) return assert.deepEqual(data, whole);
  if (!Array.isArray(data) && !isObject(data)) return;
  const steps = Array.isArray(data) ? [...data.keys()] : Object.keys(data);
  const open = steps.filter((step) => !parser.isComplete(...path, step));
  assert.ok(open.length <= 1);
  for (const step of steps) assertCompleteIsFinal(parser, data[step], whole[step], [...path, step]);
}

const options = fc
  .tuple(
    parseOptions,
    fc.record(
      { integers: fc.constant("bigint"), floats: fc.constant("decimal") },
      { requiredKeys: [] },
    ),
  )
  .map(([reading, numbers]) => ({ ...reading, ...numbers }));

/** Text or bytes, whose keys are not repeated and whose numbers all convert. */
const goodInput = fc
  .tuple(fc.oneof(strictText, lenientText), fc.boolean())
  .filter(([text]) => !outcomeOf(() => parse(text, { duplicateKeys: "error" })).error)
  .map(([text, asBytes]) => (asBytes && text.isWellFormed() ? Buffer.from(text) : text));

function readAll(chunks, given) {
  const parser = new PartialParser(given);
  for (const chunk of chunks) parser.push(chunk);
  return parser.end();
}

const joined = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12, size: "max" }).map((all) => all.join(""));

/** Prose in which no document starts. */
const preamble = joined(
  ..."Sure. |é🦊\r\n|see [1] |a {name} |a [ ] |a `b` ".split("|"),
  '<think>{"a": 1}</think>',
  '\n```js\nf({"a": 1})\n```\n',
);

/** Any mixture of what the rule for finding a document looks at. */
const anyAnswer = joined(
  ...'{}[]{}[],:""\\ \n\t/`~<a1é',
  ...'"a"|"a":|"NaN"|"\n\\n"|```|```json\n|```js\n|\n```\n|<think>|</think>|//|/*|*/'.split("|"),
);

export const extractProperties = {
  "extract gives the document amid prose, with raw line breaks and tabs too": fc.property(
    preamble,
    strictText.filter((text) => !outcomeOf(() => parse(text, { duplicateKeys: "error" })).error),
    preamble,
    cuts,
    (before, inner, after, sizes) => {
      const document = `{"a\\n\\t": ${inner}}`;
      const raw = document.replace(
        /\\./g,
        (escape) => ({ "\\n": "\n", "\\t": "\t" })[escape] ?? escape,
      );
      const chunks = cut(`${before}${raw} Done. ${after}`, sizes);
      assert.deepEqual(readAll(chunks, { extract: true }), parse(document));
    },
  ),

  "with extract, where the chunks are cut makes no difference": fc.property(
    fc.oneof(
      anyAnswer,
      anyAnswer.map((text) => Buffer.from(text)),
      anyInput,
    ),
    cuts,
    options,
    fc.option(fc.nat(40), { nil: undefined, freq: 2 }),
    (input, sizes, chosen, maxLength) => {
      const outcomeFor = (chunks) => {
        const given = { ...chosen, maxLength, extract: true };
        const parser = new PartialParser(given);
        const read = () => (chunks.forEach((chunk) => parser.push(chunk)), parser.end());
        const outcome = /^\s*{/.test(input)
          ? referenceOutcome(input, given, read)
          : outcomeOf(read);
        return [outcome, show(parser.value)];
      };
      const expected = outcomeFor([input]);
      assert.deepEqual(outcomeFor(cut(input, [1])), expected);
      assert.deepEqual(outcomeFor(cut(input, sizes)), expected);
    },
  ),

  "repair finds the document that extract finds": fc.property(
    anyAnswer,
    fc.constantFrom("", '{"a": [1]}'),
    anyAnswer,
    (before, document, after) => {
      const text = `So ${before}${document}${after}`;
      const { result } = outcomeOf(() => readAll([text], { extract: true }));
      // repair takes a string to end with its line, unless what follows its next quote ends a value.
      fc.pre(result !== undefined && !show(result).includes("\\n"));
      // Before more punctuation, repair may take the root's last bracket for an extra one. Up to there they agree.
      const more = repair(text).issues.find(
        ({ code, offset }) => code === "trailing-data" && ',"[]{}'.includes(text[offset]),
      );
      assert.deepEqual(repair(text.slice(0, more?.offset)).value.toNative(), result);
    },
  ),
};

export const partialProperties = {
  "nothing shown is taken back, and no snapshot changes": fc.property(
    goodInput,
    cuts,
    fc.boolean(),
    (input, sizes, specialFloatLiterals) => {
      const whole = parse(input, { specialFloatLiterals });
      const parser = new PartialParser({ specialFloatLiterals });
      const snapshots = [];
      for (const chunk of cut(input, sizes)) {
        parser.push(chunk);
        const snapshot = parser.snapshot();
        assert.deepEqual(snapshot, parser.value);
        assertGrowsInto(snapshots.at(-1)?.[0], snapshot);
        assertGrowsInto(snapshot, whole);
        assertCompleteIsFinal(parser, snapshot, whole);
        snapshots.push([snapshot, show(snapshot)]);
      }
      assert.deepEqual(parser.end(), whole);
      assert.ok(parser.isComplete());
      for (const [snapshot, shown] of snapshots) assert.equal(show(snapshot), shown);
    },
  ),

  "the last value or the error is that of native.parse": fc.property(
    anyInput,
    cuts,
    options,
    fc.option(fc.integer({ min: 0, max: 80 }), { nil: undefined, freq: 2 }),
    (input, sizes, chosen, maxLength) => {
      const given = { ...chosen, maxLength };
      const outcome = outcomeOf(() => readAll(cut(input, sizes), given));
      const expected = referenceOutcome(input, given, () => parse(input, given));
      // A number that does not convert is refused at once. `parse` first checks all of the
      // text, and never converts the earlier value of a repeated key.
      if (
        outcome.error?.code === "out-of-range" &&
        outcome.error.offset !== expected.error?.offset
      ) {
        const whole = outcomeOf(() => parseJSON(input, { ...given, duplicateKeys: "error" }));
        return assert.ok(whole.error);
      }
      assert.deepEqual(outcome, expected);
    },
  ),

  "the value after an error is the same wherever the input is cut": fc.property(
    anyInput,
    cuts,
    options,
    (input, sizes, given) => {
      const valueAfter = (chunks) => {
        const parser = new PartialParser(given);
        const read = () => (chunks.forEach((chunk) => parser.push(chunk)), parser.end());
        const { result, error } = referenceOutcome(input, given, read);
        if (!error) assert.deepEqual(parser.value, result);
        return show(parser.value);
      };
      const expected = valueAfter(cut(input, [1]));
      assert.equal(valueAfter([input]), expected);
      assert.equal(valueAfter(cut(input, sizes)), expected);
    },
  ),

  "partials yields after just the chunks that change the value": fc.asyncProperty(
    goodInput,
    cuts,
    async (input, sizes) => {
      const parser = new PartialParser();
      const states = cut(input, sizes).map((chunk) => (parser.push(chunk), show(parser.value)));
      const expected = new Set([show(undefined), ...states, show(parser.end())]);
      const drafts = [];
      for await (const draft of partials(cut(input, sizes))) drafts.push(draft);
      assert.deepEqual(drafts.map(show), [...expected].slice(1));
      assert.deepEqual(drafts.at(-1), parse(input));
    },
  ),
};
