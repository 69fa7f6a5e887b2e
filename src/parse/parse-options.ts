import {
  checkOptions,
  checkSwitch,
  checkType,
  isSecondChoice,
  wrongArgument,
} from "../errors/arguments";
import { LONGEST_STRING } from "../errors/limits";

/**
 * D's option flags, to be combined with `|`. They are bigints, so that none is
 * taken for a `maxDepth`. Whatever takes them also takes an object with these names.
 */
export const JSONOptions = {
  /** No flag. */
  none: 0n,
  /** Reads and writes NaN and the infinities as the strings of `JSONFloatLiteral`. */
  specialFloatLiterals: 1n,
  /** Writes every character outside ASCII as an escape. */
  escapeNonAsciiChars: 2n,
  /** Writes `/` as it is. */
  doNotEscapeSlashes: 4n,
  /** Accepts RFC 8259 and nothing more. */
  strictParsing: 8n,
  /** In parsing, makes every object ordered. In writing, the same as `keyOrder: "source"`. */
  preserveObjectOrder: 16n,
} as const;

/** Any combination of the flags in `JSONOptions`. */
export type JSONOptions = bigint;

const ALL_FLAGS = 31n;

/** Options as an object, whether they came as one, as flags or not at all. */
export function expandFlags<T extends object>(options: T | JSONOptions | undefined): Partial<T> {
  if (options === undefined) return {};
  if (typeof options === "object" && options !== null) return checkOptions(options);
  if (typeof options !== "bigint" || options < 0n || options > ALL_FLAGS) {
    throw wrongArgument("options", "an object or JSONOptions flags", options);
  }
  const flags = Object.entries(JSONOptions).filter(([, flag]) => options & flag);
  return Object.fromEntries(flags.map(([name]) => [name, true])) as Partial<T>;
}

/** How input is read. */
export interface ParseOptions {
  /** Accepts RFC 8259 and nothing more: no comments, trailing commas, `007`, `True` or UTF-16. */
  strictParsing?: boolean | undefined;
  /** Reads the strings of `JSONFloatLiteral`, and Python's bare `NaN` and `Infinity`, as floats. */
  specialFloatLiterals?: boolean | undefined;
  /**
   * The deepest value allowed, with the root at 0. The default is 1024; -1 turns the check off.
   *
   * `[[1]]` needs 2, and `[[]]` needs 1.
   */
  maxDepth?: number | undefined;
  /** The most UTF-16 units held at once. The default, and the most, is 2^29 - 24. */
  maxLength?: number | undefined;
  /** Whether a repeated key keeps its last value, which is the default, or is an error. */
  duplicateKeys?: "last" | "error" | undefined;
  /** Demands that the root is an object or an array. */
  containerRoot?: boolean | undefined;
  /** Names the input in messages and locations. */
  filename?: string | undefined;
  /** Makes every object ordered: a writer with neither `keyOrder` nor `canonical` keeps the order of its keys. */
  preserveObjectOrder?: boolean | undefined;
  /** Keeps the values of the data out of every exception and issue, later ones of the getters too. Kinds, places and paths stay. */
  redact?: boolean | undefined;
}

/** {@link ParseOptions}, checked and with the defaults filled in. */
export interface Rules {
  readonly strict: boolean;
  readonly specialFloats: boolean;
  readonly maxDepth: number;
  readonly maxLength: number;
  readonly uniqueKeys: boolean;
  readonly containerRoot: boolean;
  readonly filename: string | undefined;
  readonly isOrdered: boolean;
  readonly redact: boolean;
  /** Reads bare `NaN` and `Infinity` as JSON5 does, and leaves strings alone. No option sets it. */
  readonly bareFloats?: true;
  /** The input is for a reader of another grammar, so gathering it throws no syntax error. No option sets it. */
  readonly mayNotBeJSON?: true;
}

const DEFAULT_MAX_DEPTH = 1024;
/** Stands for no limit, and stays a small integer for the engine. */
export const ANY_DEPTH = 0x3fffffff;

const DEFAULT_RULES: Rules = /* @__PURE__ */ rulesOf({});

export function toRules(options: ParseOptions | JSONOptions | undefined): Rules {
  return options === undefined ? DEFAULT_RULES : rulesOf(expandFlags(options));
}

function rulesOf(options: ParseOptions): Rules {
  const { maxLength = LONGEST_STRING, filename } = options;
  if (maxLength < 0 || !(Number.isInteger(maxLength) || maxLength === Infinity)) {
    throw wrongArgument("maxLength", "a whole number", maxLength);
  }
  if (filename !== undefined) checkType(filename, "string", "filename");
  return {
    strict: checkSwitch("strictParsing", options.strictParsing),
    specialFloats: checkSwitch("specialFloatLiterals", options.specialFloatLiterals),
    maxDepth: checkMaxDepth(options.maxDepth),
    maxLength: Math.min(maxLength, LONGEST_STRING),
    uniqueKeys: isSecondChoice("duplicateKeys", options.duplicateKeys, "last", "error"),
    containerRoot: checkSwitch("containerRoot", options.containerRoot),
    filename,
    isOrdered: checkSwitch("preserveObjectOrder", options.preserveObjectOrder),
    redact: checkSwitch("redact", options.redact),
  };
}

export function checkMaxDepth(maxDepth: number = DEFAULT_MAX_DEPTH): number {
  if (!Number.isInteger(maxDepth) || maxDepth < -1) {
    throw wrongArgument("maxDepth", "a whole number, or -1 for no limit", maxDepth);
  }
  return maxDepth === -1 ? ANY_DEPTH : Math.min(maxDepth, ANY_DEPTH);
}
