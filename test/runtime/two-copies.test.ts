// An application may load the package twice. The two builds of one version work together, and what
// another version made is refused.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { loadLibrary, root } from "../support/entry-points.mjs";
import { exampleProject } from "../support/example-project";

/** A copy of the build, in which only the version differs. */
function loadOtherVersion() {
  const { folder, write } = exampleProject();
  for (const name of ["package.json", "dist"]) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  for (const name of readdirSync(join(root, "dist")).filter((name) => name.endsWith(".cjs"))) {
    const code = readFileSync(join(root, "dist", name), "utf8");
    write(join("dist", name), code.replace(`"${version}"`, `"${version}-other"`));
  }
  return loadLibrary(folder, "cjs");
}

const esm = await loadLibrary(root);
const cjs = await loadLibrary(root, "cjs");
const other = await loadOtherVersion();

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
  applyPatch: [({ patch }, value) => patch.applyPatch(value, []).toString(), TEXT],
  "a patch's value": [
    ({ patch }, value) => patch.applyPatch([], [{ op: "add", path: "/-", value }]).toString(),
    `[${TEXT}]`,
  ],
  mergePatch: [({ patch }, value) => patch.mergePatch({}, value).toString(), TEXT],
  diff: [({ index, patch }, value) => patch.diff(index.parseJSON(TEXT), value), []],
  atPointer: [({ patch }, value) => patch.atPointer(value, "/id").integer, ORDER.id],
  "the editor's set": [
    ({ edit }, value) => new edit.JSONEditor("[1]").set([0], value).value.toString(),
    `[${TEXT}]`,
  ],
  "the editor's update": [
    ({ edit }, value) => new edit.JSONEditor("{}").update(value).value.toString(),
    TEXT,
  ],
  validate: [
    ({ marshal: { t, validate } }, value) => validate(value, t.object({ id: t.int64 })).value,
    ORDER,
  ],
  "~standard.validate": [
    ({ marshal: { t } }, value) => t.object({ id: t.int64 })["~standard"].validate(value).value,
    ORDER,
  ],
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
  validate: [({ marshal }, type) => marshal.validate(TEXT, type).value, ORDER],
  toValue: [({ marshal }, type) => marshal.toValue(ORDER, type).get("id").integer, ORDER.id],
  toJSONSchema: [({ marshal }, type) => marshal.toJSONSchema(type).required, ["id"]],
  "t.anyOf": [({ marshal }, type) => marshal.unmarshal(TEXT, marshal.t.anyOf(type)), ORDER],
};

const valueOf = ({ index }) => index.parseJSON(TEXT);
const descriptorOf = ({ marshal: { t } }) => t.object({ id: t.int64 });

describe.each([
  { kind: "a value", uses: VALUE_USES, make: valueOf },
  { kind: "a descriptor", uses: DESCRIPTOR_USES, make: descriptorOf },
])("$kind", ({ uses, make }) => {
  describe.each(Object.entries(uses))("in %s", (_name, [use, right]) => {
    test("works between the two builds", () => {
      expect(use(esm, make(cjs))).toEqual(right);
      expect(use(cjs, make(esm))).toEqual(right);
    });

    test("is refused if it is from another version", () => {
      const attempt = () => use(esm, make(other));
      expect(attempt).toThrow(TypeError);
      expect(attempt).toThrow(`is from a version of std-json other than ${version}`);
    });
  });
});
