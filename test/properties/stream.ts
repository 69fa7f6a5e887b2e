import assert from "node:assert/strict";
import fc from "fast-check";
import { parseJSON } from "../../src/index";
import { JSONLexer, JSONReader, minify, pretty, tokens, values } from "../../src/stream/index";
import { isAcceptedByEngine, outcomeOf, referenceOutcome } from "../support/cases";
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
  const expected = referenceOutcome(input, options, () => seen(parseJSON(input, options)));
  assert.deepEqual(
    outcomeOf(() => seen(readRoot(chunks, options))),
    expected,
  );
  const { result, error } = outcomeOf(() => minify(chunks, options));
  assert.deepEqual(error, expected.error);
  if (!error) assert.equal(parseJSON(result, options).toString(WRITE), expected.result[0]);
}

/** All that a lexer or a reader shows, up to its error. */
function trace(reader) {
  const events = [];
  const { error } = outcomeOf(() => {
    while (reader.next() !== "end")
      events.push([
        reader.kind,
        reader.raw,
        reader.offset,
        reader.line,
        reader.column,
        reader.path,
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
const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"|\/\/[^\r\n]*|\/\*[^]*?\*\//g;
const commentsOf = (text) =>
  [...text.matchAll(STRING_OR_COMMENT)].flatMap(([raw]) =>
    raw.startsWith("/") ? [raw.replace(/(\r\n?|\n)[ \t]*/g, "\n")] : [],
  );
const validText = fc.oneof(strictText, lenientText);
/** Documents, whole or not, with marks, separators and line ends between them. */
const sequenceText = fc
  .array(fc.oneof(anyText, fc.constantFrom("\x1e", "\ufeff", "\n", "\r\n", " ", "12", "true")), {
    maxLength: 8,
  })
  .map((parts) => parts.join(""));
/** Items with blank lines, mixed line ends and comments of several lines between them. */
const gap = fc
  .array(
    fc.constantFrom("\n", "\r\n", "\r", " ", "\t", "// a\n", "/* b */", "/* c\n   d\n\n\te */"),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(""));
const spacedText = fc
  .array(gap, { minLength: 12, maxLength: 12 })
  .map((gaps) =>
    ["", "{", '"a"', ":", "[", "01", ",", "[", "]", "]", "}", "2"]
      .map((token, i) => token + gaps[i])
      .join(""),
  );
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
    fc.oneof(anyInput, sequenceText),
    cuts,
    parseOptions,
    fc.option(fc.integer({ min: 0, max: 80 }), { nil: undefined, freq: 3 }),
    selection,
    (input, sizes, given, maxLength, steps) => {
      const options = { ...given, maxLength, multipleValues: true, select: formatSelection(steps) };
      const readings = (form) => {
        const errors = [];
        const onError = (error) =>
          errors.push({ ...error, message: error.message, lineText: error.lineText });
        return [
          trace(new JSONLexer(form, options)),
          trace(new JSONReader(form, options)),
          collect(values(form, options)),
          collect(values(form, { ...options, lines: true, onError }), errors),
          referenceOutcome(form, options, () => pretty(form, options)),
          outcomeOf(() => pretty(form, { ...options, preserve: true, normalize: true })),
        ];
      };
      const whole = readings(input);
      assert.deepEqual(readings(cut(input, sizes)), whole);
      const [lexed, read, selected, , formatted] = whole;
      if (formatted.error || maxLength !== undefined || !isAcceptedByEngine(input)) return;
      for (const [, error] of [lexed, read, selected]) assert.ifError(error);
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

  "pretty with any options is idempotent, and moves comments without changing their words":
    fc.property(
      spacedText,
      fc.record({
        preserve: fc.boolean(),
        normalize: fc.boolean(),
        indent: fc.constantFrom(0, 3, "\t"),
      }),
      cuts,
      (text, given, sizes) => {
        const options = { ...given, multipleValues: true };
        const once = pretty(text, options);
        assert.equal(pretty(cut(text, sizes), options), once);
        assert.equal(pretty(once, options), once);
        assert.deepEqual(commentsOf(once), commentsOf(text));
      },
    ),

  "normalized and minified, any document is strict JSON with the same value": fc.property(
    validText,
    (text) => {
      const strict = parseJSON(minify(text, { normalize: true }), { strictParsing: true });
      assert.equal(strict.toString(WRITE), parseJSON(text).toString(WRITE));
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
      const lines = texts.map((text) => text.replace(/[\r\n\ufeff]/g, " ").replaceAll("\x1e", " "));
      const results = [];
      const onError = ({ code, line, column }) => results.push([code, line, column]);
      for (const value of values(cut(lines.join("\r\n"), sizes), { lines: true, onError }))
        results.push(value.toString());
      const expected = lines.flatMap((line, index) => {
        const { result, error } = referenceOutcome(line, {}, () => parseJSON(line).toString());
        const isBlank = /^[ \t\f\v]*$/.test(line.replace(/\/\/.*|\/\*.*?\*\//gs, ""));
        return isBlank ? [] : [result ?? [error.code, index + 1, error.column]];
      });
      assert.deepEqual(results, expected);
    },
  ),
};
