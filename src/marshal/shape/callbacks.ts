// The user code of `custom` and `checked`, whose failures become `invalid-value` in both directions.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import { refusedValue } from "../../errors/data-errors";
import type { Issue, JSONException } from "../../errors/exceptions";
import { asTooDeep } from "../../errors/limits";
import type { Locator, Place, Step } from "../../errors/place";
import { isAsynchronousSchema, runSchema, stepsOfIssue } from "../../value/standard-schema";
import { elementShape, resolve, variantOf, type CheckedShape, type Shape } from "./shape";

/** Running out of stack is no fault of the callback's, so this throws it as `too-deep`. */
export function checkStack(thrown: unknown, at: Locator): void {
  const error = asTooDeep(thrown, at);
  if (error !== thrown) throw error;
}

/** Whatever a callback threw, even an exception of ours about some other text, is the cause. */
export function callbackError(place: Place, cause: unknown): JSONException {
  const message: unknown = (cause as Partial<Error> | null | undefined)?.message;
  const isPrimitive = Object(cause) !== cause;
  const reason = typeof message === "string" ? message : isPrimitive ? String(cause) : "it threw";
  return refusedValue(place, reason, [], { cause });
}

/** A schema's issue, with a path that leads through the wire form from the checked value. */
export type WireIssue = Omit<StandardSchemaV1.Issue, "path"> & { readonly path: readonly Step[] };

/** Nothing for a value that passes, and else at least one issue, or what the schema's own code threw. */
export function checkValue(
  { inner, schema }: CheckedShape,
  value: unknown,
): WireIssue[] | { thrown: unknown } | undefined {
  let result: StandardSchemaV1.Result<unknown>;
  try {
    result = runSchema(schema, value);
  } catch (thrown) {
    if (isAsynchronousSchema(thrown)) throw thrown;
    return { thrown };
  }
  if (!result.issues) return undefined;
  if (result.issues.length === 0) return [{ message: "the schema refused it", path: [] }];
  return result.issues.map((issue) => ({
    ...issue,
    message: issue.message,
    path: toWirePath(inner, value, stepsOfIssue(issue)),
  }));
}

/** `issues` have been given their places. */
export function schemaError(issues: readonly Issue[]): JSONException {
  const first = issues[0]!;
  return refusedValue(first, first.message, issues);
}

/** Follows a path through a JavaScript value and its shape. It ends where the two forms part. */
function toWirePath(shape: Shape, value: unknown, steps: readonly Step[]): Step[] {
  const [step, ...later] = steps;
  if (step === undefined) return [];
  const inside = (child: Shape): Step[] =>
    toWirePath(child, (value as Record<Step, unknown> | undefined)?.[step], later);
  switch (shape.kind) {
    case "object": {
      const field = shape.fields.find(({ property }) => property === step);
      if (field) return [field.wireKey, ...inside(field.shape)];
      const { rest } = shape;
      return rest?.property === step ? inside({ kind: "record", value: rest.shape }) : [...steps];
    }
    case "union": {
      const tag = (value as Record<string, string> | undefined)?.[shape.tag.property];
      return shape.variants.has(tag!) ? toWirePath(variantOf(shape, tag!), value, steps) : [];
    }
    case "record":
      return [String(step), ...inside(shape.value)];
    case "array":
    case "tuple": {
      const element = typeof step === "number" ? elementShape(shape, step) : undefined;
      return element ? [step, ...inside(element)] : [];
    }
    case "anyOf": {
      // The choice that was taken is not known here. One that has renamed the step knows of it.
      const paths = shape.choices.map((choice) => toWirePath(choice, value, steps));
      const isRenamed = (path: Step[]): boolean => path.some((each, i) => each !== steps[i]);
      return paths.find(isRenamed) ?? paths.find((path) => path.length > 0) ?? [];
    }
    case "ref":
      return [1, ...toWirePath(shape.inner, value, steps)];
    case "lazy":
      return toWirePath(resolve(shape), value, steps);
    case "nullable":
    case "optional":
    case "checked":
      return toWirePath(shape.inner, value, steps);
    default:
      return [];
  }
}
