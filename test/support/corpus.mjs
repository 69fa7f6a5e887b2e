import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const beside = fileURLToPath(new URL("../../../shared/corpus", import.meta.url));
const corpus = resolve(process.env.STD_JSON_CORPUS ?? beside);

/** The files in one folder of the corpus; none if there is no corpus. */
export function corpusFiles(folder) {
  const path = join(corpus, folder);
  const names = existsSync(path) ? readdirSync(path).sort() : [];
  return names.map((name) => ({ name, path: join(path, name) }));
}
