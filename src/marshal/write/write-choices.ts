import { JSONException } from "../../errors/exceptions";
import { isNode, type Node } from "../../node/node";
import {
  choicesOf,
  orderForObject,
  refuseAsUnlisted,
  takesData,
  type Attempts,
  type ObjectAtHand,
} from "../shape/any-of";
import { expectedInData } from "../shape/scalar-forms";
import type { AnyOfShape, Shape } from "../shape/shape";
import { hidesContent, isObject, propertyOf } from "./properties";
import { wrongKind } from "./write-scalar";
import type { Writing } from "./writing";

/** What a shape made of some data: its wire form, or else an error. Progress counts from where it began. */
export type Outcome = { readonly data: unknown; readonly progress: number } & (
  { readonly wire: Node; readonly error?: undefined } | { readonly error: JSONException }
);

export type WriteAttempts = Attempts<Outcome>;

/** Whether an error says that data does not fit, and so that another choice may. */
export function isMisfit(error: unknown): error is JSONException {
  return error instanceof JSONException && !["cycle", "too-deep", "too-large"].includes(error.code);
}

/** The choices that may take `data`, in the order in which to try them. There is at least one. */
export function choicesFor(shape: AnyOfShape, data: unknown, writing: Writing): readonly Shape[] {
  const choices = choicesOf(shape).all.filter((choice) => takesData(choice, data));
  if (choices.length === 0) throw writing.refuse(wrongKind(shape), data);
  return choices.length > 1 && isObject(data) ? orderForObject(choices, atHand(data)) : choices;
}

/** The outcome of the first choice that fits, or else of the one that got furthest. */
export function bestOutcome(
  choices: readonly Shape[],
  data: unknown,
  writing: Writing,
  attempt: (choice: Shape) => Outcome,
): Outcome {
  let best: Outcome | undefined;
  for (const choice of choices) {
    const outcome = attempt(choice);
    if (!outcome.error) return outcome;
    if (!best || rankOf(outcome) > rankOf(best)) best = outcome;
  }
  const refusal = refuseAsUnlisted(choices, expectedInData);
  if (refusal) throw writing.refuse(refusal, data);
  const isOfNoKind = best!.progress === 0 && best!.error!.code === "wrong-type";
  if (isOfNoKind) throw writing.refuse(wrongKind({ kind: "anyOf", choices }), data);
  return best!;
}

/** A choice that finds fault with a member has come further than one that finds no member. */
function rankOf({ progress, error }: Outcome): number {
  if (progress === 0) return error!.code === "wrong-type" ? 0 : 1;
  return progress + (error!.code === "missing-key" ? 0 : 1);
}

function atHand(object: object): ObjectAtHand {
  const keys = Object.keys(object).filter((key) => {
    const { get, value } = Object.getOwnPropertyDescriptor(object, key)!;
    return get !== undefined || value !== undefined;
  });
  // A `JSONValue` has no fields, and its getters throw for a value of another kind.
  const fieldOf = (property: string): unknown =>
    isNode(object) ? undefined : propertyOf(object, property);
  return {
    isWire: false,
    isDeclaredBy({ fields, rest, prototype }) {
      // A `Set` has a `size` and no keys, but an object of that field would lose its elements.
      if (prototype === Object.prototype && hidesContent(object)) return false;
      const declared = new Set(fields.map((field) => field.property));
      return keys.every((key) => declared.has(key) || key === rest?.property);
    },
    contradicts({ property, shape }) {
      const value = fieldOf(property);
      if (value === undefined) return false;
      if (shape.kind === "enum") return !shape.names.has(value as string);
      return shape.kind === "literal" && value !== shape.value;
    },
    stringAt({ property }) {
      const value = fieldOf(property);
      return typeof value === "string" ? value : undefined;
    },
  };
}
