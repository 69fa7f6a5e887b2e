import { expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { parse } from "../../src/native/index";
import { settings } from "../../src/runtime/settings";
import { byPlan } from "../properties/plans";

// After such an object, `JSON.parse` of Nodes 24 and 26 reads each of these keys as a backslash.
const EARLIER = String.raw`{"first":{},"\\":1}`;

test.each([
  [String.raw`\"`, '"'],
  [String.raw`\n`, "\n"],
  ["\\u0061", "a"],
])("the key %s is not taken for an earlier one", (spelling, key) => {
  const row = `{"first":{},"${spelling}" :1}`;
  for (const count of [1, 3, 2000]) {
    const text = `[${Array(count).fill(row)}]`;
    // The route changes over many calls, and none of them need be a plan.
    for (let call = 0; call < (count === 1 ? 3000 : 3); call++) {
      const earlier = JSON.parse(EARLIER);
      const planned = settings().webAssembly ? [byPlan(text)] : [];
      for (const rows of [parse(text), parseJSON(text).toNative(), ...planned]) {
        expect(Object.keys(rows.at(-1))).toEqual(["first", key]);
      }
      expect(Object.keys(earlier)).toHaveLength(2);
    }
  }
});
