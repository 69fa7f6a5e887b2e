import assert from "node:assert/strict";
import fc from "fast-check";
import { parseJSON } from "../../src/index";
import { JSONLexer, JSONReader, minify, pretty, tokens, values } from "../../src/stream/index";
import { outcomeOf } from "../support/cases";
import { anyInput, anyText, cut, cuts, lenientText, parseOptions, strictText } from "./generators";
import { walk } from "./tree";

const WRITE = { specialFloatLiterals: true, keyOrder: "source" };
const seen = (value) => [value.toString(WRITE), value.location];

/** The root, by way of the reader's `readValue`. */
function readRoot(input, options) {
  const reader = new JSONReader(input, options);
  reader.next();
  const value = reader.readValue();
  assert.equal(reader.next(), "end");
  return value;
}

/** The stream gives the result or the error of `parseJSON`, by events and by values. */
export function assertStreamAgrees(input, chunks, options) {
  const expected = outcomeOf(() => seen(parseJSON(input, options)));
  assert.deepEqual(
    outcomeOf(() => seen(readRoot(chunks, options))),
    expected,
  );
  const { result, error } = outcomeOf(() => minify(chunks, options));
  assert.deepEqual(error, expected.error);
  if (!error) assert.equal(parseJSON(result, options).toString(WRITE), expected.result[0]);
}

/** All that a lexer or a reader shows, up to its error. */
function trace(cursor) {
  const events = [];
  const { error } = outcomeOf(() => {
    while (cursor.next() !== "end")
      events.push([
        cursor.kind,
        cursor.raw,
        cursor.offset,
        cursor.line,
        cursor.column,
        cursor.path,
      ]);
  });
  return [events, error];
}

function collect(iterable, errors = []) {
  const found = [];
  const { error } = outcomeOf(() => {
    for (const value of iterable) found.push(seen(value));
  });
  return [found, error, errors];
}

const spellings = (text, options) => [...tokens(text, options)].map(({ raw }) => raw);
const commentsOf = (text) =>
  trace(new JSONLexer(text))[0].flatMap(([kind, raw]) =>
    kind === "comment" ? [raw.replace(/\r\n?/g, "\n")] : [],
  );
const validText = fc.oneof(strictText, lenientText);
const selection = fc.array(fc.constantFrom("*", "*", "*", 0, 1, "a", "b", "7"), { maxLength: 3 });
const formatSelection = (steps) =>
  `$${steps.map((step) => (step === "*" ? "[*]" : `[${JSON.stringify(step)}]`)).join("")}`;

export const streamProperties = {
  "the stream gives the result or the error of parseJSON": fc.property(
    anyInput,
    cuts,
    parseOptions,
    (input, sizes, options) => {
      assertStreamAgrees(input, [input], options);
      assertStreamAgrees(input, cut(input, sizes), options);
    },
  ),

  "no cutting of the input changes anything": fc.property(
    anyInput,
    cuts,
    parseOptions,
    fc.option(fc.integer({ min: 0, max: 80 }), { nil: undefined, freq: 3 }),
    selection,
    (input, sizes, given, maxLength, steps) => {
      const options = { ...given, maxLength, multipleValues: true, select: formatSelection(steps) };
      const readings = (form) => {
        const errors = [];
        const onError = (error) => errors.push({ ...error, message: error.message });
        return [
          trace(new JSONLexer(form, options)),
          trace(new JSONReader(form, options)),
          collect(values(form, options)),
          collect(values(form, { ...options, lines: true, onError }), errors),
          outcomeOf(() => pretty(form, options)),
        ];
      };
      assert.deepEqual(readings(cut(input, sizes)), readings(input));
    },
  ),

  "pretty and minify are idempotent, and keep every token's spelling": fc.property(
    fc.array(validText, { minLength: 1, maxLength: 2 }),
    (roots) => {
      const text = roots.join(" ");
      const options = { multipleValues: true };
      for (const format of [pretty, minify]) {
        const once = format(text, options);
        assert.equal(format(once, options), once);
        assert.deepEqual(spellings(once, options), spellings(text, options));
        assert.deepEqual(commentsOf(once), format === pretty ? commentsOf(text) : []);
        assert.equal(
          format(tokens(text, options), options),
          format(minify(text, options), options),
        );
      }
    },
  ),

  "select agrees with a walk of the tree": fc.property(
    validText,
    selection,
    cuts,
    (original, steps, sizes) => {
      // A stream sees every occurrence of a key, and the tree only the last.
      const hasRepeats = outcomeOf(() => parseJSON(original, { duplicateKeys: "error" })).error;
      const text = hasRepeats ? parseJSON(original).toString(WRITE) : original;
      const isMatch = (path) =>
        path.length === steps.length &&
        path.every((step, i) => steps[i] === "*" || steps[i] === step);
      const matchesIn = (source) =>
        [...walk(parseJSON(source))]
          .filter(([, path]) => isMatch(path))
          .map(([node]) => seen(node));
      const select = formatSelection(steps);
      assert.deepEqual([...values(text, { select })].map(seen), matchesIn(text));
      assert.deepEqual([...values(cut(text, sizes), { select })].map(seen), matchesIn(text));
      assert.deepEqual(
        [...values(minify(text), { select, lines: true })].map(seen),
        matchesIn(minify(text)),
      );
    },
  ),

  "each line is read as parseJSON reads it": fc.property(
    fc.array(anyText, { maxLength: 4 }),
    cuts,
    (texts, sizes) => {
      const lines = texts.map((text) => text.replace(/[\r\n\ufeff]/g, " "));
      const results = [];
      const onError = ({ code, line, column }) => results.push([code, line, column]);
      for (const value of values(cut(lines.join("\r\n"), sizes), { lines: true, onError }))
        results.push(value.toString());
      const expected = lines.flatMap((line, index) => {
        const { result, error } = outcomeOf(() => parseJSON(line).toString());
        const isBlank = outcomeOf(() => [...values(line)].length).result === 0;
        return isBlank ? [] : [result ?? [error.code, index + 1, error.column]];
      });
      assert.deepEqual(results, expected);
    },
  ),
};
