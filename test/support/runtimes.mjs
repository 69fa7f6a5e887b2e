import { execFileSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Gives the program's output, and throws with all of it if the program fails. */
export function run(cwd, program, args, input) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  try {
    return execFileSync(program, args, { cwd, env, input, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Every different program of that name on the PATH. */
export function findAll(name) {
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  return [...new Set(paths.filter((path) => existsSync(path)).map((path) => realpathSync(path)))];
}

/** Each Node, Bun and Deno on the PATH, and how to run a file with it. */
export function runtimes(kinds = ["node", "bun", "deno"]) {
  const flags = {
    node: [],
    bun: ["--no-install"],
    deno: ["run", "--allow-read", "--allow-env", "--no-remote"],
  };
  return kinds.flatMap((kind) =>
    findAll(kind).map((program) => ({
      name: `${kind} ${/\d+\.\d+\.\d+/.exec(run(process.cwd(), program, ["--version"]))[0]}`,
      program,
      runFile: (project, ...rest) => JSON.parse(run(project, program, [...flags[kind], ...rest])),
    })),
  );
}
