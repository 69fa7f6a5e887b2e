// The grammar of RFC 9535, with its rules on the types of a filter's parts (section 2.4.3).

import { DEEPEST_NESTING } from "../errors/limits";
import { engineParse } from "../text/engine-json";
import { PatternMatcher } from "./automaton";
import {
  call,
  comparison,
  FUNCTIONS,
  innerQuery,
  junction,
  literal,
  negation,
  type Expression,
} from "./expressions";
import { COMPARISONS, numberOperand } from "./operands";
import type { Evaluator, Query, Segment, Selector } from "./segments";
import { TextCursor } from "./text-cursor";

/** The most levels of filters, parentheses and calls. The parser and its closures follow them by recursion. */
const DEEPEST_EXPRESSION = 100;
/** The most selectors and operands in a query: enough for a path to the deepest value of any stream. */
const MOST_TERMS = DEEPEST_NESTING;

const SPACE = /[ \t\r\n]*/y;
const NAME = /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/y;
const INTEGER = /-?\d+/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?/iy;
const COMPARISON = /[=!]=|[<>]=?/y;
/* eslint-disable-next-line no-control-regex */
const PLAIN_TEXT = /[^"'\\\0-\x1f]*/y;
const ESCAPE = /\\[bfnrt/\\]/y;
/** The escape of a whole character: a unit that is no surrogate, or a surrogate pair. */
const UNICODE_ESCAPE =
  /\\u(?:(?![Dd][89A-Fa-f])[\dA-Fa-f]{4}|[Dd][89ABab][\dA-Fa-f]{2}\\u[Dd][C-Fc-f][\dA-Fa-f]{2})/y;

/** What each type of a filter's parts is called in a message. */
const TYPE_NAMES = {
  value: "a single value",
  logical: "a comparison, a query, match() or search()",
  nodes: "a query",
} as const;

/** What is wrong with a query. `parse-query.ts` words it. */
export class QueryFault extends Error {
  constructor(
    readonly at: number,
    readonly expected: string,
    readonly note?: string,
  ) {
    super();
  }
}

/** Is shown each pattern that a query gives to `match` or `search` as a literal. */
export type PatternListener = (pattern: string) => void;

/** Reads one text. Its methods throw {@link QueryFault}. */
export class QueryParser extends TextCursor {
  private usesRoot = false;
  private depth = 0;
  private termCount = 0;
  private matcher: PatternMatcher | undefined = undefined;

  constructor(
    text: string,
    private readonly onPattern?: PatternListener,
  ) {
    super(text);
  }

  readWholeQuery(): Query {
    this.expect("$");
    const segments = this.readSegments();
    this.expectEnd("'.', '[' or the end");
    return { segments, usesRoot: this.usesRoot };
  }

  /** Reads a text that is only what would follow the `?` of a filter. */
  readWholeFilter(): Evaluator<boolean> {
    const { logical } = this.readDisjunction();
    this.expectEnd("an operator or the end");
    return logical!;
  }

  private readSegments(): Segment[] {
    const segments: Segment[] = [];
    for (;;) {
      const end = this.at;
      this.take(SPACE);
      const isDescendant = this.skip("..");
      if (this.skip("[")) {
        segments.push({ isDescendant, selectors: this.readBracketed() });
      } else if (isDescendant || this.skip(".")) {
        segments.push({ isDescendant, selectors: [this.readShorthand()] });
      } else {
        this.at = end;
        return segments;
      }
    }
  }

  private readShorthand(): Selector {
    this.countTerm();
    if (this.skip("*")) return { kind: "wildcard" };
    const name = this.take(NAME);
    if (!name) throw new QueryFault(this.at, "a name or '*'");
    return { kind: "step", step: name[0] };
  }

  private readBracketed(): Selector[] {
    const selectors: Selector[] = [];
    do selectors.push(this.readSelector());
    while (this.skipAfterSpace(","));
    this.expect("]", selectors.at(-1)!.kind === "filter" ? "an operator or ']'" : "',' or ']'");
    return selectors;
  }

  private readSelector(): Selector {
    this.countTerm();
    if (this.skipAfterSpace("*")) return { kind: "wildcard" };
    if (this.skip("?")) return { kind: "filter", test: this.readDisjunction().logical! };
    const name = this.readString();
    if (name !== undefined) return { kind: "step", step: name };
    const start = this.readInteger();
    if (this.skipAfterSpace(":")) {
      const end = this.readInteger();
      const stride = this.skipAfterSpace(":") ? this.readInteger() : undefined;
      return { kind: "slice", start, end, stride: stride ?? 1 };
    }
    if (start !== undefined) return { kind: "step", step: start };
    throw new QueryFault(this.at, "a quoted name, an index, a slice, '*' or '?'");
  }

  private readInteger(): number | undefined {
    this.take(SPACE);
    const digits = this.take(INTEGER);
    if (!digits) return undefined;
    const integer = Number(digits[0]);
    if (!Number.isSafeInteger(integer)) throw new QueryFault(digits.index, "a safe integer");
    if (String(integer) === digits[0]) return integer;
    const expected = digits[0] === "-0" ? "0 with no sign" : "an integer with no leading zero";
    throw new QueryFault(digits.index, expected);
  }

  private readString(): string | undefined {
    const quote = this.text[this.at];
    if (quote !== '"' && quote !== "'") return undefined;
    const otherQuote = quote === '"' ? "'" : '"';
    this.at++;
    for (let content = ""; ;) {
      content += this.take(PLAIN_TEXT)![0];
      if (this.skip(quote)) return content;
      if (this.skip(otherQuote)) content += otherQuote;
      else if (this.skip(`\\${quote}`)) content += quote;
      else content += this.readEscape();
    }
  }

  private readEscape(): string {
    const { text, at } = this;
    const escape = this.take(ESCAPE) ?? this.take(UNICODE_ESCAPE);
    if (escape) return engineParse(`"${escape[0]}"`);
    if (at === text.length) throw new QueryFault(at, "a closing quote");
    if (text[at] !== "\\") throw new QueryFault(at, "an escape in place of a control character");
    if (text[at + 1] === "u") throw new QueryFault(at, "the \\u escape of a whole character");
    throw new QueryFault(at, "an escape", "a backslash itself is written \\\\");
  }

  private readDisjunction(): Expression {
    return this.nested(() =>
      this.readJunction("||", () => this.readJunction("&&", () => this.readTest())),
    );
  }

  private readJunction(operator: "||" | "&&", readPart: () => Expression): Expression {
    const parts: Expression[] = [];
    do parts.push(readPart());
    while (this.skipAfterSpace(operator));
    return junction(operator, parts);
  }

  private readTest(): Expression {
    if (this.skipAfterSpace("!"))
      return negation(this.readParenthesized() ?? this.readOperandAs("logical"));
    return this.readParenthesized() ?? this.readComparisonOrTest();
  }

  private readParenthesized(): Expression | undefined {
    if (!this.skipAfterSpace("(")) return undefined;
    const expression = this.readDisjunction();
    this.expect(")", "an operator or ')'");
    return expression;
  }

  private readComparisonOrTest(): Expression {
    const start = this.at;
    const left = this.readOperand();
    this.take(SPACE);
    const operator = this.take(COMPARISON)?.[0];
    if (operator === undefined) return checkUse(left, "logical", start);
    checkUse(left, "value", start);
    return comparison(left, COMPARISONS[operator]!, this.readOperandAs("value"));
  }

  private readOperandAs(type: keyof typeof TYPE_NAMES): Expression {
    this.take(SPACE);
    const start = this.at;
    return checkUse(this.readOperand(), type, start);
  }

  private readOperand(): Expression {
    const start = this.at;
    this.countTerm();
    if (this.skip("@")) return innerQuery(this.readSegments(), true);
    if (this.skip("$")) {
      this.usesRoot = true;
      return innerQuery(this.readSegments(), false);
    }
    const string = this.readString();
    if (string !== undefined) return literal(string);
    const number = this.take(NUMBER);
    if (number) return literal(numberOperand(number[0]));
    const word = this.take(NAME)?.[0];
    if (word !== undefined && this.skip("(")) return this.nested(() => this.readCall(word, start));
    if (word === "true" || word === "false") return literal(word === "true");
    if (word === "null") return literal(null);
    throw new QueryFault(start, "'@', '$', a literal or a function");
  }

  private readCall(name: string, start: number): Expression {
    if (!Object.hasOwn(FUNCTIONS, name))
      throw new QueryFault(start, `one of the functions ${Object.keys(FUNCTIONS).join(", ")}`);
    const definition = FUNCTIONS[name]!;
    const args = definition.parameters.map((type, index) => {
      if (index > 0) this.expect(",", `a second argument of ${name}()`);
      const argument = this.readOperandAs(type);
      this.take(SPACE);
      return argument;
    });
    this.expect(")");
    // Only `match` and `search` have a second argument.
    const pattern = args[1]?.literal;
    if (typeof pattern === "string") this.onPattern?.(pattern);
    return call(definition, args, (this.matcher ??= new PatternMatcher(this.text.length)));
  }

  private nested(read: () => Expression): Expression {
    if (++this.depth > DEEPEST_EXPRESSION)
      throw this.pastLimit(`${DEEPEST_EXPRESSION} levels of filters, parentheses and calls`);
    const expression = read();
    this.depth--;
    return expression;
  }

  private countTerm(): void {
    if (++this.termCount > MOST_TERMS) throw this.pastLimit(`${MOST_TERMS} selectors and operands`);
  }

  private pastLimit(limit: string): QueryFault {
    return new QueryFault(this.at, `at most ${limit}`, "this limit cannot be raised");
  }

  private skipAfterSpace(token: string): boolean {
    this.take(SPACE);
    return this.skip(token);
  }

  private expect(token: string, expected = `'${token}'`): void {
    if (!this.skip(token)) throw new QueryFault(this.at, expected);
  }

  private expectEnd(expected: string): void {
    if (this.at < this.text.length) throw new QueryFault(this.at, expected);
  }
}

/** Returns the expression that starts at `at`, if it can be used as this type. */
function checkUse(expression: Expression, type: keyof typeof TYPE_NAMES, at: number): Expression {
  if (expression[type]) return expression;
  const note = expression.nodes
    ? "this query can select several, so test each in a filter of its own, as in @.tags[?@ == 'a']"
    : undefined;
  throw new QueryFault(at, TYPE_NAMES[type], note);
}
