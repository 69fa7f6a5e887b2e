// Runs every property on the build with low thresholds, where small inputs take the routes of large ones.
import { describe, expect, test } from "vitest";
import { JSONEditor } from "../../src/edit/index";
import { JSONValue, toChars } from "../../src/index";
import { checkProperties } from "../support/check-properties";

test("the low thresholds are in force", () => {
  const value = new JSONValue({ list: Array(40).fill("word") });
  expect(value.get("list").document?.settings.isPacked).toBe(true);
  expect([...toChars(value)].length).toBeGreaterThan(1);
});

test("an update keeps the layout of a row that is empty when the editor rebases", () => {
  const rows = (key) => `[\n${Array(6).fill(`  { "${key}": 1 }`).join(",\n")}\n]`;
  const editor = new JSONEditor(rows("old"));
  editor.update(Array(6).fill({ new: 1 }));
  expect(editor.toString()).toBe(rows("new"));
});

// The large documents are left out, since their only purpose is to cross the usual thresholds.
const files = import.meta.glob(["../properties/*.ts", "!**/{fuzz,large}.ts"], { eager: true });
const groups = Object.values(files)
  .flatMap((file) => Object.entries(file))
  .filter(([name]) => name.endsWith("Properties"));

describe.each(groups)("%s", (_name, properties) => checkProperties(properties, 150));
