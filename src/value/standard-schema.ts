import type { StandardSchemaV1 } from "@standard-schema/spec";
import { toPolicy, type NativeOptions } from "../data/native-options";
import { toNative } from "../data/to-native";
import { redactThrown, refusedValue } from "../errors/data-errors";
import type { SchemaIssue } from "../errors/exceptions";
import type { Place, Step } from "../errors/place";
import { childOf } from "../node/children";
import { placeOf, type Node } from "../node/node";

/**
 * Runs a schema on a JavaScript value.
 *
 * @throws What the schema's own code throws, and `TypeError` for an asynchronous schema.
 */
export function runSchema<T>(
  schema: StandardSchemaV1<unknown, T>,
  data: unknown,
): StandardSchemaV1.Result<T> {
  const result = isZod(schema) ? runZod(schema, data) : schema["~standard"].validate(data);
  if (!("then" in result)) return result;
  // Nobody will wait for it, and an unhandled rejection would end the process.
  result.then(undefined, () => {});
  throw asynchronousSchema();
}

const ASYNCHRONOUS =
  "std-json takes no asynchronous schema; await the schema on toNative() instead";

function asynchronousSchema(): TypeError {
  return new TypeError(ASYNCHRONOUS);
}

/** Whether {@link runSchema} threw this for the caller's mistake, and not for the data. */
export function isAsynchronousSchema(error: unknown): boolean {
  return error instanceof TypeError && error.message === ASYNCHRONOUS;
}

type ZodSchema<T> = StandardSchemaV1<unknown, T> & {
  safeParse(data: unknown): { data: T; error?: StandardSchemaV1.FailureResult };
};

function isZod<T>(schema: StandardSchemaV1<unknown, T>): schema is ZodSchema<T> {
  return schema["~standard"].vendor === "zod" && "safeParse" in schema;
}

/** How zod 3 and 4 say that a schema cannot run at once. */
const ZOD_IS_ASYNCHRONOUS = /\bparseAsync\b|encountered during synchronous parse/;

/** Where a transform throws, zod's `~standard` runs it again and hides the error in a promise. */
function runZod<T>(schema: ZodSchema<T>, data: unknown): StandardSchemaV1.Result<T> {
  try {
    const result = schema.safeParse(data);
    return result.error ?? { value: result.data };
  } catch (error) {
    const message = (error as Partial<Error> | null | undefined)?.message;
    throw ZOD_IS_ASYNCHRONOUS.test(String(message)) ? asynchronousSchema() : error;
  }
}

export function applySchema<T>(
  node: Node,
  schema: StandardSchemaV1<unknown, T>,
  options?: NativeOptions,
): T {
  const data = toNative(node, toPolicy(options));
  let result: StandardSchemaV1.Result<T>;
  try {
    result = runSchema(schema, data);
  } catch (error) {
    throw isAsynchronousSchema(error) ? error : redactThrown(error, placeOf(node));
  }
  if (!result.issues) return result.value;

  const issues = result.issues.map((issue) => placeIssue(node, issue).issue);
  const first = issues[0] ?? { ...placeOf(node), message: "the schema refused it" };
  throw refusedValue(first, first.message, issues);
}

export function stepsOfIssue(issue: StandardSchemaV1.Issue): Step[] {
  return (issue.path ?? []).map((segment) => {
    const key = typeof segment === "object" ? segment.key : segment;
    return typeof key === "number" ? key : String(key);
  });
}

/** An issue of a schema with its place, and the node that has that place. */
export interface PlacedIssue {
  readonly node: Node;
  readonly issue: SchemaIssue;
}

/** Places an issue at the last value on its path that exists. `placeAt` is given that value, and the way to it from `root`. */
export function placeIssue(
  root: Node,
  issue: StandardSchemaV1.Issue,
  placeAt: (node: Node, steps: Step[]) => Place = placeOf,
): PlacedIssue {
  const steps = stepsOfIssue(issue);
  let node = root;
  let reached = 0;
  for (; reached < steps.length; reached++) {
    const child = childOf(node, steps[reached]!);
    if (child === undefined) break;
    node = child;
  }
  const place = placeAt(node, steps.slice(0, reached));
  const path = [...place.path, ...steps.slice(reached)];
  return { node, issue: { ...issue, ...place, message: issue.message, path } };
}
