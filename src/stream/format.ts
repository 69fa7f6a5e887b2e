import { checkSwitch } from "../errors/arguments";
import type { AsyncInput } from "../input/async-chunks";
import { asBytes, chunksOf, type JSONInput } from "../input/chunks";
import { expandFlags, toRules, type JSONOptions } from "../parse/parse-options";
import { joinChunks } from "../write/output";
import { toIndent } from "../write/write-options";
import { drive, driveAsync } from "./drive";
import { formatTokens, type TokenText } from "./format-tokens";
import { Formatter } from "./formatter";
import { hasSeveralRoots, type RootsOptions } from "./roots";

/** The options of {@link pretty}. */
export interface PrettyOptions extends RootsOptions {
  /** A number of spaces, or spaces and tabs. The default is 4. */
  indent?: number | string | undefined;
}

/** The options of {@link reformat}. */
export interface ReformatOptions extends PrettyOptions {
  /** If false, the output is minified. */
  pretty?: boolean | undefined;
}

/**
 * Lays out text or tokens with one item a line. Order, repeated keys, comments
 * and the spelling of every value stay as they are.
 *
 * @throws What `parseJSON` throws; `JSONParseException` for tokens that are not well formed.
 */
export function pretty(
  inputOrTokens: JSONInput | Iterable<TokenText>,
  options?: PrettyOptions | JSONOptions,
): string {
  return format(inputOrTokens, options, toIndent(expandFlags(options).indent));
}

/**
 * Like {@link pretty}, but with no space and no comments.
 *
 * @throws What {@link pretty} throws.
 */
export function minify(
  inputOrTokens: JSONInput | Iterable<TokenText>,
  options?: RootsOptions | JSONOptions,
): string {
  return format(inputOrTokens, options, undefined);
}

/**
 * {@link pretty} or {@link minify} in chunks, for input of any size. It reads only as fast as it is drawn.
 *
 * @throws What `parseJSON` throws, after the output that comes before the fault; and any error of the source.
 */
export function reformat(
  input: AsyncInput,
  options?: ReformatOptions | JSONOptions,
): AsyncIterable<string> {
  const rules = toRules(options);
  const given = expandFlags(options);
  const indent = checkSwitch("pretty", given.pretty, true) ? toIndent(given.indent) : undefined;
  return driveAsync(input, rules, new Formatter(rules, hasSeveralRoots(options), indent));
}

function format(
  input: JSONInput | Iterable<TokenText>,
  options: RootsOptions | JSONOptions | undefined,
  indent: string | undefined,
): string {
  const rules = toRules(options);
  const multipleValues = hasSeveralRoots(options);
  const [first, items] = peek(chunksOf(input as JSONInput));
  return joinChunks(
    typeof first === "object" && !asBytes(first)
      ? formatTokens(items as Iterable<TokenText>, rules, multipleValues, indent)
      : drive(items as JSONInput, rules, new Formatter(rules, multipleValues, indent)),
  );
}

/** The first item, which tells tokens from chunks, and all the items. */
function peek(items: Iterable<unknown>): [unknown, Iterable<unknown>] {
  const rest = items[Symbol.iterator]();
  let first: IteratorResult<unknown> | undefined = rest.next();
  const iterator: Iterator<unknown> = {
    next(): IteratorResult<unknown> {
      const next = first ?? rest.next();
      first = undefined;
      return next;
    },
    return: () => rest.return?.() ?? { done: true, value: undefined },
  };
  return [first.value, { [Symbol.iterator]: () => iterator }];
}
