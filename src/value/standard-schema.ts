import type { StandardSchemaV1 } from "@standard-schema/spec";
import { toPolicy, type NativeOptions } from "../data/native-options";
import { toNative } from "../data/to-native";
import { refusedValue } from "../errors/data-errors";
import type { Issue } from "../errors/exceptions";
import type { Step } from "../errors/place";
import { childOf } from "../node/children";
import { placeOf, type Node } from "../node/node";

export function validate<T>(
  node: Node,
  schema: StandardSchemaV1<unknown, T>,
  options?: NativeOptions,
): T {
  const result = schema["~standard"].validate(toNative(node, toPolicy(options)));
  if ("then" in result) {
    // Nobody will wait for it, and an unhandled rejection would end the process.
    result.then(undefined, () => {});
    throw new TypeError(
      "as() takes no asynchronous schema; await the schema on toNative() instead",
    );
  }
  if (!result.issues) return result.value;

  const issues = result.issues.map((issue) => placeIssue(node, issue));
  const first = issues[0] ?? { ...placeOf(node), message: "the schema refused it" };
  throw refusedValue(first, first.message, issues);
}

/** The position is that of the last value on the issue's path that exists. */
function placeIssue(root: Node, issue: StandardSchemaV1.Issue): Issue {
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
