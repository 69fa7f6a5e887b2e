// Gives the process the past of a long-running application, so that no row meets empty tables.
import { JSONValue, parseJSON, toJSON } from "std-json";

const DOCUMENTS = 20_000;
const VALUES = ["text", 7, 2.5, null, true, [1, "a/b"], { inner: "é\n" }];
let hasRun = false;

/** Reads, edits and writes documents of 300 recurring kinds, and 100,000 keys that never recur. */
export function afterOtherWork() {
  if (hasRun) return;
  hasRun = true;
  for (let i = 0; i < DOCUMENTS; i++) {
    const fields = (count, keyOf) =>
      Object.fromEntries(Array.from({ length: count }, (_, k) => [keyOf(k), VALUES[(i + k) % 7]]));
    const kind = i % 300;
    const data = {
      record: fields(3 + (kind % 9), (k) => `field${kind}_${k}`),
      byId: fields(5, (k) => `id-${i}-${k}`),
    };
    const root = parseJSON(toJSON(data));
    for (const key of Object.keys(data.record)) root.get("record", key);
    root.get("byId").object.forEach((member) => member.variant);
    root.set("copy", new JSONValue(data.record)).toString();
  }
}
