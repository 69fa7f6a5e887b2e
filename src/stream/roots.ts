import { checkSwitch } from "../errors/arguments";
import { expandFlags, type JSONOptions, type ParseOptions } from "../parse/parse-options";

/** The options of whatever can read several roots. */
export interface RootsOptions extends ParseOptions {
  /** Allows any number of roots, one after another. */
  multipleValues?: boolean | undefined;
}

export function hasSeveralRoots(options: RootsOptions | JSONOptions | undefined): boolean {
  return checkSwitch("multipleValues", expandFlags(options).multipleValues);
}
