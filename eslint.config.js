import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** The folders of src/, lowest first. A folder may import only from earlier rows. */
const LAYERS = [
  ["text"],
  ["errors"],
  ["number", "runtime"],
  ["tape"],
  ["kernel"],
  ["input"],
  ["parse"],
  ["node"],
  ["data"],
  ["write"],
  ["value"],
  ["query", "repair"],
  ["stream", "native", "patch"],
  ["marshal", "edit"],
  ["cli"],
];

/** What only its own folder may import. */
const PRIVATE = {
  tape: {
    regex: "/tape/layout$",
    importNames: ["Layout"],
    message: "Only tape/ knows the layout. Use tape/cursor.",
  },
  kernel: {
    regex: "/kernel/(instance|load|memory-map)$",
    message: "Use the kernel's facade.",
  },
};

/** What the files in `path`, which is `folder` or lies inside it, may import. They may know the insides of `owner`. */
function importRules(folder, path = folder, owner = folder) {
  const level = LAYERS.findIndex((row) => row.includes(folder));
  const forbidden = LAYERS.slice(level)
    .flat()
    .filter((other) => other !== folder);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, "index"].join("|")})(/|$)`,
      message: "That is not a lower layer.",
    },
    ...Object.entries(PRIVATE).flatMap(([name, pattern]) => (name === owner ? [] : pattern)),
  ];
  if (folder !== "cli") {
    const regex = "^(?!\\.|decimal\\.js$|@standard-schema/)";
    patterns.push({ regex, message: "Only cli/ may import from Node." });
  }
  return {
    files: [`src/${path}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

const layerRules = [
  ...LAYERS.flat().map((folder) => importRules(folder)),
  // Plans lie in the kernel's memory.
  importRules("data", "data/plans", "kernel"),
];

export default tseslint.config(
  { ignores: ["dist", "docs/reference", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  // TypeScript checks names in the source; the scripts run under Node, browsers and Jest.
  { rules: { "no-undef": "off" } },
  {
    files: ["src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // A default method names the parameters that its overrides use.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      // Enums name constants here, and two constants may be equal.
      "@typescript-eslint/no-duplicate-enum-values": "off",
      "no-restricted-properties": [
        "error",
        ...["parse", "stringify"].map((property) => ({
          object: "JSON",
          property,
          message: "A program may have put ours in its place. Use text/engine-json.",
        })),
      ],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layerRules,
);
