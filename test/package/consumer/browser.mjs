import check from "./check.cjs";
import * as imported from "./imported.mjs";
import { watchKernel } from "./watch-kernel.mjs";

// The page runs this itself, since code that the driver injects is exempt from its security policy.
const watch = watchKernel();
globalThis.outcome = check(imported).then((result) => ({
  result,
  usesKernel: watch.instances > 0,
}));
