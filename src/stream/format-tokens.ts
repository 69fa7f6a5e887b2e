import { wrongArgument } from "../errors/arguments";
import { JSONParseException, type JSONException } from "../errors/exceptions";
import { mismatch, quote } from "../errors/wording";
import type { Rules } from "../parse/parse-options";
import { Event, EVENT_KINDS, isContainerStart } from "./kinds";
import { Layout } from "./layout";
import { Machine } from "./machine";
import type { Token } from "./tokens";

/** What the formatter needs of a token, so that one can be made by hand. */
export type TokenText = Pick<Token, "kind" | "raw"> & Partial<Token>;

/**
 * Lays out a sequence of tokens. They are spelled out as text for the machine,
 * so that the one grammar judges them, and each must come back as the event that it claims to be.
 */
export function* formatTokens(
  tokens: Iterable<TokenText>,
  rules: Rules,
  multipleValues: boolean,
  indent: string | undefined,
): Generator<string, void> {
  // The options that the tokens were read with are not known here.
  const machine = new Machine({ ...rules, specialFloats: true }, { multipleValues });
  const layout = new Layout(machine, indent);
  let previous: Event | undefined;

  function replay(token: TokenText | undefined): void {
    try {
      if (token) machine.scanner.feed(`${separator(machine, previous, token)}${token.raw} `);
      else machine.scanner.finish();
      previous = machine.next();
    } catch (error) {
      if (!(error instanceof JSONParseException)) throw error;
      if (error.code === "duplicate-key") throw error;
      throw illFormed(token, error.expected, error);
    }
    if (token && !isSameToken(machine, token)) {
      const isMisspelled =
        machine.scanner.text.slice(machine.scanner.start, machine.scanner.at) !== token.raw;
      const expected = isMisspelled
        ? `one ${token.kind} in raw`
        : EVENT_KINDS[previous as Event.End];
      throw illFormed(token, expected, { path: machine.pendingPath() });
    }
    layout.write(previous);
  }

  for (const token of tokens) {
    if (typeof token?.kind !== "string" || typeof token.raw !== "string") {
      throw wrongArgument("each token", "an object with kind and raw", token);
    }
    replay(token);
    yield* layout.output.chunks.splice(0);
  }
  replay(undefined);
  layout.output.close();
  yield* layout.output.chunks;
}

function separator(machine: Machine, previous: Event | undefined, { kind }: TokenText): string {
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
function illFormed(
  token: TokenText | undefined,
  expected: string,
  { path }: Pick<JSONException, "path">,
): Error {
  const found = token ? `the ${token.kind} token ${quote(token.raw)}` : "the end of the tokens";
  const place = token?.offset === undefined ? { path } : { path, offset: token.offset };
  const code = token ? "unexpected-token" : "unexpected-end";
  return new JSONParseException(code, mismatch(expected, path, found), place, expected);
}
