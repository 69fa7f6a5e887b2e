import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { OPTION_NAMES } from "../../src/errors/arguments";
import typedoc from "../../typedoc.json";
import { entryPoints, root } from "../support/entry-points.mjs";

// What is exported stays exported in every later release, so a new name must be added here on purpose.
const EXPORTS = {
  index: {
    values:
      "ConvException Decimal JSONException JSONFloatLiteral JSONKindException JSONOptions JSONParseException JSONType JSONValue JSON_TYPE configure opt parseJSON toChars toJSON writeJSON",
    types: "ErrorCode JSONInput JSONLocation ParseOptions Path Span Variant WriteOptions",
  },
  stream: {
    values:
      "JSONLexer JSONReader PartialParser minify parseJSONAsync partials pretty reformat toCharsAsync tokens values valuesAsync writeJSONAsync",
    types: "AsyncInput",
  },
  native: {
    values: "deserialize parse serialize stableStringify stringify",
    types:
      "Data DataArray DataObject Decodable Encodable Marshallable NativeOptions Unmarshallable",
  },
  marshal: {
    values: "drafts load marshal store t toJSONSchema toValue unmarshal validate",
    types: "Descriptor Draft Infer InferWire Issue",
  },
  patch: {
    values: "JSONPatchException applyPatch atPointer diff formatPointer mergePatch parsePointer",
    types: "Operation",
  },
  query: { values: "query queryPaths", types: "" },
  repair: { values: "parseJSON5 repair", types: "Issue" },
  edit: { values: "JSONEditor", types: "" },
};

const built = (name) => fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));
const program = ts.createProgram(
  Object.keys(EXPORTS).map((entry) => built(`${entry}.d.ts`)),
  { module: ts.ModuleKind.NodeNext, types: [] },
);

test.each(Object.entries(EXPORTS))(
  "%s exports just these names",
  async (entry, { values, types }) => {
    expect(Object.keys(await import(built(`${entry}.js`))).sort()).toEqual(values.split(" "));
    const checker = program.getTypeChecker();
    const declared = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(built(`${entry}.d.ts`))),
    );
    expect(declared.map(({ name }) => name).sort()).toEqual(
      `${values} ${types}`.trim().split(" ").sort(),
    );
  },
);

test.each([
  ["the type any", [ts.SyntaxKind.AnyKeyword]],
  // It would make the class of the ESM build another type than that of the CommonJS build.
  ["a private member", [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword]],
])("no declaration has %s", (_name, kinds) => {
  const has = (node) => kinds.includes(node.kind) || ts.forEachChild(node, has);
  const ours = program
    .getSourceFiles()
    .filter(
      ({ fileName }) => /\/dist\/[^/]+$/.test(fileName) && !fileName.includes("/node_modules/"),
    );
  expect(ours.length).toBeGreaterThan(3);
  expect(ours.filter(has).map(({ fileName }) => fileName)).toEqual([]);
});

test("the reference covers every entry point", () => {
  const documented = typedoc.entryPoints.map((path) => join(root, path));
  expect(documented).toEqual(entryPoints().map(({ types }) => types));
});

test("the options that a call accepts are those of the declarations", () => {
  const checker = program.getTypeChecker();
  const declared = new Set();
  const collect = (type) => {
    if (type.isUnion()) return type.types.forEach(collect);
    if (type.flags & ts.TypeFlags.TypeParameter) return collect(type.getConstraint());
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    if (isObject) for (const { name } of type.getProperties()) declared.add(name);
  };
  const visit = (node) => {
    if (ts.isParameter(node) && /options|^changes$/i.test(node.name.getText()))
      collect(checker.getTypeAtLocation(node));
    ts.forEachChild(node, visit);
  };
  program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(built("")))
    .forEach(visit);
  // Standard Schema declares this one, for its own calls.
  declared.delete("libraryOptions");
  expect([...declared].sort()).toEqual([...OPTION_NAMES].sort());
});
