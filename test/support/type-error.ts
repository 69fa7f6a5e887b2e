import { expect } from "vitest";

const ENGINE_WORDING =
  /Cannot (read|set|destructure|convert|use 'in')|is not (a function|a constructor|iterable|async iterable)|incompatible receiver/;

/** For `toThrow`: a TypeError that the library worded. The bare class would let a crash pass too. */
export const clearTypeError = expect.objectContaining({
  name: "TypeError",
  message: expect.not.stringMatching(ENGINE_WORDING),
});
