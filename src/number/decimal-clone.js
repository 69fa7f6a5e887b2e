// This file is JavaScript so that its declaration can be decimal.js's own. A user's compiler can then
// name the type of any `Decimal` through this package, even where it cannot reach decimal.js.

import { Decimal as SharedDecimal } from "decimal.js";

export const Decimal = /* @__PURE__ */ SharedDecimal.clone({ defaults: true, precision: 100 });
