// Past a size, a clone or a tree made of data is held as text. It must act as a small one does.
import { describe, expect, test } from "vitest";
import { Decimal, JSONValue, parseJSON, toJSON } from "../../src/index";
import { numeralOf } from "../../src/node/getters";
import { MOST_NODES } from "../../src/value/packer";
import { thrownBy } from "../support/cases";

const COUNT = MOST_NODES + 100;
const LAST = COUNT - 1;
const rows = () => Array.from({ length: COUNT }, (_, id) => ({ id, p: { x: "é/" } }));
const withLast = (item) => Object.assign(rows(), { [LAST]: { item } });

describe.each([
  ["an array", (items) => items],
  ["an iterator", (items) => items.values()],
])("a large tree made of %s", (_name, wrap) => {
  const make = (items) => new JSONValue({ rows: wrap(items) });

  test("has the same text, no locations, and live containers", () => {
    const root = make(rows());
    expect(root.toString()).toBe(toJSON({ rows: rows() }));
    const row = root.get("rows", LAST);
    expect([row.location, row.span]).toEqual([undefined, undefined]);
    expect(thrownBy(() => row.get("id").str).message).toBe(
      `expected string, found integer ${LAST}`,
    );
    row.object.delete("p");
    expect(root.toString().endsWith(`{"id":${LAST}}]}`)).toBe(true);
  });

  test("holds a node itself, and keeps what text cannot", () => {
    const node = parseJSON("[1.50]", { filename: "a.json" });
    const long = "x".repeat(100_000);
    const item = make(withLast([node, NaN, -0, 2 ** 53, 10n ** 20_000n, long, "\ud800"])).get(
      "rows",
      LAST,
      "item",
    );
    expect(item.get(0)).toBe(node);
    expect(item.array.slice(1).map(({ variant }) => variant.value)).toEqual([
      NaN,
      -0,
      2 ** 53,
      10n ** 20_000n,
      long,
      "\ud800",
    ]);
  });

  test("calls toJSON once", () => {
    let calls = 0;
    expect(make(withLast({ toJSON: () => ++calls })).get("rows", LAST, "item").int).toBe(1);
    expect(calls).toBe(1);
  });

  test("has the whole path of a fault", () => {
    const path = ["rows", LAST, "item"];
    expect(thrownBy(() => make(withLast(() => 1)))).toMatchObject({
      code: "unsupported-value",
      path,
    });
    const items = withLast(null);
    items[LAST].item = items[LAST];
    expect(thrownBy(() => make(items))).toMatchObject({ code: "cycle", path });
  });
});

test("a large clone is equal, apart from its original, and has no locations", () => {
  const text = JSON.stringify({ before: 1, rows: rows() }, null, 1).replace(
    '"id": 0',
    '"id": 0.10',
  );
  const original = parseJSON(text, { filename: "a.json", preserveObjectOrder: true });
  const written = original.toString();
  const clone = original.clone();
  expect(clone.toString()).toBe(written);
  expect(clone.get("rows", 0).isOrdered).toBe(true);
  expect(clone.get("rows", LAST, "p", "x").location).toBeUndefined();
  clone.get("rows", LAST, "p", "x").str = "changed";
  expect(original.toString()).toBe(written);
  expect(clone.clone().get("rows", LAST, "p", "x").str).toBe("changed");
});

test("a cycle is placed where it closes, however much comes before it", () => {
  for (const before of [[], rows()]) {
    const array = [before];
    array.push({ again: array });
    expect(thrownBy(() => new JSONValue(array))).toMatchObject({
      code: "cycle",
      path: [1, "again"],
    });
  }
});

describe.each([
  ["a clone", (root) => root.clone()],
  ["a clone of a clone", (root) => root.clone().clone()],
])("%s of a large edited value", (_name, copy) => {
  const make = () => {
    const root = new JSONValue(rows());
    const ordered = parseJSON('{"b":1,"a":2}', { preserveObjectOrder: true, redact: true });
    root
      .get(LAST)
      .set("ordered", ordered)
      .set("p", [0, 1, NaN, new Decimal("0.5"), 0.5]);
    root.get(LAST, "p", 0).uinteger = 7n;
    root.get(LAST, "p", 1).floating = 1;
    return root;
  };

  test("keeps each kind of number and object", () => {
    const row = copy(make()).get(LAST);
    expect(row.get("p").array.map(({ type }) => type)).toEqual([
      "uinteger",
      "float",
      "float",
      "float",
      "float",
    ]);
    expect(row.toString({ specialFloatLiterals: true })).toBe(
      `{"id":${LAST},"ordered":{"b":1,"a":2},"p":[7,1.0,"NaN",0.5,0.5]}`,
    );
    expect(thrownBy(() => row.get("ordered", "a").str).message).not.toContain("2");
  });

  test("still knows which numbers were JavaScript's", () => {
    const root = copy(make());
    const numbers = [root.get(5, "id"), root.get(LAST, "p", 3), root.get(LAST, "p", 4)];
    expect(numbers.map(numeralOf)).toEqual([5, "0.5", 0.5]);
  });
});
