import assert from "node:assert/strict";
import fc from "fast-check";
import { jsonpath } from "json-p3";
import { JSONValue, parseJSON } from "../../src/index";
import { query, queryPaths } from "../../src/query/index";
import { minify, values } from "../../src/stream/index";
import { cut, cuts, numberText } from "./generators";

const oneOf = fc.constantFrom;
const joined = (part, separator, minLength, maxLength) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));
const sequence = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? oneOf(part) : part)))
    .map((texts) => texts.join(""));

// What json-p3 can hold: doubles, and keys that JavaScript does not reorder.
const key = oneOf("a", "a", "b", "é");
const scalar = oneOf(0, 1, 1, 2, -1.5, "", "a", "ab", "é", true, false, null);
const { container, data } = fc.letrec((tie) => ({
  data: fc.oneof({ maxDepth: 3 }, scalar, tie("container"), tie("container")),
  container: fc.oneof(
    fc.array(tie("data"), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie("data")), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));

const index = oneOf("0", "0", "1", "2", "-1", "-2", "5", "-5");
const bound = fc.oneof(oneOf(""), index);
const step = fc.oneof(sequence(".", key), sequence("[", index, "]"));

/** Queries whose filters start their own queries with `origin`, and those inside them with the next of `inner`. */
function grammar(origin, ...inner) {
  const plain = fc.oneof(oneOf("*", "'a'", '"b"'), index, sequence(bound, ":", bound, ":", bound));
  const selector = origin ? fc.oneof(plain, filter(origin, grammar(...inner))) : plain;
  const segment = fc.oneof(
    step,
    oneOf(".*", "..*", "..a"),
    sequence(oneOf("[", "[", "..["), joined(selector, ",", 1, 2), "]"),
    sequence("[", selector, "]"),
  );
  return { selector, segment, query: sequence("$", joined(segment, "", 1, 3)) };
}

function filter(origin, { selector, segment }) {
  const singular = sequence(origin, joined(step, "", 0, 2));
  const operand = fc.oneof(
    singular,
    scalar.map((value) => JSON.stringify(value)),
    sequence("length(", singular, ")"),
    // json-p3 cannot read a list of selectors in a function's argument.
    sequence(oneOf("count(", "value("), origin, oneOf("[", "..["), selector, "])"),
  );
  const comparison = sequence(singular, oneOf("==", "!=", "<", "<=", ">", ">="), operand);
  const test = fc.oneof(
    comparison,
    sequence("!(", comparison, ")"),
    sequence(oneOf("", "!"), origin, segment),
    // json-p3 would match the text of an array, so the comparison lets only strings through.
    fc
      .tuple(singular, oneOf("match", "search"), oneOf("a.*", "b|é"))
      .map(([text, name, pattern]) => `(${text} >= '' && ${name}(${text}, '${pattern}'))`),
  );
  return sequence("?", fc.oneof(test, joined(joined(test, " && ", 1, 2), " || ", 1, 2)));
}

const anyOrigin = oneOf("@", "@", "@", "$");
const path = grammar(anyOrigin, anyOrigin).query;
// In a filter inside another, json-p3 takes `$` for the outer filter's `@`.
const pathForPeer = grammar(anyOrigin, "@").query;

/** Each edit picks a node by a number, and reads it, opens it or replaces one of its children. */
const edits = fc.array(fc.tuple(fc.nat(), oneOf("read", "open", "set"), key, data), {
  maxLength: 3,
});

function edited(plain, changes) {
  const root = parseJSON(JSON.stringify(plain));
  for (const [pick, action, name, value] of changes) {
    const paths = [[], ...jsonpath.query("$..*", root.toNative()).locations()];
    const node = root.get(...paths[pick % paths.length]);
    if (action === "open") void node.variant;
    else if (action === "set" && node.isObject) node.set(name, value);
    else if (action === "set" && node.isArray) node.array.unshift(new JSONValue(value));
    else if (action === "set") node.str = name;
  }
  return root;
}

const { pattern } = fc.letrec((tie) => ({
  pattern: joined(joined(tie("piece"), "", 0, 3), "|", 1, 2),
  piece: fc.oneof(
    { weight: 1, arbitrary: oneOf("^", "$") },
    {
      weight: 8,
      arbitrary: sequence(tie("atom"), oneOf("", "", "*", "+", "?", "{2}", "{0,2}", "{2,}")),
    },
  ),
  atom: fc.oneof(
    { maxDepth: 2 },
    oneOf("a", "a", "b", ".", "😀", "[ab]", "[^a]", "\\p{L}"),
    sequence("(", tie("pattern"), ")"),
  ),
}));

const seen = (node) => [node.toString(), node.location.offset, node.location.path];

export const queryProperties = {
  "query agrees with json-p3, on edited trees too": fc.property(
    container,
    edits,
    pathForPeer,
    (plain, changes, text) => {
      const root = edited(plain, changes);
      // json-p3 takes an empty object as equal to an empty array.
      fc.pre(
        !(root.toString().includes("{}") && root.toString().includes("[]") && text.includes("=")),
      );
      const expected = jsonpath.query(text, root.toNative()).locations();
      assert.deepEqual(queryPaths(root, text), expected);
      const nodes = query(root, text);
      assert.equal(nodes.length, expected.length);
      nodes.forEach((node, i) => assert.equal(node, root.get(...expected[i])));
    },
  ),

  "select agrees with query, wherever the text is cut": fc.property(
    container,
    path,
    cuts,
    (plain, select, sizes) => {
      const text = JSON.stringify(plain);
      const expected = query(parseJSON(text), select).map(seen);
      assert.deepEqual([...values(text, { select })].map(seen), expected);
      assert.deepEqual([...values(cut(text, sizes), { select })].map(seen), expected);
      assert.deepEqual([...values(minify(text), { select, lines: true })].map(seen), expected);
    },
  ),

  "a list gives the matches of all its queries, once each, in the order of the text": fc.property(
    container,
    fc.array(fc.oneof(path, sequence("$", joined(fc.oneof(step, oneOf(".*")), "", 0, 3))), {
      maxLength: 3,
    }),
    cuts,
    fc.boolean(),
    (plain, select, sizes, lines) => {
      const text = JSON.stringify(plain);
      const root = parseJSON(text);
      const nodes = new Set(select.flatMap((each) => query(root, each)));
      const expected = [...nodes].map(seen).sort((a, b) => a[1] - b[1]);
      assert.deepEqual([...values(cut(text, sizes), { select, lines })].map(seen), expected);
    },
  ),

  "numbers are ordered as decimal.js orders them": fc.property(
    numberText,
    numberText,
    fc.boolean(),
    (a, other, isNear) => {
      const b = isNear ? a.replace(/\d(?=e|$)/i, other.at(-1)) : other;
      const root = parseJSON(`[${a}, ${b}]`);
      const order = root.get(0).decimal.comparedTo(root.get(1).decimal);
      for (const operand of [b, "$[1]"]) {
        const holds = (operator) => query(root, `$[?$[0] ${operator} ${operand}]`).length > 0;
        assert.deepEqual(["<", "==", ">"].map(holds), [order < 0, order === 0, order > 0]);
      }
    },
  ),

  "patterns agree with RegExp": fc.property(
    pattern,
    fc.array(joined(oneOf("a", "a", "b", "😀", "\n"), "", 0, 5), { minLength: 8 }),
    (source, texts) => {
      const root = new JSONValue(texts);
      for (const [name, mapped] of [
        ["match", `^(?:${source})$`],
        // Where a pattern ends in `$`, V8 may start its search inside a surrogate pair.
        ["search", `^[^]*?(?:${source})`],
      ]) {
        assert.deepEqual(
          query(root, `$[?${name}(@, ${JSON.stringify(source)})]`).map(({ str }) => str),
          texts.filter((text) => new RegExp(mapped, "u").test(text)),
        );
      }
    },
  ),
};
