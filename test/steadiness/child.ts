import { execFile } from "node:child_process";
import { promisify } from "node:util";

const PRELUDE = `
  import { JSONException, JSONValue, opt, parseJSON, toJSON } from "std-json";
  import { JSONReader, minify, parseJSONAsync, pretty, reformat, tokens, values, valuesAsync } from "std-json/stream";
  import { parse, stringify } from "std-json/native";
  import { t, unmarshal } from "std-json/marshal";
`;

const ENGINE_FLAGS = [
  "--max-old-space-size=256",
  "--expose-gc",
  // While V8 optimises a function on another thread it holds the closure, which a measure would take for a leak.
  "--no-concurrent-recompilation",
];

/** Runs a program against the built package, in a process with a 256 MB heap. Gives the JSON that it prints. */
export async function runInSmallHeap(program) {
  const flags = [...ENGINE_FLAGS, "--input-type=module", "-e"];
  const cwd = new URL(".", import.meta.url);
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, PRELUDE + program], {
    cwd,
    timeout: 400_000,
  });
  return JSON.parse(stdout);
}
