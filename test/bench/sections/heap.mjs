// The heap that work on a whole document takes, beside the built-in's for the same result.
import { heapRow } from "../memory.mjs";

const ZEROS = ["0", 3e6];
const POINTS = ["[-65.613616999999977,43.420273000000009]", 1e6];
const ROWS = ['{"id":1,"p":{"x":2}}', 1e6];

/** Each side is an expression whose result has an element for each item of the text. */
function row([item, count], ours, builtIn) {
  const setUp = `
    import { isDeepStrictEqual } from "node:util";
    import { parseJSON } from "std-json";
    import { t } from "std-json/marshal";
    import { parse } from "std-json/native";
    import { PartialParser } from "std-json/stream";
    const flat = (text) => JSON.parse(JSON.stringify(text));
    export const text = flat("[" + '${item},'.repeat(${count - 1}) + '${item}]');
    export const lenient = flat(text.slice(0, -1) + ", /**/]");
    const same = (_key, value) => value;
    const read = (value) => (value.get(0), value);
    const ifEqual = (isEqual, a, b) => isEqual(a, b) && a;
    const Rows = t.array(t.object({ id: t.int, p: t.object({ x: t.int }) }));
    const pushed = (parser) => (parser.push(text), parser.end());`;
  return heapRow(setUp, ...[ours, builtIn].map((work) => `${work}.length === ${count}`));
}

const PLAIN = "JSON.parse(text)";
const REVIVED = "JSON.parse(text, same)";
const COPIED = `structuredClone(${PLAIN})`;

export const peaks = {
  "heap: parse, 3 million zeros": row(ZEROS, "parse(text)", PLAIN),
  "heap: the same with a reviver": row(ZEROS, "parse(text, same)", REVIVED),
  "heap: the same with a comment": row(ZEROS, "parse(lenient)", PLAIN),
  "heap: the same by toNative() after get(0)": row(
    ZEROS,
    "read(parseJSON(text)).toNative()",
    PLAIN,
  ),
  "heap: the same compared by equals": row(
    ZEROS,
    "ifEqual((a, b) => a.equals(b), parseJSON(text), parseJSON(lenient))",
    `ifEqual(isDeepStrictEqual, ${PLAIN}, ${PLAIN})`,
  ),
  "heap: parse, 41 MB of coordinates": row(POINTS, "parse(text)", PLAIN),
  "heap: those with a reviver": row(POINTS, "parse(text, same)", REVIVED),
  "heap: those with a comment": row(POINTS, "parse(lenient)", PLAIN),
  "heap: clone, a million rows": row(ROWS, "parseJSON(text).clone()", COPIED),
  "heap: ~standard.validate, a million rows": row(
    ROWS,
    `Rows["~standard"].validate(${PLAIN}).value`,
    COPIED,
  ),
  "heap: PartialParser, a million rows": row(ROWS, "pushed(new PartialParser())", PLAIN),
};
