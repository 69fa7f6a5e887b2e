import fc from "fast-check";

const oneOf = fc.constantFrom;
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
const sequence = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
/** Runs of every length up to three lanes of the kernel. */
const run = (...units) =>
  fc.tuple(oneOf(...units), fc.nat(50)).map(([unit, count]) => unit.repeat(count));
const digits = (minLength, maxLength) =>
  fc.string({ unit: oneOf(..."00123456789"), minLength, maxLength });

/** Includes characters whose low byte is a quote or a backslash, and both sides of the surrogates. */
const CHARACTERS = [..."ab /{]:,\x7fé\u0122\u015c\u2028\u8000\ud7ff\ue000\ufeff\uffffＡ🦊"];
const ESCAPES =
  String.raw`\" \\ \/ \b \f \n \r \t \u0061 \u0000 \u00E9 \ud83e \udd8a \uD83E\uDD8A`.split(" ");

const stringText = joined(fc.oneof(oneOf(...CHARACTERS), oneOf(...ESCAPES), run("x", "é")), 4).map(
  (s) => `"${s}"`,
);
const keyText = fc.oneof(
  stringText,
  oneOf('"a"', '"b"', '"\\u0061"', '"7"', '"10"', '""', '"__proto__"', '"toString"'),
);

export const numberText = sequence(
  oneOf("", "-"),
  fc.oneof(
    oneOf("0", "9007199254740992", "9223372036854775808"),
    sequence(oneOf(..."123456789"), fc.oneof(digits(0, 6), digits(12, 35))),
  ),
  fc.oneof(oneOf(""), sequence(oneOf("."), fc.oneof(digits(1, 6), digits(9, 20)))),
  fc.oneof(
    { weight: 3, arbitrary: oneOf("") },
    { weight: 1, arbitrary: sequence(oneOf("e", "E", "e+", "e-"), digits(1, 3)) },
  ),
);

function documents(space, scalar, lastComma) {
  const padded = (part) => sequence(space, part, space);
  const list = (open, item, close) =>
    fc
      .tuple(fc.array(item, { maxLength: 4 }), lastComma, space)
      .map(
        ([items, comma, gap]) => open + items.join(",") + (items.length ? comma : "") + gap + close,
      );
  return fc.letrec((tie) => ({
    value: padded(
      fc.oneof({ maxDepth: 4, depthSize: "medium" }, scalar, tie("array"), tie("object")),
    ),
    array: list("[", tie("value"), "]"),
    object: list("{", sequence(padded(keyText), oneOf(":"), tie("value")), "}"),
  })).value;
}

const strictSpace = fc.oneof(
  oneOf("", "", "", " ", "\n", "\r\n", "\r"),
  oneOf(""),
  run(" ", "\t", "\n"),
);
const strictScalar = fc.oneof(
  stringText,
  numberText,
  oneOf("true", "false", "null", '"NaN"', '"-Infinite"'),
);
const comment = oneOf(
  "/**/",
  "/* * / é */",
  "/*\r\n**/",
  "//\n",
  "// a /* b\r\n",
  "//🦊\r",
  "\f",
  "\v",
);

/** An object with enough members for the indexes and tables that small ones do without. */
const wideObject = fc
  .array(
    fc.tuple(
      fc.oneof(
        keyText,
        fc.nat(40).map((n) => `"k${n}"`),
      ),
      fc.oneof(strictScalar, oneOf("[1]", '{"a":[]}')),
    ),
    { minLength: 13, maxLength: 50, size: "max" },
  )
  .map((members) => `{${members.map((member) => member.join(":"))}}`);

export const strictText = fc.oneof(
  { weight: 9, arbitrary: documents(strictSpace, strictScalar, oneOf("")) },
  { weight: 1, arbitrary: wideObject },
);

export const lenientText = documents(
  fc.oneof(strictSpace, strictSpace, joined(fc.oneof(comment, oneOf(" ", "\n")), 3)),
  fc.oneof(strictScalar, strictScalar, oneOf("007", "-00.50", "True", "NULL", "fAlSe")),
  oneOf("", "", ","),
);

const DEBRIS = [
  ..."\"\\/*,:[]{}0-+.eEux \n\0\x1f'é\ufeff",
  "\ud83e",
  "true",
  "NaN",
  "-Infinity",
  "//",
  "/*",
  "\\u",
  "a".repeat(45),
];

const damage = (text) =>
  fc
    .tuple(
      text,
      fc.array(fc.tuple(fc.nat(), oneOf(0, 0, 1, 2, Infinity), oneOf("", ...DEBRIS)), {
        minLength: 1,
        maxLength: 2,
      }),
    )
    .map(([original, edits]) =>
      edits.reduce((result, [where, dropped, added]) => {
        const at = where % (result.length + 1);
        return result.slice(0, at) + added + result.slice(at + dropped);
      }, original),
    );

export const anyText = fc.oneof(strictText, lenientText, damage(strictText), damage(lenientText));

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

const anyBytes = fc
  .tuple(
    anyText,
    oneOf(ENCODERS[0], ...ENCODERS),
    fc.nat(),
    oneOf([], [], [], [0xff], [0xc3], [0xed, 0xa0], [0xd8, 0xd8]),
  )
  .map(([text, encode, where, junk]) => {
    const bytes = encode(text);
    const at = where % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(junk), bytes.subarray(at)]);
  });

export const anyInput = fc.oneof(anyText, anyBytes);

/** Sizes for chunks, to be used in a round. */
export const cuts = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 90 })),
  { minLength: 1, maxLength: 5 },
);

export function cut(input, sizes) {
  const chunks = [];
  for (let at = 0; at < input.length;)
    chunks.push(input.slice(at, (at += sizes[chunks.length % sizes.length])));
  return chunks;
}

export const parseOptions = fc.oneof(
  oneOf({}),
  fc.record(
    {
      strictParsing: fc.boolean(),
      specialFloatLiterals: fc.boolean(),
      maxDepth: oneOf(1, 2, 3, -1),
      duplicateKeys: oneOf("last", "error"),
      containerRoot: oneOf(false, false, true),
    },
    { requiredKeys: [] },
  ),
);

export const writeOptions = fc.record(
  {
    escapeNonAsciiChars: fc.boolean(),
    doNotEscapeSlashes: fc.boolean(),
    indent: oneOf(0, 2, "\t"),
    keyOrder: oneOf("sorted", "source", (a, b) => b.length - a.length),
    canonical: oneOf(false, false, true),
  },
  { requiredKeys: [] },
);
