import type { Decimal } from "decimal.js";

/** Plain JavaScript data that stands for JSON with nothing lost. */
export type Data = null | boolean | number | bigint | string | Decimal | DataArray | DataObject;

/** An array of {@link Data}. */
export type DataArray = Data[];

/** An object of {@link Data}. */
export interface DataObject {
  [key: string]: Data;
}

/** How numbers become plain data. */
export interface NativeOptions {
  /** `"auto"`, the default, gives a number where that is safe and else a bigint. `"bigint"` always does. */
  integers?: "auto" | "bigint" | undefined;
  /** `"number"`, the default, gives the nearest double. `"decimal"` gives an exact `Decimal`. */
  floats?: "number" | "decimal" | undefined;
}
