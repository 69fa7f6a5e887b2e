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
  ["query"],
  ["stream", "native", "marshal", "patch"],
  ["edit"],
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

const layerRules = LAYERS.flatMap((row, level) =>
  row.map((folder) => {
    const forbidden = LAYERS.slice(level)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [
      {
        regex: `^(\\.\\./)+(${[...forbidden, "index"].join("|")})(/|$)`,
        message: "That is not a lower layer.",
      },
      ...Object.entries(PRIVATE).flatMap(([owner, pattern]) => (owner === folder ? [] : pattern)),
      ...(folder === "cli"
        ? []
        : [
            {
              regex: "^(?!\\.|decimal\\.js$|@standard-schema/)",
              message: "Only cli/ may import from Node.",
            },
          ]),
    ];
    return {
      files: [`src/${folder}/**/*.ts`],
      rules: { "no-restricted-imports": ["error", { patterns }] },
    };
  }),
);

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
