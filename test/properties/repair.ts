import assert from "node:assert/strict";
import fc from "fast-check";
import JSON5 from "json5";
import { JSONException, parseJSON } from "../../src/index";
import { parseJSON5, repair } from "../../src/repair/index";
import { isAcceptedByEngine } from "../support/cases";
import { anyInput, anyText, lenientText, parseOptions, strictText } from "./generators";

const oneOf = fc.constantFrom;
const SOURCE_ORDER = { keyOrder: "source", specialFloatLiterals: true };

function outcomeOf(run) {
  try {
    return { result: run() };
  } catch (error) {
    if (!(error instanceof JSONException)) throw error;
    return { error };
  }
}

const placeOf = ({ code, offset, line, column, path }) => ({ code, offset, line, column, path });

/** All that `repair` promises of any input. The tests run it on whole files too. */
export function checkRepair(input, options = {}) {
  const parsed = outcomeOf(() => parseJSON(input, options));
  const { result, error } = outcomeOf(() => repair(input, options));
  if (error) {
    assert.match(error.code, /^(too-deep|too-large|invalid-encoding)$/);
    return void assert.ok(parsed.error);
  }
  const { value, issues } = result;
  if (parsed.error) assert.deepEqual(placeOf(issues[0]), placeOf(parsed.error));
  else assert.deepEqual(issues, []);
  if (parsed.result)
    assert.equal(value.toString(SOURCE_ORDER), parsed.result.toString(SOURCE_ORDER));
  issues.forEach(({ offset, span }, index) => {
    assert.ok(offset === span.start.offset && offset <= span.end.offset);
    assert.ok(index === 0 || issues[index - 1].offset <= offset);
  });
  if (value) {
    const { specialFloatLiterals } = options;
    assert.ok(parseJSON(value.toString({ specialFloatLiterals }), { specialFloatLiterals }));
  }
  return result;
}

const PIECES = [
  ...'{}[]{}[],,::""\'“”‘’ \n\n\t\\#;=()<`\u00a0\0/é',
  ...`"a" "b": 'c' d e: 1 -2.5 0x1F .5 +1 007 None True NaN yes //x /* */ \\" \\u12`.split(" "),
  "```json\n",
  "<think>",
  "</think>",
  "http://a.b",
];
const soup = fc.array(oneOf(...PIECES), { maxLength: 24, size: "max" }).map((all) => all.join(""));

/** Cuts pieces out of a text, and puts others in. */
const mangled = (text, pieces) =>
  fc
    .tuple(text, fc.array(fc.tuple(fc.nat(), fc.nat(2), oneOf("", ...pieces)), { maxLength: 3 }))
    .map(([original, edits]) =>
      edits.reduce((result, [where, dropped, added]) => {
        const at = where % (result.length + 1);
        return result.slice(0, at) + added + result.slice(at + dropped);
      }, original),
    );
const damagedText = fc.oneof(anyText, soup, mangled(lenientText, PIECES));

const TOKEN = /"(?:[^"\\]|\\.)*"|\/\/[^\r\n]*|\/\*[^]*?\*\/|[\w.+-]+|\S/g;
const containerText = fc.oneof(strictText, lenientText).map((text) => `[${text}]`);
const rootText = fc.oneof(
  containerText,
  containerText.map((text) => `{"a": ${text}, "b": 1}`),
);

/** Puts `by` in place of one of the tokens that `picks` likes, with space, so that no two words join. */
function replaceToken(text, picks, where, by = () => "") {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith("/"));
  const picked = tokens.filter(([token], at) => picks(token, tokens[at + 1]?.[0]));
  const { 0: token, index } = picked[where % picked.length];
  return `${text.slice(0, index)} ${by(token)}${text.slice(index + token.length)}`;
}

function* nodesOf(value) {
  yield value;
  if (value.isArray) for (const child of value.array) yield* nodesOf(child);
  if (value.isObject) for (const child of value.object.values()) yield* nodesOf(child);
}

function positionIn(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { offset, line: lines.length, column: lines.at(-1).length + 1 };
}

/** A scalar's span reads as that scalar again, and a container's holds those of its children. */
function checkSpans(text, root, read) {
  const textOf = ({ start, end }) => text.slice(start.offset, end.offset);
  // Where a string with a stray or lost quote ends is shown by the text after it, so alone it is read without its quotes.
  const readString = (part, expected) => {
    const alone = read(part);
    if (alone?.isString && alone.str === expected) return expected;
    const bare = (string) => string.replace(/["'‘’“”„\\]/g, "").trimEnd();
    const content = part.replace(/\\?["'‘’“”„]|\\\\/g, (it) => (it === "\\\\" ? it : ""));
    const isSame = [part, read(`"${content} "`).str].some((it) => bare(it) === bare(expected));
    return isSame ? expected : part;
  };
  for (const node of nodesOf(root)) {
    const { span } = node;
    assert.deepEqual(span.start, positionIn(text, node.location.offset));
    assert.deepEqual(span.end, positionIn(text, span.end.offset));
    if (span.key) {
      const key = textOf(span.key);
      const name = node.location.path.at(-1);
      const isBare = !/^["'‘’“”„]/.test(key);
      assert.equal(
        isBare ? read(`{${key}:0}`).object.keys().next().value : readString(key, name),
        name,
      );
    }
    if (node.isString) {
      assert.equal(readString(textOf(span), node.str), node.str);
      continue;
    }
    if (!node.isArray && !node.isObject) {
      assert.equal(read(textOf(span)).toString(SOURCE_ORDER), node.toString(SOURCE_ORDER));
      continue;
    }
    assert.match(textOf(span), node.isArray ? /^\[/ : /^[{"'‘’“”„]/);
    for (const child of node.isArray ? node.array : node.object.values()) {
      assert.ok(span.start.offset <= (child.span.key ?? child.span).start.offset);
      assert.ok(child.span.end.offset <= span.end.offset);
    }
  }
}

const field = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    oneOf(..."Ada||a, b|it's|http://a.b/c|C:\\dir|a: b|[x]|a [b|c} d|12|a\nb|# é".split("|")),
    oneOf('say "hi"', "<think>a</think> b", '```json\n{"a": 1}\n```'),
    oneOf(1, 250.75, -3, 1e21, true, null),
    fc.array(tie("value"), { maxLength: 2 }),
    tie("record"),
  ),
  record: fc.dictionary(oneOf("id", "name", "first name", "tags"), tie("value"), {
    noNullPrototype: true,
  }),
}));
const LAYOUTS = [
  (record) => JSON.stringify(record),
  (record) => JSON.stringify(record, null, 1).replace(/\n */g, " "),
  (record) => `${JSON.stringify(record, null, 2)}\n`,
];

export const repairProperties = {
  "one damaged character in a record changes no later record, or an issue has losesData":
    fc.property(
      fc.array(field.record, { maxLength: 1 }),
      field.record,
      fc.array(field.record, { minLength: 1, maxLength: 2 }),
      oneOf(...LAYOUTS),
      fc.tuple(fc.nat(), fc.boolean(), oneOf("", ...'""\'\\{}[],:/#*x1 \n.-=;(<`“')),
      (earlier, record, later, write, [where, replaces, character]) => {
        const whole = write(record);
        const at = where % whole.trimEnd().length;
        const damaged =
          whole.slice(0, at) + character + whole.slice(at + Number(replaces || at === 0));
        const { value, issues } = checkRepair(
          `[${[...earlier.map(write), damaged, ...later.map(write)]}]`,
        );
        if (issues.some(({ losesData }) => losesData)) return;
        assert.deepEqual(value.toNative().slice(-later.length), later);
      },
    ),

  "repair ends on any input, and its first issue is what parseJSON throws": fc.property(
    fc.oneof(anyInput, damagedText),
    parseOptions,
    (input, options) => {
      checkRepair(input, options);
      if (typeof input === "string" && isAcceptedByEngine(input))
        assert.deepEqual(repair(input).issues, []);
    },
  ),

  "one missing comma, colon or last bracket is one issue, and the value is the original":
    fc.property(rootText, fc.nat(), (text, where) => {
      const isNeeded = (token, next) =>
        token === ":" || next === undefined || (token === "," && next !== "]" && next !== "}");
      const { value, issues } = repair(replaceToken(text, isNeeded, where));
      assert.equal(issues.length, 1);
      assert.equal(value.toString(SOURCE_ORDER), parseJSON(text).toString(SOURCE_ORDER));
    }),

  "one wrong closing bracket is one issue, and the value is the original": fc.property(
    rootText,
    fc.nat(),
    (text, where) => {
      const other = { "]": "}", "}": "]" };
      const isCloser = (token) => token === "]" || token === "}";
      const { value, issues } = repair(replaceToken(text, isCloser, where, (it) => other[it]));
      assert.equal(issues.length, 1);
      assert.equal(value.toString(SOURCE_ORDER), parseJSON(text).toString(SOURCE_ORDER));
    },
  ),

  "a missing closing bracket at any depth is one issue": fc.property(
    rootText,
    fc.nat(),
    (text, where) => {
      const compact = parseJSON(text).toString(SOURCE_ORDER);
      const damaged = replaceToken(compact, (token) => token === "]" || token === "}", where);
      // An empty container leaves a comma where an item is due.
      fc.pre(!/[[{] ,/.test(damaged));
      assert.equal(repair(damaged).issues.length, 1);
    },
  ),

  "every value's span lies on its own text": fc.property(damagedText, (text) => {
    const { value } = checkRepair(text);
    const read = (part) => repair(part).value;
    if (value) checkSpans(text.replace(/^\ufeff/, ""), value, read);
  }),
};

const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
const json5Space = joined(oneOf(..." \t\n\r\v\f\u00a0\ufeff\u2028\u3000", "/*'*/", "//\u2029"), 2);
const json5String = fc
  .tuple(
    oneOf("'", '"'),
    joined(
      oneOf(
        ..."aé🦊\t\0/",
        ...String.raw`\' \" \\ \0 \v \x4a \u0041 \q \é \n \🦊`.split(" "),
        ...["\n", "\r\n", "\r", "\u2028"].map((lineEnd) => `\\${lineEnd}`),
      ),
      4,
    ),
  )
  .map(([quote, content]) => quote + content + quote);
const json5Number = fc
  .tuple(
    oneOf("", "-", "+"),
    oneOf(..."0 12 1. .5 1.5 1.e2 .5E-3 0e0 0x0 0XaF 0xe1 NaN Infinity".split(" ")),
  )
  .map((parts) => parts.join(""));
const json5Key = fc.oneof(
  json5String,
  oneOf(..."a $ _1 null ümlaut e\u0301 \\u0061b a\\u0031 𝒜 Ⅳ a\u200c __proto__".split(" ")),
);
const json5Text = fc.letrec((tie) => {
  const padded = (part) => fc.tuple(json5Space, part, json5Space).map((parts) => parts.join(""));
  const list = (open, item, close) =>
    fc
      .tuple(fc.array(item, { maxLength: 3 }), oneOf("", ","))
      .map(([items, comma]) => open + items.join(",") + (items.length ? comma : "") + close);
  const member = fc.tuple(padded(json5Key), tie("value")).map((parts) => parts.join(":"));
  const scalar = fc.oneof(json5String, json5Number, oneOf("true", "false", "null"));
  return {
    value: padded(
      fc.oneof({ maxDepth: 3 }, scalar, list("[", tie("value"), "]"), list("{", member, "}")),
    ),
  };
}).value;

const asDouble = (number) =>
  Number(number.toString(SOURCE_ORDER).replaceAll('"', "").replace("Infinite", "Infinity"));

/** What json5 would give, had it read these digits. */
export function asDoubles(value) {
  if (value.isArray) return value.array.map(asDoubles);
  if (!value.isObject) return value.isNumber ? asDouble(value) : value.toNative();
  return Object.fromEntries([...value.object].map(([key, child]) => [key, asDoubles(child)]));
}

export function referenceJSON5(text) {
  const { warn } = console;
  // It warns of each U+2028 in a string.
  console.warn = () => {};
  try {
    return { data: JSON5.parse(text) };
  } catch {
    return undefined;
  } finally {
    console.warn = warn;
  }
}

export const json5Properties = {
  "parseJSON5 accepts what json5 does, with the same value": fc.property(
    fc.oneof(json5Text, mangled(json5Text, [...PIECES, ..."0x.e+-u"]), anyText),
    (text) => {
      const expected = referenceJSON5(text);
      const { result, error } = outcomeOf(() => parseJSON5(text));
      if (!expected) return void assert.equal(error?.name, "JSONParseException");
      assert.ifError(error);
      assert.deepEqual(asDoubles(result), expected.data);
    },
  ),

  "every span of JSON5 lies on its own text": fc.property(json5Text, (text) => {
    checkSpans(text.replace(/^\ufeff/, ""), parseJSON5(text), parseJSON5);
  }),
};
