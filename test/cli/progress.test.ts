import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Progress } from "../../src/cli/report/terminal";
import { CLI, runShell, scratch } from "./command";

/** What a terminal's line shows after text with carriage returns. */
function onScreen(written: string): string {
  return written.split("\r").reduce((line, text) => text + line.slice(text.length), "");
}

function fakeTerminal(columns = 80) {
  const state = { written: "", time: 0 };
  const terminal = { columns, write: (text: string) => (state.written += text) };
  return { state, progress: new Progress(terminal, () => state.time) };
}

test("a short run shows nothing", () => {
  const { state, progress } = fakeTerminal();
  state.time = 999;
  progress.update("a", 1, 2);
  progress.clear();
  expect(state.written).toBe("");
});

test.each([
  ["a file", "a.json", 10e6, 80, "25% of 10.0 MB  a.json"],
  ["a pipe", "<stdin>", undefined, 80, "2.5 MB  <stdin>"],
  ["a file that has grown", "a", 0, 80, "2.5 MB  a"],
  ["a name with controls", "a\x1b\n", undefined, 80, "2.5 MB  a\\u001B\\n"],
  ["a narrow terminal", "日本語.json", undefined, 14, "2.5 MB  日本"],
])("a long run shows %s, and wipes it", (_, name, size, columns, line) => {
  const { state, progress } = fakeTerminal(columns);
  state.time = 1000;
  progress.update(name, 2.5e6, size);
  expect(onScreen(state.written)).toBe(line);
  progress.clear();
  expect(onScreen(state.written).trim()).toBe("");
});

test("the line is drawn again only now and then, and covers the last", () => {
  const { state, progress } = fakeTerminal();
  const showAt = (time: number, name: string) => {
    state.time = time;
    progress.update(name, 1e6, undefined);
    return onScreen(state.written).trimEnd();
  };
  expect(showAt(1000, "longer")).toBe("1.0 MB  longer");
  expect(showAt(1001, "b")).toBe("1.0 MB  longer");
  expect(showAt(2000, "c")).toBe("1.0 MB  c");
});

const hasScript = /util-linux/.test(String(spawnSync("script", ["--version"]).stdout));

test.runIf(process.platform !== "win32")(
  "a long run shows nothing where there is no terminal",
  () => {
    const outcome = runShell("(echo '['; sleep 2; echo ']') | std-json check", scratch());
    expect(outcome).toEqual({ status: 0, stdout: "", stderr: "" });
  },
);

describe.runIf(hasScript)("on a real terminal", () => {
  test("progress is shown, and wiped before an error", async () => {
    const cwd = scratch();
    spawnSync("mkfifo", ["pipe"], { cwd });
    const command = `'${process.execPath}' '${CLI}' check pipe`;
    const child = spawn("script", ["-qec", command, "/dev/null"], { cwd });
    const pipe = createWriteStream(join(cwd, "pipe")).on("error", () => {});
    let written = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (written += text));
    const ticker = setInterval(() => pipe.write(written.includes("MB  pipe") ? "?" : " "), 20);
    onTestFinished(() => {
      clearInterval(ticker);
      pipe.destroy();
      child.kill();
    });
    expect(await once(child, "close")).toEqual([1, null]);
    expect(written).toMatch(/^(\r0\.0 MB {2}pipe)+\r {12}\rpipe:1:\d+: expected/);
  });

  test.each([
    ["min a a", true],
    ["get --lines '$.mode' a", true],
    ["min --normalize a", false],
    ["get '$.name' a", false],
    ["fmt a", false],
  ])("%s says once that its output is not strict JSON: %s", (command, doesSay) => {
    const cwd = scratch({ a: '{"mode":0755, "name":"x", /* c */}', run: `std-json ${command}` });
    const { stdout } = runShell('script -qec "sh run" /dev/null', cwd);
    expect(stdout.match(/^std-json: .*--normalize/gm)?.length).toBe(doesSay ? 1 : undefined);
  });

  test("progress stays out of output on the same terminal", () => {
    const command = "(echo '['; sleep 2; echo ']') | std-json min";
    expect(runShell(`script -qec "${command}" /dev/null`, scratch()).stdout).toBe("[]\r\n");
  });
});
