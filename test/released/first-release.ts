import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "../support/entry-points.mjs";

const COMMIT = "817e3a5";

/** An empty kernel fails to compile, so the release parses in TypeScript and needs no build step. */
const withoutKernel = {
  name: "without the kernel",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /binary\.generated$/ }, ({ path }) => ({ path, namespace: "empty" }));
    onLoad({ filter: /./, namespace: "empty" }, () => ({
      contents: 'export const KERNEL_HEX = ""',
    }));
  },
};

/** Version 0.1.0, built from git's history; nothing in a clone that lacks it. */
export async function buildFirstRelease() {
  const archive = spawnSync("git", ["archive", COMMIT, "src", "tsconfig.json"], {
    cwd: root,
    maxBuffer: Infinity,
  });
  if (archive.status !== 0) return undefined;
  const folder = mkdtempSync(join(tmpdir(), "std-json-first-"));
  try {
    spawnSync("tar", ["-x"], { cwd: folder, input: archive.stdout });
    const contents = `export * as index from "./index";
      export * as marshal from "./marshal/index";
      export * as native from "./native/index";`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: join(folder, "src") },
      bundle: true,
      globalName: "library",
      nodePaths: [join(root, "node_modules")],
      plugins: [withoutKernel],
      write: false,
    });
    return new Function(`${outputFiles[0].text}; return library;`)();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Version 0.1.0 takes whatever has this key for one of its own values. */
export const FIRST_NODE_BRAND = Symbol.for("std-json.value.1");

const misread = () => {
  throw new Error("an object of another release was read as one of this");
};

/** Objects with the marks of version 0.1.0's values and descriptors, for a clone with no history. */
export const standIn = {
  index: {
    parseJSON: () =>
      Object.create({ [FIRST_NODE_BRAND]: true, toJSON: misread }, { tag: { get: misread } }),
  },
  marshal: {
    t: {
      object: () => ({
        fromJSON(value) {
          if (value[FIRST_NODE_BRAND] !== true)
            throw new TypeError("the value must be a JSONValue");
          misread();
        },
        "~codec": { decode: misread, encode: misread, shortcut: misread },
      }),
    },
  },
};
