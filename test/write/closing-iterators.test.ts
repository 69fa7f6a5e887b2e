// Iterators in the data are closed as nested `for…of` loops would close them.
import { describe, expect, test } from "vitest";
import { JSONValue, toChars, toJSON, writeJSON } from "../../src/index";
import { MOST_NODES } from "../../src/value/packer";
import { thrownBy } from "../support/cases";

/** An iterator inside another. The inner one gives `items`, and throws when it is closed. */
function nested(items) {
  const closed = [];
  function* iteratorOf(name, source, failure?) {
    try {
      yield* source;
    } finally {
      close(name, failure);
    }
  }
  function close(name, failure) {
    closed.push(name);
    if (failure) throw failure;
  }
  const inner = iteratorOf("inner", items, new Error("cannot close"));
  return { data: iteratorOf("outer", [inner]), closed };
}

describe.each([
  ["new JSONValue", (data) => new JSONValue(data)],
  ["toJSON", (data) => toJSON(data)],
  ["toChars", (data) => [...toChars(data)]],
  ["writeJSON", (data) => writeJSON(() => {}, data)],
])("%s", (_name, call) => {
  test.each([1, MOST_NODES + 1])("reports a bad item at %i, and closes all", (index) => {
    const { data, closed } = nested([...Array(index).fill(0), Symbol()]);
    expect(thrownBy(() => call(data))).toMatchObject({
      code: "unsupported-value",
      path: [0, index],
    });
    expect(closed).toEqual(["inner", "outer"]);
  });
});

test("stopping toChars early closes all, and throws a failure to close", () => {
  const { data, closed } = nested(Array(100_000).fill(0));
  const chunks = toChars(data)[Symbol.iterator]();
  chunks.next();
  expect(() => chunks.return!()).toThrow("cannot close");
  expect(closed).toEqual(["inner", "outer"]);
});
