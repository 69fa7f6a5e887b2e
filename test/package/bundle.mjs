import { build } from "esbuild";

/** Bundles a module's text as a web application would. */
export async function bundle(project, contents) {
  const options = { bundle: true, minify: true, format: "esm", platform: "browser", write: false };
  return (await build({ ...options, stdin: { contents, resolveDir: project } })).outputFiles[0]
    .text;
}
