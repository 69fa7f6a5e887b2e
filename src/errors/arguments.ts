import { findNearKey } from "./near-key";
import { foundItem, quote, wordFound } from "./wording";

/** A mistake of the caller's, as opposed to one in the data. */
export function wrongArgument(
  name: string,
  expected: string,
  found: unknown,
  redact?: boolean,
): TypeError {
  return new TypeError(`${name} must be ${expected}, found ${wordFound(foundItem(found), redact)}`);
}

export function checkType<T>(
  value: T,
  type: "string" | "boolean" | "number" | "function",
  name: string,
): T {
  if (typeof value !== type) throw wrongArgument(name, `a ${type}`, value);
  return value;
}

/** The options of all calls. Each call takes any of them, so that one object can serve reading and writing. */
export const OPTION_NAMES: readonly string[] = /* @__PURE__ */ `
  allowEmpty canonical codeGeneration containerRoot convert digits doNotEscapeSlashes duplicateKeys
  escapeNonAsciiChars extract fallback filename floats indent inPlace integers keyOrder length lines
  maxCopied maxDepth maxIssues maxLength multipleValues normalize onError preserve
  preserveObjectOrder pretty redact rename reviver select signal specialFloatLiterals strictParsing
  target throwOnError unknownKeys webAssembly wireKey`
  .trim()
  .split(/\s+/);
const OPTIONS = /* @__PURE__ */ new Set(OPTION_NAMES);

/** What other libraries call some of the options. */
const OTHER_NAMES = /* @__PURE__ */ new Map([
  ["space", "indent"],
  ["spaces", "indent"],
  ["replacer", "convert"],
  ["cmp", "keyOrder"],
  ["sortKeys", "keyOrder"],
  ["deterministic", "keyOrder"],
]);

export function checkOptions<T extends object>(options: T): T {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw wrongArgument("options", "an object", options);
  for (const name of Object.keys(options)) if (!OPTIONS.has(name)) throw unknownOption(name);
  return options;
}

function unknownOption(name: string): TypeError {
  const nearest = OTHER_NAMES.get(name) ?? findNearKey(name, OPTION_NAMES) ?? mostAlike(name);
  return new TypeError(`unknown option ${quote(name)}; the nearest is ${quote(nearest)}`);
}

/** The option that has the most of a name's pairs of letters, and of those the shortest. */
function mostAlike(name: string): string {
  const pairs = [...name.toLowerCase().matchAll(/(?=(..))/g)].map(([, pair]) => pair!);
  const score = (option: string): number =>
    pairs.filter((pair) => option.toLowerCase().includes(pair)).length - option.length / 100;
  return OPTION_NAMES.reduce((best, option) => (score(option) > score(best) ? option : best));
}

export function checkSwitch(name: string, value: boolean | undefined, fallback = false): boolean {
  if (value === undefined) return fallback;
  if (typeof value !== "boolean") throw wrongArgument(name, "true or false", value);
  return value;
}

/** Checks an option that has two values, of which the first is the default. */
export function isSecondChoice(
  name: string,
  value: unknown,
  first: string,
  second: string,
): boolean {
  if (value === undefined || value === first) return false;
  if (value !== second) throw wrongArgument(name, `"${first}" or "${second}"`, value);
  return true;
}
