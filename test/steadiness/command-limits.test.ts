import { expect, test } from "vitest";
import { feedForever, start } from "../cli/command";

test.each([
  ["nesting", "fmt", "", "[", "a depth of at most 1024"],
  ["run of comments", "fmt", "[", "/**/", "std-json min has no such limit"],
  ["string", "min", '"', "a", "no string, line, match or sorted document can be longer"],
  ["line", "check --lines", '"', "a", "at most 536870888 UTF-16 units"],
  ["document", "sort", "[", `"${"a".repeat(1000)}",`, "at most 536870888 UTF-16 units"],
])("an endless %s is refused by %s in a 256 MB heap", async (_, command, head, unit, limit) => {
  const { child, ended } = start(command.split(" "));
  child.stdout.resume();
  feedForever(child.stdin, head, unit);
  expect(await ended).toEqual({ status: 1, signal: null, stderr: expect.stringContaining(limit) });
});
