import { afterEach, expect } from "vitest";

// The library does without generated code that does not compile, so no result would show the mistake.
afterEach(async () => {
  // An import at the top would load modules before a test file can mock them.
  const { settings } = await import("../../src/runtime/settings");
  const { isFunctionRefused } = settings();
  settings().isFunctionRefused = false;
  expect(isFunctionRefused, "generated code did not compile").toBe(false);
});
