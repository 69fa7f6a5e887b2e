import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, type Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export const hasShell = process.platform !== "win32";

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

interface Setting {
  input?: string | Uint8Array;
  cwd?: string;
}

/** Runs the built command to its end. */
export function run(args: readonly string[], setting: Setting = {}): Outcome {
  return runProgram(process.execPath, [CLI, ...args], setting);
}

/** Runs a POSIX shell script, in which `std-json` is the built command. */
export function runShell(script: string, cwd: string): Outcome {
  const bin = scratch();
  const launcher = `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`;
  writeFileSync(join(bin, "std-json"), launcher, { mode: 0o755 });
  return runProgram("sh", ["-c", `PATH='${bin}':$PATH\n${script}`], { cwd });
}

function runProgram(program: string, args: string[], { input = "", cwd }: Setting): Outcome {
  const options = { input, cwd, encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, stdout, stderr } = spawnSync(program, args, options);
  return { status, stdout, stderr };
}

interface Running {
  child: ChildProcessWithoutNullStreams;
  ended: Promise<{ status: number | null; signal: string | null; stderr: string }>;
}

/** Starts the built command with a 256 MB heap. Its standard input and output are the caller's to use. */
export function start(args: readonly string[], cwd?: string): Running {
  const child = spawn(process.execPath, ["--max-old-space-size=256", CLI, ...args], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  // The command may stop reading.
  child.stdin.on("error", () => {});
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended };
}

/** Writes `head`, and then `unit` for as long as it is read. */
export function feedForever(stdin: Writable, head: string, unit: string): void {
  const chunk = Buffer.from(unit.repeat(Math.ceil(65_536 / unit.length)));
  function* chunks() {
    yield Buffer.from(head);
    for (;;) yield chunk;
  }
  Readable.from(chunks()).pipe(stdin);
}

/** Makes a folder with these files, which lasts until the test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "std-json-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function success(stdout = ""): Outcome {
  return { status: 0, stdout, stderr: "" };
}

export function utf16(text: string): Buffer {
  return Buffer.from(text, "utf16le");
}
