import type { JSONInput } from "../input/chunks";
import { toDouble, toNumberOrBigInt } from "../number/convert";
import { expandFlags, type JSONOptions } from "../parse/parse-options";
import { Flag } from "../tape/layout";
import { readNumeral } from "../tape/scalars";
import type { EventKind } from "./kinds";
import { JSONReader } from "./reader";
import type { RootsOptions } from "./roots";

/** One event of the reader. */
export type Token = {
  /** What it is. */
  readonly kind: Exclude<EventKind, "end">;
  /** Where it starts, in UTF-16 units from 0. */
  readonly offset: number;
  /** Its exact source text, which is what `pretty` and `minify` write. */
  readonly raw: string;
  /**
   * A key or a scalar, as `toNative` gives it; `undefined` for a container's start or end.
   *
   * @throws What `toNative` throws, when it is read.
   */
  readonly value: string | number | bigint | boolean | null | undefined;
};

/**
 * The reader's events, less `"end"`, as objects that can be filtered and given to `pretty` or `minify`.
 *
 * @throws What `parseJSON` throws, after the tokens that come before the fault.
 */
export function tokens(input: JSONInput, options?: RootsOptions | JSONOptions): Iterable<Token> {
  return tokensOf(new JSONReader(input, { ...expandFlags(options), throwOnError: true }));
}

function* tokensOf(reader: JSONReader): Generator<Token, void> {
  try {
    while (reader.next() !== "end") yield tokenOf(reader);
  } finally {
    reader.close();
  }
}

const LITERAL_VALUES: Readonly<Partial<Record<EventKind, Token["value"]>>> = {
  true: true,
  false: false,
  null: null,
};

function tokenOf(reader: JSONReader): Token {
  const { offset, raw } = reader;
  const kind = reader.kind as Token["kind"];
  if (kind === "string" || kind === "key") return { kind, offset, raw, value: reader.str };
  if (kind !== "integer" && kind !== "float")
    return { kind, offset, raw, value: LITERAL_VALUES[kind] };
  const { flags } = reader.scanner;
  if ((flags & Flag.Long) === 0) return { kind, offset, raw, value: reader.number };

  // A getter costs more than a conversion, so only a number that may not convert has one.
  const location = reader.locate();
  const convert = (): number | bigint => {
    const numeral = readNumeral(raw, 0, raw.length, flags);
    return kind === "float"
      ? toDouble(numeral, true, () => location)
      : toNumberOrBigInt(numeral, () => location);
  };
  return {
    kind,
    offset,
    raw,
    get value(): number | bigint {
      return convert();
    },
  };
}
