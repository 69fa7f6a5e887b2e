import assert from "node:assert/strict";
import fc from "fast-check";
import { parseTree } from "jsonc-parser";
import { JSONEditor } from "../../src/edit/index";
import { sortAllMembers } from "../../src/edit/member-sorter";
import { ConvException, JSONException, JSONValue, parseJSON, toJSON } from "../../src/index";
import { formatPointer, mergePatch } from "../../src/patch/index";
import { compareCodePoints } from "../../src/write/key-order";
import { applyEdits } from "../edit/text-edits";
import { OVERFLOW } from "../support/cases";
import { lenientText, strictText } from "./generators";
import { anyKey, drawPatch, operationFor, pathsIn, pick, plainData } from "./patch";

const oneOf = fc.constantFrom;
const sequence = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));

/** Containers with comments in every gap. Each comment has a number of its own, as in `#7#`. */
const commentedText = (() => {
  const token = oneOf(
    " ",
    "\t",
    "\n",
    "\n  ",
    "\r\n",
    "\r",
    "/*@*/",
    "/*@,\n*/",
    "//@\n",
    "//@\r\n",
  );
  const gap = fc.array(token, { maxLength: 3 }).map((tokens) => tokens.join(""));
  const list = (open, item, close) =>
    fc
      .tuple(fc.array(sequence(gap, item, gap), { maxLength: 4 }), oneOf("", ","), gap)
      .map(([items, comma, last]) => open + items + (items.length ? comma : "") + last + close);
  const { array, object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 2 }, oneOf("1.50", '"\\/"', "null"), tie("array"), tie("object")),
    array: list("[", tie("value"), "]"),
    object: list(
      "{",
      sequence(oneOf('"a"', '"\\u0061"', '"b"', '"c"'), gap, oneOf(":"), gap, tie("value")),
      "}",
    ),
  }));
  return sequence(gap, fc.oneof(array, object), gap).map((text) => {
    let count = 0;
    return text.replaceAll("@", () => `#${count++}#`);
  });
})();

const anyDocument = fc.oneof(commentedText, commentedText, lenientText, strictText);

/** Given a tree, gives a call of one method, and makes the same change in the tree. */
const singleEdit = fc
  .tuple(
    oneOf("set", "add", "add", "delete", "delete", "rename"),
    fc.nat(),
    fc.nat(),
    anyKey,
    plainData,
  )
  .map(([kind, choice, index, key, data]) => (root) => {
    const path = pick(pathsIn(root.get(0)), choice);
    const node = root.get(0, ...path);
    const parent = root.get(...[0, ...path].slice(0, -1));
    const step = path.at(-1) ?? 0;
    if (kind === "add" && node.type === "array") {
      const at = index % (node.length + 1);
      node.array.splice(at, 0, new JSONValue(data));
      return ["insert", [...path, at], data];
    }
    if (kind === "add" && node.type === "object") {
      node.set(key, data);
      return ["set", [...path, key], data];
    }
    if (kind === "delete" && path.length > 0) {
      parent.delete(step);
      return ["delete", path];
    }
    if (kind === "rename" && typeof step === "string" && !parent.has(key)) {
      parent.object = new Map([...parent.object].map(([k, v]) => [k === step ? key : k, v]));
      return ["rename", path, key];
    }
    parent.set(step, data);
    return ["set", path, data];
  });

/** The same for the methods that make many changes. */
const bulkEdit = fc.oneof(
  fc.nat().map((choice) => (root) => {
    const paths = objectPathsIn(root.get(0));
    if (paths.length === 0) return ["applyPatch", []];
    const path = pick(paths, choice);
    const node = root.get(0, ...path);
    node.object = new Map([...node.object].sort(([a], [b]) => compareCodePoints(a, b)));
    return ["sort", path];
  }),
  plainData.map(
    (data) => (root) => root.set(0, mergePatch(root.get(0), data)) && ["mergePatch", data],
  ),
  fc
    .tuple(fc.array(operationFor, { maxLength: 5 }), fc.boolean())
    .map(([makers, isUpdate]) => (root) => {
      const { patch, tree, fails } = drawPatch(root.get(0), makers);
      root.set(0, tree);
      return isUpdate
        ? ["update", tree.clone()]
        : ["applyPatch", fails ? patch.slice(0, -1) : patch];
    }),
);

const anyEdits = fc.array(fc.oneof(singleEdit, singleEdit, bulkEdit), { maxLength: 8 });

/** The tree stands in an array, so that its root can be replaced like any other value. */
const modelOf = (text) => new JSONValue([parseJSON(text)]);
const inOrder = (node) => toJSON(node, { keyOrder: "source" });
const commentsIn = (text) => text.match(/#\d+#/g) ?? [];

function isStrict(text) {
  try {
    return Boolean(parseJSON(text, { strictParsing: true }));
  } catch (error) {
    assert.ok(error instanceof JSONException);
    return false;
  }
}

/**
 * By another parser: the span that a call may change, and the comments that it may take.
 * Those lie in the item, or beside it on its first or last line.
 */
function reachOf(text, [method, path]) {
  let container = parseTree(text, [], { allowTrailingComma: true });
  const endOf = (node) => node.offset + node.length;
  const itemsAt = (step) =>
    container.children.filter(
      (child, i) => (child.type === "property" ? child.children[0].value : i) === step,
    );
  const valueOf = (item) => (item.type === "property" ? item.children[1] : item);
  if (path.length === 0)
    return {
      start: container.offset,
      end: endOf(container),
      taken: commentsIn(text.slice(container.offset, endOf(container))),
    };
  for (const step of path.slice(0, -1)) container = valueOf(itemsAt(step).at(-1));

  const { children } = container;
  const items = itemsAt(path.at(-1));
  const gapStart = (i) => (i === 0 ? container.offset + 1 : endOf(children[i - 1]));
  const gapEnd = (i) => (i === children.length ? endOf(container) - 1 : children[i].offset);
  if (method === "insert" || items.length === 0) {
    const at = method === "insert" ? path.at(-1) : children.length;
    return { start: gapStart(at), end: gapEnd(at), taken: [] };
  }
  if (method === "set") {
    const value = valueOf(items.at(-1));
    return {
      start: value.offset,
      end: endOf(value),
      taken: commentsIn(text.slice(value.offset, endOf(value))),
    };
  }
  if (method === "rename")
    return { start: items[0].offset, end: endOf(items.at(-1).children[0]), taken: [] };

  const places = items.map((item) => children.indexOf(item));
  const taken = places.flatMap((i) => {
    const gap = (at) => text.slice(gapStart(at), gapEnd(at)).replaceAll(",\n*/", "*/");
    const own = text.slice(children[i].offset, endOf(children[i]));
    const after = gap(i + 1).split(/[\r\n]/.test(gap(i + 1)) ? /[\r\n]/ : ",")[0];
    return commentsIn(
      gap(i)
        .split(/[\r\n,]/)
        .at(-1) +
        own +
        after,
    );
  });
  return { start: gapStart(places[0]), end: gapEnd(places.at(-1) + 1), taken };
}

/** An array in one of the usual layouts. Each element has an id, and its comments name that, as in `#7#`. */
const labelledList = fc
  .tuple(
    fc.array(fc.tuple(fc.boolean(), fc.nat(2), fc.boolean(), oneOf("", "//", "/*")), {
      minLength: 2,
      maxLength: 7,
    }),
    oneOf("lines", "trailing comma", "comma first", "one line"),
    oneOf("\n", "\r\n"),
  )
  .map(([items, layout, lineEnd]) => {
    const isOneLine = layout === "one line";
    const parts = items.map(([isRecord, linesAbove, hasLeading, trailing], id) => {
      const block = `/* #${id}# */`;
      const value = (hasLeading ? `${block} ` : "") + (isRecord ? `{"id": ${id}, "n": 0}` : id);
      const end = trailing && (trailing === "//" && !isOneLine ? ` // #${id}#` : ` ${block}`);
      const above = `  // #${id}#${lineEnd}`.repeat(linesAbove);
      if (isOneLine) return value + end;
      if (layout === "comma first") return `${above}${id > 0 ? "," : " "} ${value}${end}`;
      const hasComma = layout === "trailing comma" || id < items.length - 1;
      return `${above}  ${value}${hasComma ? "," : ""}${end}`;
    });
    const text = isOneLine ? `[${parts.join(", ")}]` : ["[", ...parts, "]"].join(lineEnd);
    return { text, count: items.length };
  });

/** By another parser: for each element's id, the comments above or before it, and those after it. */
function commentsByElement(text) {
  const { children } = parseTree(text, [], { allowTrailingComma: true });
  const gaps = [...children, { offset: text.length }].map(({ offset }, i) => {
    if (i === 0) return ["", text.slice(0, offset)];
    const gap = text.slice(children[i - 1].offset + children[i - 1].length, offset);
    const split = gap.search(gap.includes("\n") ? /\n/ : /,|$/);
    return [gap.slice(0, split), gap.slice(split)];
  });
  const idOf = (node) => node.value ?? idOf(node.children[node.type === "property" ? 1 : 0]);
  return new Map(
    children.map((node, i) => [idOf(node), [gaps[i][1], gaps[i + 1][0]].map(commentsIn)]),
  );
}

/** A labelled list as an object, whose keys put its members in another order. */
const labelledObject = fc
  .tuple(labelledList, fc.array(fc.nat(9), { minLength: 7, maxLength: 7 }))
  .map(([{ text }, ranks]) => {
    const { children } = parseTree(text, [], { allowTrailingComma: true });
    const edits = children.map(({ offset }, id) => ({
      offset,
      length: 0,
      text: `"${ranks[id]}": `,
    }));
    return `{${applyEdits(text, edits).slice(1, -1)}}`;
  });

const keysIn = (node) => [...node.object.keys()];
const objectPathsIn = (root) => pathsIn(root).filter((path) => root.get(...path).isObject);

export const editProperties = {
  "sort keeps the meaning and every comment, and a second sort changes nothing": fc.property(
    anyDocument.map((text) => `{"z": ${text}\n, "y": 0}`),
    fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
    (text, choices) => {
      const editor = new JSONEditor(text);
      const root = parseJSON(text);
      for (const choice of choices) {
        const path = pick(objectPathsIn(root), choice);
        const result = editor.sort(path).toString();
        assert.ok(editor.value.equals(root));
        assert.deepEqual(
          keysIn(editor.value.get(...path)),
          keysIn(parseJSON(String(root.get(...path)))),
        );
        assert.deepEqual(commentsIn(result).sort(), commentsIn(text).sort());
        assert.equal(applyEdits(text, editor.edits), result);
        assert.deepEqual(new JSONEditor(result).sort(path).edits, []);
      }
    },
  ),

  "so does sorting at every depth": fc.property(anyDocument, (text) => {
    const root = parseJSON(text);
    const result = sortAllMembers(root.document);
    assert.equal(inOrder(parseJSON(result)), String(root));
    assert.deepEqual(commentsIn(result).sort(), commentsIn(text).sort());
    assert.equal(sortAllMembers(parseJSON(result).document), result);
  }),

  "comments travel with their members through a sort": fc.property(labelledObject, (text) => {
    const result = new JSONEditor(text).sort().toString();
    assert.deepEqual(commentsByElement(result), commentsByElement(text));
  }),

  "the text means what the same edits make of a tree, and `edits` lead to it": fc.property(
    anyDocument,
    anyEdits,
    fc.boolean(),
    (text, edits, usesPointers) => {
      const editor = new JSONEditor(text);
      const root = modelOf(text);
      for (const edit of edits) {
        const [method, place, ...rest] = edit(root);
        const isPath = /^(set|insert|delete|rename)$/.test(method);
        editor[method](isPath && usesPointers ? formatPointer(place) : place, ...rest);
        const result = editor.toString();
        assert.ok(parseJSON(result).equals(root.get(0)));
        // An update keeps the keys in the order of the text, which the tree then takes over.
        if (method === "update") root.set(0, parseJSON(result));
        assert.equal(inOrder(editor.value), inOrder(root.get(0)));
        assert.equal(applyEdits(text, editor.edits), result);
        if (isStrict(text)) assert.ok(isStrict(result));
      }
    },
  ),

  "an edit changes only its place, and takes just the comments of its item": fc.property(
    commentedText,
    fc.array(singleEdit, { maxLength: 6 }),
    (text, edits) => {
      const editor = new JSONEditor(text);
      const root = modelOf(text);
      for (const edit of edits) {
        const before = editor.toString();
        const call = edit(root);
        const { start, end, taken } = reachOf(before, call);
        const after = editor[call[0]](...call.slice(1)).toString();
        assert.ok(after.startsWith(before.slice(0, start)) && after.endsWith(before.slice(end)));
        const left = commentsIn(before).filter((comment) => !taken.includes(comment));
        assert.deepEqual(commentsIn(after), left);
      }
    },
  ),

  "what is equal already is left alone": fc.property(anyDocument, (text) => {
    const editor = new JSONEditor(text);
    assert.deepEqual(editor.update(editor.value.clone()).edits, []);
    let data;
    try {
      data = editor.value.toNative();
    } catch (error) {
      // No JavaScript number holds a float such as 1e999.
      if (error instanceof ConvException && OVERFLOW.test(text)) return;
      throw error;
    }
    assert.deepEqual(editor.update(data).edits, []);
  }),

  "an update gives each row its own number, wherever the rows go": fc.property(
    fc.array(oneOf("0.1", "0.10", "0.10000000000000000001", "0.10000000000000000002", "2.50", "1")),
    fc.array(fc.tuple(oneOf("a", "b"), fc.nat(), oneOf("a", "b", "gone"), fc.nat())),
    (numbers, moves) => {
      const textOf = (ids) => `[${ids.map((id) => `{"id":${id},"n":${numbers[id]}}`)}]`;
      const editor = new JSONEditor(`{"a":${textOf([...numbers.keys()])},"b":[]}`);
      const data = editor.value.toNative();
      const lists = { ...data, gone: [] };
      for (const [from, index, to, place] of moves) {
        const rows = lists[from].splice(index % (lists[from].length || 1), 1);
        lists[to].splice(place % (lists[to].length + 1), 0, ...rows);
      }
      const [a, b] = [data.a, data.b].map((rows) => textOf(rows.map(({ id }) => id)));
      assert.equal(editor.update(data).toString().replace(/\s/g, ""), `{"a":${a},"b":${b}}`);
    },
  ),

  "a call that fails changes nothing, for later calls too": fc.property(
    anyDocument,
    anyEdits,
    fc.array(operationFor, { maxLength: 5 }),
    (text, edits, makers) => {
      const [editor, witness] = [new JSONEditor(text), new JSONEditor(text)];
      const root = modelOf(text);
      for (const edit of edits) {
        const { patch, fails } = drawPatch(root.get(0), makers);
        if (!fails) patch.push({ op: "test", path: "", value: "another" });
        assert.throws(() => editor.applyPatch(patch), { operation: patch.length - 1 });
        const last = pathsIn(root.get(0)).at(-1);
        assert.throws(() => editor.set(last, [NaN]), { code: "not-finite" });
        assert.throws(() => editor.update({ a: 1, z: NaN }), { code: "not-finite" });

        const [method, ...args] = edit(root);
        assert.equal(editor[method](...args).toString(), witness[method](...args).toString());
        assert.deepEqual(editor.edits, witness.edits);
      }
    },
  ),

  "maxLength counts every unit": fc.property(anyDocument, anyEdits, (text, edits) => {
    const root = modelOf(text);
    const calls = edits.map((edit) => edit(root));
    // The last call makes the text longer than it has been, so that it alone meets the limit.
    const place = { array: "/-", object: "/last" }[root.get(0).type] ?? "";
    const lastCallWith = (maxLength) => {
      const editor = new JSONEditor(text, { maxLength });
      for (const [method, ...args] of calls) editor[method](...args);
      return () => editor.set(place, "x".repeat(100_000)).toString().length;
    };
    const length = lastCallWith(Infinity)();
    assert.equal(lastCallWith(length)(), length);
    assert.throws(lastCallWith(length - 1), { code: "too-large" });
  }),

  "comments travel with their elements, through an update or through moves": fc.property(
    labelledList,
    fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 6 }),
    oneOf("applyPatch", "update", "update with changes"),
    ({ text, count }, choices, way) => {
      const editor = new JSONEditor(text);
      const list = editor.value.toNative();
      const patch = choices.map((pair) => {
        const [from, to] = pair.map((choice) => choice % count);
        list.splice(to, 0, ...list.splice(from, 1));
        return { op: "move", from: `/${from}`, path: `/${to}` };
      });
      if (way === "update with changes") for (const item of list) if (item.id >= 0) item.n++;
      const result = (
        way === "applyPatch" ? editor.applyPatch(patch) : editor.update(list)
      ).toString();
      assert.deepEqual(parseJSON(result).toNative(), list);
      assert.deepEqual(commentsByElement(result), commentsByElement(text));
      assert.equal(applyEdits(text, editor.edits), result);
    },
  ),

  "in any layout, a reordering loses no comment and repeats none": fc.property(
    commentedText,
    fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.boolean()), { minLength: 1, maxLength: 4 }),
    (text, choices) => {
      const editor = new JSONEditor(text);
      const root = parseJSON(text);
      for (const [which, first, second, isUpdate] of choices) {
        const arrays = pathsIn(root).filter(
          (path) => root.get(...path).type === "array" && root.get(...path).length > 1,
        );
        if (arrays.length === 0) return;
        const path = pick(arrays, which);
        const { array } = root.get(...path);
        const [from, to] = [first % array.length, second % array.length];
        array.splice(to, 0, ...array.splice(from, 1));
        const [source, target] = [from, to].map((index) => formatPointer([...path, index]));
        if (isUpdate) editor.update(root);
        else editor.applyPatch([{ op: "move", from: source, path: target }]);
        assert.ok(editor.value.equals(root));
        assert.deepEqual(commentsIn(editor.toString()).sort(), commentsIn(text).sort());
      }
    },
  ),
};
