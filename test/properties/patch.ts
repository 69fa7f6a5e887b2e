import assert from "node:assert/strict";
import fc from "fast-check";
import fastJsonPatch from "fast-json-patch";
import { JSONValue, parseJSON, toJSON } from "../../src/index";
import {
  applyPatch,
  diff,
  formatPointer,
  JSONPatchException,
  mergePatch,
} from "../../src/patch/index";
import { byReference } from "../patch/reference";
import { lenientText, strictText } from "./generators";
import { referenceParse } from "../support/reference-parse";

const oneOf = fc.constantFrom;
export const anyKey = oneOf("a", "b", "c", "0", "", "-", "a/b", "~1", 'é"');

/** Data with few different keys and scalars, so that two of them have much in common. */
export const plainData = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    oneOf(0, 1, 2, 2.5, "x", "//", null, true),
    fc.array(tie("value"), { maxLength: 7 }),
    fc.dictionary(anyKey, tie("value"), { maxKeys: 4, noNullPrototype: true }),
  ),
})).value;

/** The path of every value in a tree. */
export function pathsIn(node, path = []) {
  const children = node.type === "array" || node.type === "object" ? node[node.type].entries() : [];
  return [path, ...[...children].flatMap(([step, child]) => pathsIn(child, [...path, step]))];
}

export const pick = (list, choice) => list[choice % list.length];

const isContainer = ({ type }) => type === "array" || type === "object";

/** A place where a value can be added: the root only if there is no container. */
function vacancyIn(tree, choice, key) {
  const containers = pathsIn(tree).filter((path) => isContainer(tree.get(...path)));
  if (containers.length === 0) return [];
  const path = pick(containers, choice);
  const { type, length } = tree.get(...path);
  return [...path, type === "object" || key === "-" ? key : (choice >> 4) % (length + 1)];
}

/** An operation that fits the tree. */
function fittingOperation(tree, [op, first, second, key, data]) {
  const paths = pathsIn(tree);
  const takesOut = op === "remove" || op === "move";
  if (takesOut && paths.length === 1) op = "replace";
  const at = pick(takesOut && paths.length > 1 ? paths.slice(1) : paths, second);
  const from = formatPointer(at);
  if (op === "test") return { op, path: from, value: tree.get(...at).clone() };
  if (op === "remove" || op === "replace") return { op, path: from, value: data };
  const rest = op === "move" ? byReference(tree, { op: "remove", path: from }) : tree;
  const path = key === "c" && first % 3 === 0 ? "" : formatPointer(vacancyIn(rest, first, key));
  // The next element takes the index of one that moves, and the RFC forbids that pointer all the same.
  return {
    op,
    path: op === "move" && path.startsWith(`${from}/`) ? from : path,
    from,
    value: data,
  };
}

/** An operation on any two places, or just past them, which mostly does not fit. */
function blindOperation(tree, [op, first, second, key, data]) {
  const paths = pathsIn(tree);
  const pointer = (choice) =>
    formatPointer([...pick(paths, choice), ...(choice & 64 ? [key] : [])]);
  return { op, path: pointer(first), from: pointer(second), value: data };
}

/** An operation, once it is given the tree. One in ten is drawn blindly. */
export const operationFor = fc
  .tuple(
    fc.oneof(
      { arbitrary: fc.constant(fittingOperation), weight: 9 },
      { arbitrary: fc.constant(blindOperation), weight: 1 },
    ),
    oneOf("add", "add", "remove", "replace", "move", "move", "copy", "test"),
    fc.noBias(fc.nat()),
    fc.noBias(fc.nat()),
    anyKey,
    plainData,
  )
  .map(
    ([make, ...choices]) =>
      (tree) =>
        make(tree, choices),
  );

/**
 * Draws operations until one fails, and gives them with the last tree that there was. The reference
 * decides each outcome, and `applyPatch` must agree.
 */
export function drawPatch(tree, makers) {
  const patch = [];
  for (const make of makers) {
    const operation = make(tree);
    patch.push(operation);
    const expected = byReference(tree, operation);
    if (!expected) {
      assert.throws(() => applyPatch(tree, [operation]), JSONPatchException);
      return { patch, tree, fails: true };
    }
    tree = applyPatch(tree, [operation]);
    assert.ok(tree.equals(expected));
  }
  return { patch, tree, fails: false };
}

const plain = (data) => referenceParse(toJSON(data));
const inOrder = (data) => toJSON(data, { keyOrder: "source" });
const byPeer = (data, patch) => fastJsonPatch.applyPatch(plain(data), plain(patch)).newDocument;

/** The same value as data, as a tree, as text, and as text that has been read. */
const anyForm = oneOf(
  (data) => data,
  (data) => new JSONValue(data),
  (data) => parseJSON(JSON.stringify(data)),
  (data) => parseJSON(toJSON(data, true).replace(/(?<= )[12](?=,?\n)/g, "$&.0")),
  (data) => ((node) => pathsIn(node) && node)(parseJSON(JSON.stringify(data))),
);

function scramble(node) {
  for (const path of pathsIn(node).reverse()) {
    const inner = node.get(...path);
    if (inner.type === "array") inner.push(1);
    else if (inner.type === "object") inner.set("new", 1);
    else inner.str = "changed";
  }
}

/** RFC 7396, on plain data. */
function merged(target, patch) {
  const isObject = (data) => typeof data === "object" && data !== null && !Array.isArray(data);
  if (!isObject(patch)) return patch;
  const result = isObject(target) ? { ...target } : {};
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete result[key];
    else result[key] = merged(result[key], value);
  }
  return result;
}

const longList = fc.array(fc.oneof(fc.nat(3), fc.nat(500), plainData), {
  maxLength: 300,
  size: "max",
});

export const patchProperties = {
  "a diff turns the first value into the second, here and in fast-json-patch": fc.property(
    fc.oneof(fc.tuple(plainData, plainData), fc.tuple(longList, longList)),
    anyForm,
    anyForm,
    ([a, b], first, second) => {
      const patch = diff(first(a), second(b));
      assert.ok(applyPatch(first(a), patch).equals(new JSONValue(b)));
      assert.deepEqual(byPeer(a, patch), b);
      assert.deepEqual(plain(applyPatch(a, fastJsonPatch.compare([a], [b]).map(unwrap))), b);
    },
  ),

  "so it does for any two texts, and it is empty just if they are equal": fc.property(
    fc.oneof(strictText, lenientText),
    fc.oneof(strictText, lenientText),
    fc.array(operationFor, { maxLength: 3 }),
    (first, second, makers) => {
      const a = parseJSON(first);
      const near = drawPatch(parseJSON(first), makers).tree;
      for (const b of [parseJSON(second), near, parseJSON(near.toString())]) {
        const patch = diff(a, b);
        assert.ok(applyPatch(a, patch).equals(b));
        assert.equal(patch.length === 0, a.equals(b));
      }
    },
  ),

  "one insertion or removal is one operation": fc.property(
    longList,
    fc.nat(),
    plainData,
    anyForm,
    anyForm,
    (list, choice, item, first, second) => {
      const longer = list.toSpliced(choice % (list.length + 1), 0, item);
      const names = (a, b) => diff(first({ list: a }), second({ list: b })).map(({ op }) => op);
      assert.deepEqual(names(list, longer), ["add"]);
      assert.deepEqual(names(longer, list), ["remove"]);
    },
  ),

  "a patch does what the reference and fast-json-patch do, and changes no argument": fc.property(
    plainData,
    anyForm,
    anyForm,
    fc.array(operationFor, { maxLength: 6 }),
    (data, first, second, makers) => {
      const { patch, tree, fails } = drawPatch(new JSONValue(data), makers);
      const target = first(data);
      const given = second(plain(patch));
      const before = inOrder([target, given]);
      const fitting = fails ? patch.slice(0, -1) : patch;
      assert.deepEqual(plain(tree), plain(fitting).reduce(stepByPeer, data));
      if (fails) {
        assert.throws(() => applyPatch(target, given), { operation: patch.length - 1 });
      } else {
        const result = applyPatch(target, given);
        assert.ok(result.equals(tree));
        scramble(result);
      }
      assert.equal(inOrder([target, given]), before);
    },
  ),

  "a merge patch follows RFC 7396, and no result shares a node with an argument": fc.property(
    plainData,
    plainData,
    anyForm,
    anyForm,
    (a, b, first, second) => {
      const given = [first(a), second(b)];
      const before = inOrder(given);
      const result = mergePatch(...given);
      assert.deepEqual(plain(result), merged(a, b));
      scramble(result);
      for (const { value } of diff(...given)) if (value) scramble(value);
      assert.equal(inOrder(given), before);
    },
  ),
};

/** One operation by the peer. The data stands in an object, since the peer mishandles a move to the root. */
function stepByPeer(data, { op, path, from, value }) {
  const operation = { op, path: `/root${path}`, from: `/root${from ?? ""}`, value };
  try {
    return byPeer({ root: data }, [operation]).root;
  } catch (error) {
    // The peer looks a move's target up before the removal, and crashes if nothing is there yet.
    if (op !== "move" || !(error instanceof TypeError)) throw error;
    const moved = fastJsonPatch.getValueByPointer({ root: data }, operation.from);
    const steps = [
      { op: "remove", path: operation.from },
      { op: "add", path: operation.path, value: moved },
    ];
    return byPeer({ root: data }, steps).root;
  }
}

/** The peer compares only containers. */
function unwrap(operation) {
  return { ...operation, path: operation.path.slice("/0".length) };
}
