import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { entryPoints, root } from "../support/entry-points.mjs";

/** An empty kernel fails to compile, so the release parses in TypeScript and needs no build step. */
const withoutKernel = {
  name: "without the kernel",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /binary\.generated$/ }, ({ importer }) => ({
      path: importer,
      namespace: "empty",
    }));
    onLoad({ filter: /./, namespace: "empty" }, ({ path }) => {
      const [, names] = /import \{([^}]*)\} from "\S*binary\.generated"/.exec(
        readFileSync(path, "utf8"),
      );
      return { contents: names.replace(/(\w+),?/g, 'export const $1 = "";') };
    });
  },
};

/** A release's entry points, built from git's history; nothing in a clone that lacks it. */
export async function buildRelease(commit) {
  const archive = spawnSync("git", ["archive", commit, "src", "package.json", "tsconfig.json"], {
    cwd: root,
    maxBuffer: Infinity,
  });
  if (archive.status !== 0) return undefined;
  const folder = mkdtempSync(join(tmpdir(), "std-json-release-"));
  try {
    spawnSync("tar", ["-x"], { cwd: folder, input: archive.stdout });
    const contents = entryPoints(folder)
      .map(({ name, source }) => `export * as ${name} from ${JSON.stringify(source)};`)
      .join("\n");
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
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

/** Release 817e3a5 takes whatever has this key for one of its own values. */
export const FIRST_NODE_BRAND = Symbol.for("std-json.value.1");

const misread = () => {
  throw new Error("an object of another release was read as one of this");
};

/** A library whose values have `mark` under `brand`, and whose descriptors have `codec`. */
function standIn(brand, mark, codec) {
  function fromJSON(value) {
    if (value[brand] !== mark) throw new TypeError("the value must be a JSONValue");
    misread();
  }
  const parseJSON = () =>
    Object.create({ [brand]: mark, toJSON: misread }, { tag: { get: misread } });
  return {
    index: { parseJSON },
    marshal: { t: { object: () => ({ fromJSON, "~codec": codec }) } },
  };
}

/** Objects with the marks of each release's values and descriptors, for a clone with no history. */
export const STAND_INS = {
  "817e3a5": standIn(FIRST_NODE_BRAND, true, {
    decode: misread,
    encode: misread,
    shortcut: misread,
  }),
  dd1e9b0: standIn(
    Symbol.for("std-json.value"),
    2,
    Object.create({ layout: 2 }, { declaration: { get: misread } }),
  ),
};
