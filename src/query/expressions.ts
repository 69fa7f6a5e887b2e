// Makes the closures that a filter consists of, and holds the five functions of RFC 9535.

import { locatorOf, type Node } from "../node/node";
import { peekChild } from "../node/peek";
import { isHighSurrogate, isLowSurrogate, unitAt } from "../text/units";
import type { PatternMatcher } from "./automaton";
import { ContainerOperand, operandOf, type Comparison, type Operand } from "./operands";
import { search, stepFromStart } from "./search";
import { singularSteps, type Evaluator, type Segment } from "./segments";

/** All that a function can tell of the nodes that a query selects. */
interface NodeSummary {
  count: number;
  first: Node | undefined;
}

/**
 * A part of a filter, as each of the three types of RFC 9535 (section 2.4.1) that it can be used as.
 * A literal has only `value`, for instance, and a singular query has all three.
 */
export interface Expression {
  readonly value?: Evaluator<Operand> | undefined;
  readonly logical?: Evaluator<boolean> | undefined;
  readonly nodes?: Evaluator<NodeSummary> | undefined;
  /** Its value, if it is a literal. */
  readonly literal?: Operand;
  /** Its result depends on `@`. */
  readonly isRelative: boolean;
}

export function literal(operand: Operand): Expression {
  return { value: () => operand, literal: operand, isRelative: false };
}

/** A query inside a filter. It starts with `@` if `isRelative`, and else with `$`. */
export function innerQuery(segments: readonly Segment[], isRelative: boolean): Expression {
  const nodes: Evaluator<NodeSummary> = (current, scope) => {
    const summary: NodeSummary = { count: 0, first: undefined };
    search(segments, current, scope, ({ node }) => {
      if (summary.count++ === 0) summary.first = node;
    });
    return summary;
  };
  const steps = singularSteps(segments);
  if (steps === undefined) {
    const logical: Evaluator<boolean> = (current, scope) => nodes(current, scope).count > 0;
    return onceIfAbsolute({ nodes, logical, isRelative });
  }
  const follow = (current: Node): Node | undefined => {
    let node: Node | undefined = current;
    for (let i = 0; i < steps.length && node !== undefined; i++)
      node = peekChild(node, stepFromStart(node, steps[i]!));
    return node;
  };
  return onceIfAbsolute({
    nodes,
    value: (current) => operandOf(follow(current)),
    logical: (current) => follow(current) !== undefined,
    isRelative,
  });
}

/** An expression with no `@` is worked out only once for a document, and is given the root as `current`. */
function onceIfAbsolute(expression: Expression): Expression {
  if (expression.isRelative) return expression;
  const once = <T>(evaluate: Evaluator<T> | undefined): Evaluator<T> | undefined =>
    evaluate && ((_, scope) => scope.remember(evaluate));
  const { value, logical, nodes } = expression;
  return { value: once(value), logical: once(logical), nodes: once(nodes), isRelative: false };
}

// The parser has checked that each expression which the functions below are given has the right type.

export function comparison(left: Expression, compare: Comparison, right: Expression): Expression {
  const [a, b] = [left.value!, right.value!];
  return onceIfAbsolute({
    logical: (current, scope) => compare(a(current, scope), b(current, scope)),
    isRelative: left.isRelative || right.isRelative,
  });
}

export function negation({ logical, isRelative }: Expression): Expression {
  return { logical: (current, scope) => !logical!(current, scope), isRelative };
}

/** Joins tests with `||` or `&&`. */
export function junction(operator: "||" | "&&", parts: readonly Expression[]): Expression {
  const tests = parts.map(({ logical }) => logical!);
  if (tests.length === 1) return { logical: tests[0], isRelative: parts[0]!.isRelative };
  // The first test with this result settles the whole.
  const decisive = operator === "||";
  return {
    logical(current, scope) {
      for (const test of tests) if (test(current, scope) === decisive) return decisive;
      return !decisive;
    },
    isRelative: parts.some(({ isRelative }) => isRelative),
  };
}

export interface FilterFunction {
  readonly parameters: readonly ("value" | "nodes")[];
  define(args: readonly Expression[], matcher: PatternMatcher): Omit<Expression, "isRelative">;
}

export const FUNCTIONS: Readonly<Record<string, FilterFunction>> = {
  length: {
    parameters: ["value"],
    define: ([text]) => ({
      value: (current, scope) => lengthOfOperand(text!.value!(current, scope)),
    }),
  },
  count: {
    parameters: ["nodes"],
    define: ([query]) => ({ value: (current, scope) => query!.nodes!(current, scope).count }),
  },
  match: /* @__PURE__ */ patternFunction(true),
  search: /* @__PURE__ */ patternFunction(false),
  value: {
    parameters: ["nodes"],
    define: ([query]) => ({
      value(current, scope) {
        const { count, first } = query!.nodes!(current, scope);
        return count === 1 ? operandOf(first) : undefined;
      },
    }),
  },
};

export function call(
  { define }: FilterFunction,
  args: readonly Expression[],
  matcher: PatternMatcher,
): Expression {
  return onceIfAbsolute({
    ...define(args, matcher),
    isRelative: args.some(({ isRelative }) => isRelative),
  });
}

/** A string's length counts code points. */
function lengthOfOperand(operand: Operand): number | undefined {
  if (operand instanceof ContainerOperand) return operand.length;
  if (typeof operand !== "string") return undefined;
  let { length } = operand;
  for (let at = 1; at < operand.length; at++) {
    if (isLowSurrogate(unitAt(operand, at)) && isHighSurrogate(unitAt(operand, at - 1))) length--;
  }
  return length;
}

function patternFunction(isWhole: boolean): FilterFunction {
  return {
    parameters: ["value", "value"],
    define: ([first, second], matcher) => ({
      logical(current, scope) {
        const text = first!.value!(current, scope);
        const pattern = second!.value!(current, scope);
        if (typeof text !== "string" || typeof pattern !== "string") return false;
        return matcher.matches(pattern, text, isWhole, locatorOf(current));
      },
    }),
  };
}
