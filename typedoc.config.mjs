import { entryPoints } from "./test/support/entry-points.mjs";

export default {
  entryPoints: entryPoints().map(({ types }) => types),
  tsconfig: "docs/tsconfig.json",
  out: "docs/reference",
  readme: "none",
  plugin: ["typedoc-plugin-missing-exports"],
  internalModule: "helper types",
  excludeExternals: true,
  disableSources: true,
  treatWarningsAsErrors: true,
  validation: { notDocumented: true },
  intentionallyNotDocumented: ["index.helper types.StandardSchemaV1.Options"],
  requiredToBeDocumented: ["Class", "Interface", "TypeAlias", "Variable", "Function", "Accessor"],
};
