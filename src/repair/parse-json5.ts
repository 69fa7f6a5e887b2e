import { Expected } from "../errors/causes";
import type { JSONInput } from "../input/chunks";
import { diagnoseToken } from "../parse/diagnose";
import { forAnyText } from "../parse/gatherer";
import { readInput } from "../parse/parse-input";
import { toRules, type JSONOptions, type ParseOptions } from "../parse/parse-options";
import { rootOf, type JSONValue } from "../value/json-value";
import { closerFor } from "./context";
import { JSON5Lexer } from "./json5-lexer";
import { END } from "./lexer";
import { Reader } from "./reader";

/**
 * Parses JSON5 1.0, and nothing more. Numbers stay exact, hexadecimal ones too. `NaN` and
 * `Infinity` are floats, which only `specialFloatLiterals` can write. Places are those of the input.
 *
 * The options are those of `parseJSON`, but `strictParsing` governs only the encoding.
 *
 * @throws `JSONParseException` at the first fault.
 * @throws `JSONException` `too-deep` or `too-large`, past a limit.
 * @throws `TypeError` for a wrong argument.
 * @example
 * parseJSON5("{ mask: 0xFFFFFFFFFFFFFFFF }").get("mask").bigint; // 18446744073709551615n
 */
export function parseJSON5(input: JSONInput, options?: ParseOptions | JSONOptions): JSONValue {
  const rules = toRules(options);
  const lexer = new JSON5Lexer(readInput(input, forAnyText(rules)), rules);
  new JSON5Reader(lexer, true).read();
  return rootOf(lexer.output.toDocument(rules));
}

class JSON5Reader extends Reader<JSON5Lexer> {
  read(): void {
    const { lexer } = this;
    if (lexer.rules.containerRoot && closerFor(lexer.peek()) === undefined) {
      throw lexer.toError(diagnoseToken(lexer, lexer.at, Expected.Container, lexer.rules));
    }
    this.readToRootEnd();
    if (lexer.peek() !== END) this.recover();
  }

  protected override recover(): never {
    throw this.lexer.toError(this.lexer.diagnose());
  }
}
