// The kernel numbers keys in a table that all documents share. No answer may depend on that table.
import { afterEach, describe, expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { dropInstance } from "../../src/kernel/instance";
import { settings } from "../../src/runtime/settings";
import { firstMember, keyIdAt, keyOf } from "../../src/tape/cursor";

afterEach(dropInstance);

const objectOf = (count, keyOf) =>
  `{${Array.from({ length: count }, (_, i) => `"${keyOf(i)}":${i}`)}}`;

let serial = 0;

/** Reads keys that never recur, more than several tables hold. */
function flood() {
  for (let i = 0; i < 2500; i++) parseJSON(objectOf(50, () => `flood${serial++}`)).object.clear();
}

const TEXTS = [
  '{"id":1,"name":2,"nome":3,"":4}',
  '{"a":1,"b":2,"a":3,"c":{"a":4,"a":5}}',
  '{"a":1,"\\u0061":2,"b\\n":3}',
  '{"\\u0061":1,"a":2}',
  '{"é":1,"è":2,"名前":3,"番号":4,"e":5}',
  '{"__proto__":1,"constructor":2,"0":3}',
  objectOf(6, (i) => "k".repeat(29 + i)),
  objectOf(3, (i) => "k".repeat(30) + i),
  objectOf(200, (i) => `key${i % 150}`),
];

/** The string that a document has for the id of an object's first key. */
const nameById = ({ document, slot }) =>
  document.keyNames?.[keyIdAt(document.tape, keyOf(firstMember(slot)))];

function expectMembers(node, expected) {
  for (const [key, value] of Object.entries(expected).reverse()) {
    if (typeof value === "number") expect(node.get(key).number).toBe(value);
    else expectMembers(node.get(key), value);
    expect(node.get(key)).toBe(node.get(key));
    expect(node.has(`${key}?`)).toBe(false);
  }
  expect(node.length).toBe(Object.keys(expected).length);
  expect([...node.object.keys()].sort()).toEqual(Object.keys(expected).sort());
}

describe.each([
  ["at once", () => {}],
  ["after a flood of other keys", flood],
  [
    "after the kernel's instance was dropped",
    () => (dropInstance(), parseJSON('{"x":1,"y":2}').object),
  ],
])("a document is read rightly %s", (_name, interlude) => {
  test("whether or not its keys were read before", () => {
    const read = TEXTS.map((text) => parseJSON(`[${text},${text}]`));
    for (const root of read) void root.get(0).object;
    const unread = TEXTS.map((text) => parseJSON(`[0,${text.replaceAll('":', '_":')}]`));
    const name = settings().webAssembly ? "id" : undefined;
    expect(nameById(read[0].get(1))).toBe(name);
    interlude();
    expect(nameById(read[0].get(1))).toBe(interlude === flood ? undefined : name);
    TEXTS.forEach((text, i) => {
      expectMembers(read[i].get(1), JSON.parse(text));
      expectMembers(unread[i].get(1), JSON.parse(text.replaceAll('":', '_":')));
      expectMembers(parseJSON(text), JSON.parse(text));
    });
  });
});

test("an object of thousands of keys is sorted, and keeps the last of a repeated one", () => {
  const text = objectOf(5000, (i) => `${"ké/😀～"[i % 3]}${(i * 7919) % 4001}`);
  const sorted = Object.entries(JSON.parse(text)).sort(([a], [b]) => (a < b ? -1 : 1));
  expect(parseJSON(text).toString({ doNotEscapeSlashes: true })).toBe(
    JSON.stringify(Object.fromEntries(sorted)),
  );
});
