import { checkSwitch, wrongArgument } from "../../errors/arguments";
import { JSONParseException } from "../../errors/exceptions";
import { redacting, type Path, type Place } from "../../errors/place";
import { syntaxError } from "../../errors/syntax-errors";
import { foundValue, quote } from "../../errors/wording";
import type { AsyncInput } from "../../input/async-chunks";
import { asBytes, chunksOf, type JSONInput } from "../../input/chunks";
import { expandFlags, toRules, type JSONOptions, type Rules } from "../../parse/parse-options";
import { joinChunks } from "../../write/output";
import { toIndent } from "../../write/write-options";
import {
  Event,
  EVENT_KINDS,
  hasSeveralRoots,
  isContainerStart,
  Machine,
  type RootsOptions,
} from "../engine/machine";
import { Pipeline, produce, produceAsync, type Producer } from "../engine/producer";
import type { Token } from "../reader";
import { Formatter } from "./formatter";
import { LineEndKeeper } from "./look-ahead";
import { Printer, type FormatStyle } from "./printer";

/** The options of {@link minify}. */
export interface MinifyOptions extends RootsOptions {
  /** Writes `0755` as `755` and `TRUE` as `true`, as strict JSON does. A bare `NaN` is then `not-finite`. */
  normalize?: boolean | undefined;
}

/** The options of {@link pretty}. */
export interface PrettyOptions extends MinifyOptions {
  /** A number of spaces, or spaces and tabs. The default is 4. */
  indent?: number | string | undefined;
  /**
   * Ends lines as the input's first line ends, and keeps one blank line where any stood between items
   * or comments. Output waits for that first line end; past 2^24 units it is taken to be LF.
   */
  preserve?: boolean | undefined;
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
 * A comment that ended an item's line follows that item's comma, one between a key and its value stays
 * there, and any other gets its own line. A block comment's later lines move with its first, and end
 * with LF. With `multipleValues`, each root starts a line.
 *
 * @throws What `parseJSON` throws; `JSONParseException` for tokens that are not well formed.
 */
export function pretty(
  inputOrTokens: JSONInput | Iterable<TokenText>,
  options?: PrettyOptions | JSONOptions,
): string {
  return format(inputOrTokens, toRules(options), prettyStyle(expandFlags(options), true));
}

/**
 * Like {@link pretty}, but with no space and no comments.
 *
 * @throws What {@link pretty} throws.
 */
export function minify(
  inputOrTokens: JSONInput | Iterable<TokenText>,
  options?: MinifyOptions | JSONOptions,
): string {
  return format(inputOrTokens, toRules(options), minifiedStyle(expandFlags(options)));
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
  const style = prettyStyle(given, checkSwitch("pretty", given.pretty, true));
  return produceAsync(input, new Pipeline(rules, formatterFor(rules, style)));
}

function minifiedStyle(options: MinifyOptions): FormatStyle {
  return {
    multipleValues: hasSeveralRoots(options),
    normalize: checkSwitch("normalize", options.normalize),
  };
}

function prettyStyle(options: PrettyOptions, isPretty: boolean): FormatStyle {
  return {
    ...minifiedStyle(options),
    indent: isPretty ? toIndent(options.indent) : undefined,
    keepsComments: isPretty,
    preserve: checkSwitch("preserve", options.preserve),
  };
}

function formatterFor(rules: Rules, style: FormatStyle): Producer<string> {
  const formatter = new Formatter(rules, style);
  return style.preserve ? new LineEndKeeper(formatter) : formatter;
}

function format(input: JSONInput | Iterable<TokenText>, rules: Rules, style: FormatStyle): string {
  const [first, items] = peek(chunksOf(input as JSONInput));
  return joinChunks(
    typeof first === "object" && !asBytes(first)
      ? formatTokens(items as Iterable<TokenText>, rules, style)
      : produce(items as JSONInput, rules, formatterFor(rules, style)),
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

/** What the formatter needs of a token, so that one can be made by hand. */
export type TokenText = Pick<Token, "kind" | "raw"> & Partial<Token>;

/**
 * Lays out a sequence of tokens. They are turned into text for the machine, so that no
 * second grammar is needed. Each must come back as the kind of event that it claims to be.
 */
function* formatTokens(
  tokens: Iterable<TokenText>,
  rules: Rules,
  style: FormatStyle,
): Generator<string, void> {
  // The options that the tokens were read with are not known here.
  const machine = new Machine(
    { ...rules, specialFloats: true },
    { multipleValues: style.multipleValues },
  );
  const printer = new Printer(machine, style, () => placeOfToken(current, machine.path(), rules));
  let previous: Event | undefined;
  let current: TokenText | undefined;

  function replay(token: TokenText | undefined): void {
    try {
      if (token)
        machine.scanner.feed(`${punctuationBefore(machine, previous, token)}${token.raw} `);
      else machine.scanner.finish();
      previous = machine.next();
    } catch (error) {
      if (!(error instanceof JSONParseException)) throw error;
      if (error.code === "duplicate-key") throw error;
      throw illFormed(token, error.expected, placeOfToken(token, error.path, rules));
    }
    if (token && !isSameToken(machine, token)) {
      const isMisspelled =
        machine.scanner.text.slice(machine.scanner.start, machine.scanner.at) !== token.raw;
      const expected = isMisspelled
        ? `one ${token.kind} in raw`
        : EVENT_KINDS[previous as Event.End];
      throw illFormed(token, expected, placeOfToken(token, machine.pendingPath(), rules));
    }
    printer.write(previous);
  }

  for (const token of tokens) {
    if (typeof token?.kind !== "string" || typeof token.raw !== "string") {
      throw wrongArgument("each token", "an object with kind and raw", token);
    }
    replay((current = token));
    yield* printer.output.chunks.splice(0);
  }
  replay(undefined);
  printer.output.flush();
  yield* printer.output.chunks;
}

function punctuationBefore(
  machine: Machine,
  previous: Event | undefined,
  { kind }: TokenText,
): string {
  if (previous === Event.Key) return ":";
  const isClose = kind === "arrayEnd" || kind === "objectEnd";
  return machine.depth === 0 || isContainerStart(previous!) || isClose ? "" : ",";
}

function isSameToken({ event, scanner }: Machine, { kind, raw }: TokenText): boolean {
  if (event === Event.Starved || scanner.text.slice(scanner.start, scanner.at) !== raw)
    return false;
  const isFloatLiteral = event === Event.Float && raw.startsWith('"');
  return EVENT_KINDS[event as number] === kind || (isFloatLiteral && kind === "string");
}

/** The text that the machine saw was made up, so the only true position is the token's own offset. */
function placeOfToken(token: TokenText | undefined, path: Path, rules: Rules): Place {
  return redacting(
    token?.offset === undefined ? { path } : { path, offset: token.offset },
    rules.redact,
  );
}

function illFormed(token: TokenText | undefined, expected: string, place: Place): Error {
  const found = token
    ? foundValue(`the ${token.kind} token`, quote(token.raw))
    : "the end of the tokens";
  const code = token ? "unexpected-token" : "unexpected-end";
  return syntaxError({ code, at: 0, expected, found }, place);
}
