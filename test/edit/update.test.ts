import { describe, expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { thrownBy } from "../support/cases";
import { applyEdits } from "./text-edits";

// A and B stand for two numbers whose nearest double is 0.1.
const spelled = (text) =>
  text.replaceAll("A", "0.10000000000000000001").replaceAll("B", "0.10000000000000000002");

function updated(text, change, options?) {
  const editor = new JSONEditor(text);
  const data = editor.value.toNative(options);
  change(data);
  const result = editor.update(data).toString();
  expect(applyEdits(text, editor.edits)).toBe(result);
  return result;
}

const finish = (data) => data.done.push(data.todo.pop());
const rename = (from, to) => (data) => {
  data[to] = data[from];
  delete data[from];
};

describe("a number keeps its spelling", () => {
  // prettier-ignore
  test.each([
    ['{"todo":[{"n":1.234567890123456789}],"done":[]}', finish, '{"todo":[],"done":[{"n":1.234567890123456789}]}'],
    ['{"done":[],"todo":[[19.90,1E2,1.0,-0.0,1e-400]]}', finish, '{"done":[[19.90,1E2,1.0,-0.0,1e-400]],"todo":[]}'],
    ['{"a":A}', rename("a", "b"), '{"b":A}'],
    ['{"a":A,"b":2.50}', (d) => ([d.a, d.b] = [d.b, d.a]), '{"a":2.50,"b":A}'],
    ['{"a":A}', (d) => (d.a = [d.a, { b: d.a }]), '{"a":[A,{"b":A}]}'],
    ['{"a":[B,A,0.1]}', rename("a", "b"), '{"b":[B,A,0.1]}'],
    ['{"a":1.0,"b":1}', (d) => [rename("a", "c")(d), rename("b", "d")(d)], '{"c":1.0,"d":1}'],
    ['{"todo":[{"id":1,"n":A},{"id":2,"n":B}],"done":[]}', (d) => [finish(d), finish(d)], '{"todo":[],"done":[{"id":2,"n":B},{"id":1,"n":A}]}'],
    ['[{"id":1,"n":A},{"id":2,"n":B}]', (d) => d.shift(), '[{"id":2,"n":B}]'],
    ['[{"id":1,"n":A,"k":0},{"id":2,"n":B,"k":0}]', (d) => d.reverse().forEach((row) => row.k++), '[{"id":2,"n":B,"k":1},{"id":1,"n":A,"k":1}]'],
    ["[A,5,B]", (d) => d.shift(), "[5,B]"],
    ["[A,A,5,B]", (d) => d.shift(), "[A,5,B]"],
    ["[A,B,5]", (d) => d.pop(), "[A,B]"],
    ["[A,B]", (d) => (d[0] = 7), "[7,B]"],
    ['{"a":A,"b":B}', (d) => delete d.a, '{"b":B}'],
    // These numbers are new.
    ['{"a":A}', (d) => (d.b = 0.1), '{"a":A,"b":0.1}'],
    ['{"a":-0.0,"b":1}', (d) => ([d.a, d.b] = [1, 0]), '{"a":1,"b":0}'],
  ])("%s, %s", (text, change, result) => {
    expect(updated(spelled(text), change)).toBe(spelled(result));
  });

  test("in data that is large enough to be packed", () => {
    const rows = Array.from(
      { length: 17_000 },
      (_, id) => `{"id":${id},"amt":${id}.123456789012345678}`,
    );
    const text = `{"a":[${rows}]}`;
    expect(updated(text, () => {})).toBe(text);
    expect(updated(text, rename("a", "b"))).toBe(`{"b":[${rows}]}`);
    expect(updated(text, (data) => data.a.reverse())).toBe(`{"a":[${rows.reverse()}]}`);
  });
});

describe("where the data cannot tell which number was removed", () => {
  test.each([
    ["[A,B]", (d) => d.shift(), "[B]"],
    ["[0.1,B]", (d) => d.shift(), "[B]"],
    ["[A,B,A]", (d) => [d.shift(), d.pop()], "[B]"],
    ["[1,A,B,2]", (d) => [d.splice(0, 2), d.pop()], "[B]"],
    ["[A,0,B,0]", (d) => d.splice(0, 2), "[B,0]"],
    ["[1,A,2,B,3]", (d) => d.reverse().splice(3, 1), "[3,B,2,1]"],
    ['[{"n":A},{"n":B}]', (d) => d.shift(), '[{"n":B}]'],
    ['{"a":A,"b":B}', (d) => [delete d.a, rename("b", "c")(d)], '{"c":B}'],
  ])("%s, %s", (short, change, result) => {
    const text = spelled(short);
    const editor = new JSONEditor(text);
    const data = editor.value.toNative();
    change(data);
    const message = expect.stringContaining('floats: "decimal"');
    expect(thrownBy(() => editor.update(data))).toMatchObject({ code: "invalid-value", message });
    expect(editor.toString()).toBe(text);
    expect(updated(text, change, { floats: "decimal" })).toBe(spelled(result));
  });
});

describe("comments go with their elements", () => {
  test.each([
    ['"Aa"', '"BB"'],
    ['"costarring"', '"liquid"'], // These two have one hash.
    [`"${"x".repeat(999)}1x"`, `"${"x".repeat(999)}2x"`],
    ['["liquid",A]', '["costarring",B]'].map(spelled),
  ])("pair %#", (one, two) => {
    const text = `[${one} /* one */, ${two} /* two */]`;
    expect(updated(text, (data) => data.reverse())).toBe(`[${two} /* two */, ${one} /* one */]`);
  });

  test("Decimals that have one nearest double", () => {
    const text = spelled("[A /* one */, B /* two */]");
    const result = updated(text, (data) => data.reverse(), { floats: "decimal" });
    expect(result).toBe(spelled("[B /* two */, A /* one */]"));
  });

  test("and not to another with the same hash", () => {
    const result = new JSONEditor('["liquid" /* gone */, 1, 2]').update([1, 2, "costarring"]);
    expect(result.toString()).toBe('[1, 2, "costarring"]');
  });
});
