/**
 * The version of all that two copies of the library in one process must agree on: the tape, a
 * node's fields and a descriptor's codec. Raise it when one of them changes. The ESM and CommonJS
 * builds of a release then work together, and another release's objects are refused.
 */
export const LAYOUT_VERSION = 3;

/** `cross` says how to bring the object over. */
export function otherRelease(what: string, cross: string): TypeError {
  return new TypeError(`this ${what} is from another release of std-json; ${cross}`);
}
