import { build } from "esbuild";

/** Bundles a module's text as a web application would. */
export async function bundle(project, contents) {
  const options = { bundle: true, minify: true, format: "esm", platform: "browser", write: false };
  return (await build({ ...options, stdin: { contents, resolveDir: project } })).outputFiles[0]
    .text;
}

/** The package's own files that an import of `specifier` loads. */
export async function filesLoadedBy(project, specifier) {
  const stdin = { contents: `export * from "${specifier}";`, resolveDir: project };
  const { metafile } = await build({ stdin, bundle: true, metafile: true, write: false });
  return Object.keys(metafile.inputs).filter((path) => path.includes("std-json/dist/"));
}
