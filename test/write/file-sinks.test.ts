import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { toJSON, writeJSON } from "../../src/index";
import { hasShell, scratch } from "../cli/command";
import { findAll } from "../support/runtimes.mjs";

const rows = Array.from({ length: 5000 }, (_, id) => ({ id, name: `é🦊 ${id}` }));

/** Runs a program against the source in a new folder, with the shell command `runner`. */
function runProgram(runner, program, files) {
  const cwd = scratch(files);
  const contents = `
    import { writeJSON } from "./index";
    import { writeJSONAsync } from "./stream/index";
    const rows = ${JSON.stringify(rows)};
    ${program}`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL("../../src", import.meta.url)) };
  const outfile = join(cwd, "main.mjs");
  buildSync({ stdin, outfile, bundle: true, format: "esm", platform: "node" });
  const { stdout, stderr } = spawnSync("sh", ["-c", `${runner} main.mjs`], {
    cwd,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  return { stdout, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

describe.runIf(process.getBuiltinModule)("writeJSON to a FileHandle", () => {
  test("has written all when it returns, at the handle's position", async () => {
    const path = join(scratch(), "a");
    const handle = await open(path, "w");
    await handle.write("head ");
    writeJSON(handle, rows);
    writeJSON(handle, [2]);
    expect(readFileSync(path, "utf8")).toBe(`head ${toJSON(rows)}[2]`);
    await handle.close();
  });

  test("throws if it is read-only or closed", async () => {
    const handle = await open(join(scratch({ a: "" }), "a"), "r");
    const failure = expect.objectContaining({ code: "EBADF" });
    expect(() => writeJSON(handle, 1)).toThrow(failure);
    await handle.close();
    expect(() => writeJSON(handle, 1)).toThrow(failure);
  });

  test.runIf(hasShell)("throws after a short write", () => {
    const { stdout } = runProgram(
      `ulimit -f 4 && '${process.execPath}'`,
      `import { open } from "node:fs/promises";
      try {
        writeJSON(await open("a", "w"), "x".repeat(8000));
      } catch (error) {
        console.log(error.code);
      }`,
    );
    expect(stdout).toBe("EFBIG\n");
  });
});

test("a handle with no real descriptor gets one write at a time, and a short one is finished", async () => {
  const taken = [];
  const handle = {
    fd: 1,
    write: async (chunk) => ({ bytesWritten: taken.push(...Buffer.from(chunk).subarray(0, 2)) }),
    writeFile: async (bytes) => void taken.push(...bytes),
  };
  expect(() => writeJSON(handle, rows)).toThrow(/writeJSONAsync/);
  writeJSON(handle, "é!");
  expect(() => writeJSON(handle, [2])).toThrow(TypeError);
  await sleep(1);
  expect(Buffer.from(taken).toString()).toBe('"é!"');
});

test.each(hasShell ? findAll("bun") : [])("%s replaces a BunFile with all the chunks", (bun) => {
  const old = "x".repeat(500_000);
  const { stdout, read } = runProgram(
    `'${bun}' --no-install`,
    `await writeJSONAsync(Bun.file("old"), rows);
    await writeJSONAsync(Bun.file("new/folder/a"), rows);
    await writeJSONAsync(Bun.file("emptied"), [], { lines: true });
    await writeJSONAsync(Bun.file("kept"), Promise.reject(new Error())).catch(() => {});
    await writeJSONAsync(Bun.stdout, rows);
    writeJSON(Bun.file("sync"), rows);`,
    { old, emptied: old, kept: "1" },
  );
  expect([stdout, ...["old", "new/folder/a", "sync"].map(read)]).toEqual(
    Array(4).fill(toJSON(rows)),
  );
  expect([read("emptied"), read("kept")]).toEqual(["", "1"]);
});

test.each(hasShell ? findAll("deno") : [])("%s takes all the chunks as bytes", (deno) => {
  const { stdout, read } = runProgram(
    `DENO_NO_UPDATE_CHECK=1 '${deno}' run --no-remote --allow-read=. --allow-write=. --allow-net=127.0.0.1`,
    `for (const write of [writeJSON, writeJSONAsync]) {
      const file = await Deno.create(write.name);
      await write(file, rows);
      await write(file, "still open");
      file.close();
    }
    await writeJSONAsync(Deno.stdout, rows);

    // A connection takes only a part of a chunk when its buffer is nearly full.
    const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    const [sender, receiver] = await Promise.all([Deno.connect(listener.addr), listener.accept()]);
    const late = new Promise((resolve) => setTimeout(resolve, 500));
    const received = late.then(() => new Response(receiver.readable).text());
    try {
      writeJSON(sender, rows);
    } catch (error) {
      Deno.writeTextFileSync("refusal", String(error));
    }
    await writeJSONAsync(sender, Array(50).fill(rows));
    sender.close();
    listener.close();
    Deno.writeTextFileSync("received", await received);`,
  );
  expect(stdout).toBe(toJSON(rows));
  expect(read("writeJSON")).toBe(`${toJSON(rows)}"still open"`);
  expect(read("writeJSONAsync")).toBe(read("writeJSON"));
  expect(read("refusal")).toMatch(/^TypeError.*writeJSONAsync/);
  expect(read("received") === toJSON(Array(50).fill(rows))).toBe(true);
});
