import fc from "fast-check";
import { test } from "vitest";

/** The quick, seeded form of what `npm run fuzz` runs at length. */
export function checkProperties(properties, numRuns = 400) {
  test.each(Object.entries(properties))("%s", async (_name, property) => {
    await fc.assert(property, { seed: 8259, numRuns });
  });
}
