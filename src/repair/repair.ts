import { LIBRARY_HINTS, type HintWording } from "../errors/hints";
import type { JSONInput } from "../input/chunks";
import { kernelDocument } from "../kernel/kernel";
import { forAnyText } from "../parse/gatherer";
import { checkMaxIssues } from "../parse/issues";
import { readWithBytes } from "../parse/parse-input";
import {
  expandFlags,
  toRules,
  type JSONOptions,
  type ParseOptions,
  type Rules,
} from "../parse/parse-options";
import { FallbackParser } from "../parse/parser";
import { Document } from "../tape/document";
import { rootOf, type JSONValue } from "../value/json-value";
import { FaultLog, type SyntaxIssue } from "./fault-log";
import { TolerantLexer } from "./tolerant-lexer";
import { TolerantReader } from "./tolerant-reader";

/** The options of {@link repair}. */
export interface RepairOptions extends ParseOptions {
  /** The most issues that are reported. The default is 100. Reading goes on after them. */
  maxIssues?: number | undefined;
}

/** What {@link repair} made of a text. */
export type Repaired = {
  /** All that could be read, or `undefined` if nothing could. Its places are those of the input. */
  value: JSONValue | undefined;
  /** One for each mistake, in the order of the text. It is empty exactly when `parseJSON` accepts the text. */
  issues: SyntaxIssue[];
};

/**
 * Reads on past each syntax error, and reports it. The first issue has the code and the place of
 * the exception that `parseJSON` throws.
 *
 * It invents no value: a member with none, and a word that is no literal, are left out. So are
 * `NaN` and `Infinity`, without `specialFloatLiterals`. The issue of such a mend has `losesData`.
 *
 * @throws `JSONParseException` `invalid-encoding` for bad bytes.
 * @throws `JSONException` `too-deep` or `too-large`, past a limit.
 * @throws `TypeError` for a wrong argument.
 * @example
 * const { value, issues } = repair('{"a": 1 "b": [2');
 * String(value); // {"a":1,"b":[2]}
 * issues.length; // 2
 */
export function repair(input: JSONInput, options?: RepairOptions | JSONOptions): Repaired {
  const rules = toRules(options);
  const maxIssues = checkMaxIssues(expandFlags(options).maxIssues);
  const { text, utf8 } = readWithBytes(input, forAnyText(rules));
  return repairText(text, rules, maxIssues, LIBRARY_HINTS, utf8);
}

/** {@link repair} for decoded text. `utf8` may hold the same text, which is then quicker to parse. */
export function repairText(
  text: string,
  rules: Rules,
  maxIssues: number,
  hints: HintWording = LIBRARY_HINTS,
  utf8?: Uint8Array,
): Repaired {
  const document = kernelDocument(text, rules, undefined, utf8) ?? parseIfJSON(text, rules);
  if (document) return { value: rootOf(document), issues: [] };
  const log = new FaultLog(maxIssues);
  const lexer = new TolerantLexer(text, rules, log);
  const mended = new TolerantReader(lexer, !rules.strict).read();
  return { value: mended && rootOf(mended), issues: log.toIssues(text, rules, hints) };
}

const NOT_JSON = /* @__PURE__ */ new Error();

/** Throws one shared error for any bad syntax. Making an exception took a fifth of the time for the benchmark's small file. */
class QuietParser extends FallbackParser {
  protected override fail(): Error {
    return NOT_JSON;
  }
}

function parseIfJSON(text: string, rules: Rules): Document | undefined {
  try {
    return new Document(
      text,
      new QuietParser(text, rules, undefined, false).parse(),
      rules,
      undefined,
    );
  } catch (error) {
    if (error === NOT_JSON) return undefined;
    throw error;
  }
}
