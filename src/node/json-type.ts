/** The tags of values, under D's names. */
export const JSONType = {
  /** `null`. */
  null_: "null",
  /** A string. */
  string: "string",
  /** A number with no point or exponent that fits int64. */
  integer: "integer",
  /** A number with no point or exponent that fits uint64, and not int64. */
  uinteger: "uinteger",
  /** A number with a point or an exponent. */
  float_: "float",
  /** An array. */
  array: "array",
  /** An object. */
  object: "object",
  /** `true`. */
  true_: "true",
  /** `false`. */
  false_: "false",
  /** A number with no point or exponent that fits neither int64 nor uint64. */
  bigint: "bigint",
} as const;

/** One of the tags in `JSONType`. */
export type JSONType = (typeof JSONType)[keyof typeof JSONType];

/**
 * D's older names for the tags.
 *
 * @deprecated Use `JSONType`.
 */
export const JSON_TYPE = {
  /** `JSONType.null_`. */
  NULL: "null",
  /** `JSONType.string`. */
  STRING: "string",
  /** `JSONType.integer`. */
  INTEGER: "integer",
  /** `JSONType.uinteger`. */
  UINTEGER: "uinteger",
  /** `JSONType.float_`. */
  FLOAT: "float",
  /** `JSONType.array`. */
  ARRAY: "array",
  /** `JSONType.object`. */
  OBJECT: "object",
  /** `JSONType.true_`. */
  TRUE: "true",
  /** `JSONType.false_`. */
  FALSE: "false",
} as const satisfies Record<string, JSONType>;
