import assert from "node:assert/strict";
import fc from "fast-check";
import { JSONValue, parseJSON, toChars, toJSON, writeJSON } from "../../src/index";
import { isAcceptedByEngine, outcomeOf, referenceOutcome } from "../support/cases";
import {
  anyInput,
  anyText,
  cut,
  cuts,
  lenientText,
  numberText,
  parseOptions,
  strictText,
  writeOptions,
} from "./generators";
import { referenceParse } from "../support/reference-parse";

const validText = fc.oneof(strictText, lenientText);
const isContainer = (node) => node.type === "array" || node.type === "object";

/** Each value with its path, through the live containers. */
export function* walk(node, path = []) {
  yield [node, path];
  if (!isContainer(node)) return;
  const children = node.type === "array" ? node.array.entries() : node.object;
  for (const [step, child] of children) yield* walk(child, [...path, step]);
}

/** Plain data in which maps keep the order of keys, and nodes the spelling of numbers. */
function modelOf(node) {
  if (node.type === "array") return node.array.map(modelOf);
  if (node.type === "object")
    return new Map([...node.object].map(([key, child]) => [key, modelOf(child)]));
  return node.isNumber ? node : node.variant.value;
}

const edit = fc.record({
  route: fc.array(fc.nat(), { maxLength: 3 }),
  action: fc.constantFrom("set", "delete", "push", "assign", "live"),
  key: fc.constantFrom("a", "b", "k1", "new", "__proto__"),
  index: fc.nat(),
  text: fc.constantFrom("1.50", '"/"', "[[2]]", '{"z":1,"a":[]}', "null"),
});

/** Makes one edit to the tree and the same to the model, which stands in `holder[0]`. */
function applyEdit(root, holder, { route, action, key, index, text }) {
  let node = root;
  let model = holder[0];
  let replace = (value) => (holder[0] = value);
  for (const turn of route) {
    const parent = model;
    const steps = parent instanceof Map || Array.isArray(parent) ? [...parent.keys()] : [];
    if (steps.length === 0) break;
    const step = steps[turn % steps.length];
    node = node.get(step);
    model = parent instanceof Map ? parent.get(step) : parent[step];
    replace = (value) => (parent instanceof Map ? parent.set(step, value) : (parent[step] = value));
  }
  const [data, modelData] = [parseJSON(text), modelOf(parseJSON(text))];
  if (action === "assign" || !isContainer(node)) {
    replace((node.str = key));
  } else if (model instanceof Map) {
    if (action === "delete") return assert.equal(node.delete(key), model.delete(key));
    (action === "live" ? node.object : node).set(key, data);
    model.set(key, modelData);
  } else if (action === "push" || action === "live" || model.length === 0) {
    (action === "live" ? node.array : node).push(data);
    model.push(modelData);
  } else {
    node[action](index % model.length, ...(action === "set" ? [data] : []));
    model.splice(index % model.length, 1, ...(action === "set" ? [modelData] : []));
  }
}

export const treeProperties = {
  "strict parsing accepts just what JSON.parse accepts": fc.property(anyText, (text) => {
    const { result } = outcomeOf(() => parseJSON(text, { strictParsing: true }));
    assert.equal(result !== undefined, isAcceptedByEngine(text));
    if (result) assert.deepEqual(referenceParse(result.toString()), referenceParse(text));
  }),

  "chunks give the result or the error of the whole": fc.property(
    anyInput,
    cuts,
    parseOptions,
    (input, sizes, options) => {
      const read = (form) =>
        referenceOutcome(form, options, () =>
          parseJSON(form, options).toString({ specialFloatLiterals: true }),
        );
      assert.deepEqual(read(cut(input, sizes).values()), read(input));
    },
  ),

  "every way of writing gives the same text, however far the value is opened": fc.property(
    validText,
    writeOptions,
    fc.array(fc.nat(), { maxLength: 8 }),
    (text, options, picks) => {
      const written = (write) => {
        // Only the canonical form refuses a parsed value.
        if (!options.canonical) return write();
        const { result, error } = outcomeOf(write);
        return result ?? [error.code, error.path];
      };
      const expected = written(() => parseJSON(text).toString(options));
      const opened = parseJSON(text);
      const paths = [...walk(opened)].map(([, path]) => path);
      const partly = parseJSON(text);
      for (const pick of picks) partly.get(...paths[pick % paths.length]);
      const model = modelOf(parseJSON(text));
      for (const form of [opened, partly, parseJSON(text).clone(), model, new JSONValue(model)]) {
        assert.deepEqual(
          written(() => toJSON(form, options)),
          expected,
        );
      }
      assert.deepEqual(
        written(() => [...toChars(partly, options)].join("")),
        expected,
      );
      const chunks = [];
      assert.deepEqual(
        written(() => (writeJSON((chunk) => chunks.push(chunk), model, options), chunks.join(""))),
        expected,
      );
    },
  ),

  "get finds what the containers hold, and location says where it stands": fc.property(
    validText,
    (text) => {
      const unopened = parseJSON(text);
      for (const [node, path] of walk(parseJSON(text))) {
        const found = unopened.get(...path);
        assert.ok(found.equals(node));
        if (isContainer(node)) assert.equal(found.length, node.length);
        const { offset } = node.location;
        const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
        const location = {
          filename: undefined,
          offset,
          line: lines.length,
          column: lines.at(-1).length + 1,
          path,
        };
        assert.deepEqual(found.location, location);
        const first = { array: /\[/, object: /{/, string: /"/ }[node.type] ?? /[-\dtfn]/i;
        assert.match(text[offset], first);
      }
    },
  ),

  "floating equals Number(text)": fc.property(
    fc.oneof(
      numberText,
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
      fc
        .tuple(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.integer({ min: 14, max: 21 }))
        .map(([x, digits]) => x.toPrecision(digits)),
    ),
    (spelling) => {
      const text = /[.eE]/.test(spelling) ? spelling : `${spelling}.0`;
      const { result, error } = outcomeOf(() => parseJSON(text).floating);
      assert.equal(
        result ?? error.code,
        Number.isFinite(Number(text)) ? Number(text) : "out-of-range",
      );
    },
  ),

  "random edits match a plain model": fc.property(
    validText,
    fc.array(edit, { maxLength: 8 }),
    (text, edits) => {
      const root = parseJSON(text);
      const holder = [modelOf(parseJSON(text))];
      for (const step of edits) {
        applyEdit(root, holder, step);
        assert.equal(
          root.toString({ keyOrder: "source" }),
          toJSON(holder[0], { keyOrder: "source" }),
        );
      }
    },
  ),
};
