import { wrongArgument } from "../errors/arguments";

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
} as const;

/** Any combination of the flags in `JSONOptions`. */
export type JSONOptions = bigint;

const ALL_FLAGS = 15n;

/** Options as an object, whether they came as one, as flags or not at all. */
export function expandFlags<T extends object>(options: T | JSONOptions | undefined): Partial<T> {
  if (options === undefined) return {};
  if (typeof options === "object" && options !== null) return options;
  if (typeof options !== "bigint" || options < 0n || options > ALL_FLAGS) {
    throw wrongArgument("options", "an object or JSONOptions flags", options);
  }
  const flags = Object.entries(JSONOptions).filter(([, flag]) => options & flag);
  return Object.fromEntries(flags.map(([name]) => [name, true])) as Partial<T>;
}
