import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "std-json-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Gives the program's output, and throws with all of it if the program fails. */
export function run(cwd, program, args, input) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  try {
    return execFileSync(program, args, { cwd, env, input, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Runs a development tool of the checkout. */
export const runTool = (cwd, name, args) => run(cwd, join(root, "node_modules/.bin", name), args);

export function pack() {
  const name = run(root, "npm", ["pack", "--silent", "--pack-destination", scratch])
    .trim()
    .split("\n")
    .at(-1);
  return join(scratch, name);
}

/** Makes a project outside the checkout, with the consumer's files and the package from `source`. */
export function install(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  cpSync(join(root, "test/package/consumer"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ name, private: true }));
  run(project, "npm", ["install", "--prefer-offline", source]);
  return project;
}

/** Every different program of that name on the PATH. */
export function findAll(name) {
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  return [...new Set(paths.filter((path) => existsSync(path)).map((path) => realpathSync(path)))];
}

/** Each Node, Bun and Deno on the PATH, and how to run a file with it. */
export function runtimes() {
  const flags = {
    node: [],
    bun: ["--no-install"],
    deno: ["run", "--allow-read", "--allow-env", "--no-remote"],
  };
  return Object.entries(flags).flatMap(([kind, args]) =>
    findAll(kind).map((program) => ({
      name: `${kind} ${/\d+\.\d+\.\d+/.exec(run(root, program, ["--version"]))[0]}`,
      runFile: (project, ...rest) => JSON.parse(run(project, program, [...args, ...rest])),
    })),
  );
}
