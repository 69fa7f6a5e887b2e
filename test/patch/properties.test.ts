import fc from "fast-check";
import { expect, test } from "vitest";
import { JSONValue } from "../../src/index";
import { drawPatch, operationFor, patchProperties, plainData } from "../properties/patch";
import { checkProperties } from "../support/check-properties";

checkProperties(patchProperties);

test("some of the drawn patches end in a refusal, but few", () => {
  const draws = fc.tuple(plainData, fc.array(operationFor, { maxLength: 6 }));
  const refused = fc
    .sample(draws, { seed: 8259, numRuns: 400 })
    .filter(([data, makers]) => drawPatch(new JSONValue(data), makers).fails);
  expect(refused.length).toBeGreaterThan(20);
  expect(refused.length).toBeLessThan(80);
});
