import type { StandardSchemaV1 } from "@standard-schema/spec";
import { toPolicy, type NativeOptions } from "../data/native-options";
import { toNative } from "../data/to-native";
import { refusedValue } from "../errors/data-errors";
import type { Issue } from "../errors/exceptions";
import type { Step } from "../errors/place";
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
  const result = schema["~standard"].validate(data);
  if (!("then" in result)) return result;
  // Nobody will wait for it, and an unhandled rejection would end the process.
  result.then(undefined, () => {});
  throw new TypeError("as() takes no asynchronous schema; await the schema on toNative() instead");
}

export function applySchema<T>(
  node: Node,
  schema: StandardSchemaV1<unknown, T>,
  options?: NativeOptions,
): T {
  const result = runSchema(schema, toNative(node, toPolicy(options)));
  if (!result.issues) return result.value;

  const issues = result.issues.map((issue) => placeIssue(node, issue));
  const first = issues[0] ?? { ...placeOf(node), message: "the schema refused it" };
  throw refusedValue(first, first.message, issues);
}

/** The position is that of the last value on the issue's path that exists. */
export function placeIssue(root: Node, issue: StandardSchemaV1.Issue): Issue {
  const steps = (issue.path ?? []).map((segment): Step => {
    const key = typeof segment === "object" ? segment.key : segment;
    return typeof key === "number" ? key : String(key);
  });
  let node = root;
  let reached = 0;
  for (; reached < steps.length; reached++) {
    const child = childOf(node, steps[reached]!);
    if (child === undefined) break;
    node = child;
  }
  const place = placeOf(node, steps.slice(0, reached));
  return {
    ...issue,
    ...place,
    message: issue.message,
    path: [...place.path, ...steps.slice(reached)],
  };
}
