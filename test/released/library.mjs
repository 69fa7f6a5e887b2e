import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The commit of each release. */
export const RELEASES = readdirSync(new URL("fixtures", import.meta.url));

export const fixtureOf = (commit, name) => new URL(`fixtures/${commit}/${name}`, import.meta.url);
export const readFixture = (commit, name) => readFileSync(fixtureOf(commit, name), "utf8");

/** One line for each export, class member and constant that a program could use. */
export function surfaceOf(library) {
  const lines = [];
  for (const [entry, exports] of Object.entries(library)) {
    for (const [name, value] of Object.entries(exports)) {
      const prefix = `${entry} ${name}`;
      lines.push(`${prefix}: ${typeof value}`);
      if (typeof value === "object") lines.push(...constantsOf(value, prefix));
      else if (/^[A-Z]/.test(name))
        lines.push(...membersOf(value.prototype, prefix), ...staticsOf(value, prefix));
    }
  }
  return [...new Set(lines)];
}

function constantsOf(object, prefix) {
  return Object.entries(object).map(([key, value]) => {
    const isPrimitive = Object(value) !== value;
    return `${prefix}.${key}: ${typeof value}${isPrimitive ? ` ${value}` : ""}`;
  });
}

function staticsOf(Class, prefix) {
  return Object.entries(Object.getOwnPropertyDescriptors(Class))
    .filter(([, each]) => each.get)
    .map(([key]) => `${prefix}.${key}: get`);
}

function membersOf(prototype, prefix) {
  if (prototype === Object.prototype || prototype === Error.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([key, each]) =>
    [each.get && "get", each.set && "set", typeof each.value === "function" && "method"]
      .filter(Boolean)
      .map((kind) => `${prefix}#${key}: ${kind}`),
  );
  return [...own, ...membersOf(Object.getPrototypeOf(prototype), prefix)];
}

/** Runs a shell script in an empty folder, with the command built in `folder` as `std-json`. */
export function runScript(folder, script) {
  const cwd = mkdtempSync(join(tmpdir(), "std-json-released-"));
  const launcher = `#!/bin/sh\nexec '${process.execPath}' '${join(folder, "dist/cli.js")}' "$@"\n`;
  writeFileSync(join(cwd, "std-json"), launcher, { mode: 0o755 });
  const { status, stdout, stderr } = spawnSync("sh", ["-c", `PATH='${cwd}':$PATH\n${script}`], {
    cwd,
    encoding: "utf8",
  });
  rmSync(cwd, { recursive: true });
  // Scripts and editors read the places of errors. Their wording may improve.
  return { status, stdout, places: stderr.match(/^\S+:\d+:\d+:/gm) ?? [] };
}
