import { version } from "../../package.json";

/**
 * The brand of values and descriptors. The ESM and CommonJS builds of one version can use each
 * other's. Another version may have another tape, node or codec, so its objects are refused.
 */
export const VERSION: string = version;

/** `advice` says how to bring the object over. */
export function otherVersion(what: string, advice: string): TypeError {
  return new TypeError(
    `this ${what} is from a version of std-json other than ${VERSION}; ${advice}`,
  );
}
