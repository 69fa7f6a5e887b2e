// An application may hold two releases. What one made either works in the other, or is refused.
import { describe, expect, test } from "vitest";
import { loadLibrary, root } from "../support/entry-points.mjs";
import { clearTypeError } from "../support/type-error";
import { buildFirstRelease, FIRST_NODE_BRAND, standIn } from "./first-release";

const current = await loadLibrary(root);
const first = await buildFirstRelease();

// Any way through plain data would change one of these numbers.
const TEXT = '{"id":9007199254740993,"price":19.90}';
const ORDER = { id: 9007199254740993n };
const WRITTEN = '{"id": 9007199254740993}';

/** Each is `[use, rightResult]`. `use` gets a library, and a value of TEXT from the other one. */
const VALUE_USES = {
  toJSON: [({ index }, value) => index.toJSON([value]), `[${TEXT}]`],
  "toJSON's convert": [
    ({ index }, value) => index.toJSON(new Date(0), { convert: () => value }),
    TEXT,
  ],
  "new JSONValue": [
    ({ index }, value) => new index.JSONValue({ a: value }).get("a").toString(),
    TEXT,
  ],
  set: [({ index }, value) => index.parseJSON("{}").set("a", value).get("a").toString(), TEXT],
  push: [({ index }, value) => index.parseJSON("[]").push(value).toString(), `[${TEXT}]`],
  "the array setter": [
    ({ index }, value) => Object.assign(index.parseJSON("1"), { array: [value] }).toString(),
    `[${TEXT}]`,
  ],
  ...Object.fromEntries(
    Object.entries({
      toString: (list) => list.toString(),
      clone: (list) => list.clone().toString(),
      get: (list) => `[${list.get(0).toString()}]`,
    }).map(([name, read]) => [
      `a live array, then ${name}`,
      [
        ({ index }, value) => {
          const list = index.parseJSON("[]");
          list.array.push(value);
          return read(list);
        },
        `[${TEXT}]`,
      ],
    ]),
  ),
  equals: [({ index }, value) => index.parseJSON(TEXT).equals(value), true],
  opt: [({ index }, value) => index.opt(value).id().integer, ORDER.id],
  stringify: [({ native }, value) => native.stringify([value]), `[${TEXT}]`],
  "stringify with a replacer": [({ native }, value) => native.stringify(value, (_, v) => v), TEXT],
  serialize: [({ native }, value) => native.serialize(value, "compact"), TEXT],
  "t.json": [
    ({ marshal }, value) => marshal.marshal(value, marshal.t.json, { pretty: false }),
    TEXT,
  ],
  fromJSON: [({ marshal: { t } }, value) => t.object({ id: t.int64 }).fromJSON(value), ORDER],
};

/** The same, with the other library's descriptor of ORDER. */
const DESCRIPTOR_USES = {
  unmarshal: [({ marshal }, type) => marshal.unmarshal(TEXT, type), ORDER],
  marshal: [({ marshal }, type) => marshal.marshal(ORDER, type), WRITTEN],
  as: [({ index }, type) => index.parseJSON(TEXT).as(type), ORDER],
  "opt's end": [({ index }, type) => index.opt(index.parseJSON(TEXT))(type), ORDER],
  "t.array": [
    ({ marshal }, type) => marshal.unmarshal(`[${TEXT}]`, marshal.t.array(type)),
    [ORDER],
  ],
  "t.lazy": [
    ({ marshal }, type) =>
      marshal.marshal(
        ORDER,
        marshal.t.lazy(() => type),
      ),
    WRITTEN,
  ],
  "t.ref": [({ marshal }, type) => marshal.unmarshal(`[1,${TEXT}]`, marshal.t.ref(type)), ORDER],
};

function expectRightOrRefused(use, right) {
  let result;
  try {
    result = use();
  } catch (error) {
    return expect(error).toEqual(clearTypeError);
  }
  expect(result).toEqual(right);
}

const valueOf = ({ index }) => index.parseJSON(TEXT);
const descriptorOf = ({ marshal: { t } }) => t.object({ id: t.int64 });

describe.each([
  ["a value", VALUE_USES, valueOf],
  ["a descriptor", DESCRIPTOR_USES, descriptorOf],
])("%s", (_kind, uses, make) => {
  describe.each(Object.entries(uses))("in %s", (_name, [use, right]) => {
    test("works between this release's two builds", async () => {
      expect(use(current, make(await loadLibrary(root, "cjs")))).toEqual(right);
    });

    test("with the marks of 0.1.0 is not misread", () => {
      expectRightOrRefused(() => use(current, make(standIn)), right);
    });

    test.runIf(first)("of 0.1.0 is not misread", () => {
      expectRightOrRefused(() => use(current, make(first)), right);
    });

    test.runIf(first)("is not misread by 0.1.0", () => {
      expectRightOrRefused(() => use(first, make(current)), right);
    });
  });
});

test("a value does not pass for 0.1.0's own, nor for plain data there", () => {
  expect(() => valueOf(current)[FIRST_NODE_BRAND]).toThrow(clearTypeError);
});
