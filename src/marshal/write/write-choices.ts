import { redacting } from "../../errors/place";
import { isNode } from "../../node/node";
import {
  choicesOf,
  orderForObject,
  refuseAsUnlisted,
  takesData,
  type ObjectAtHand,
} from "../codec/any-of";
import { Attempts, type Outcome } from "../codec/attempts";
import { expectedInData } from "../codec/scalar-forms";
import type { AnyOfCodec, Codec } from "../codec/codec";
import { areEqualData, hidesContent, isObject, propertyOf } from "./properties";
import { wrongKind } from "./write-scalar";
import { Misfit, type Writing } from "./writing";

export function writeAnyOf(writing: Writing, codec: AnyOfCodec, data: unknown): void {
  let choices = choicesOf(codec).all.filter((choice) => takesData(choice, data));
  if (choices.length === 0) throw writing.refuse(wrongKind(codec), data);
  if (choices.length > 1 && isObject(data)) choices = orderForObject(choices, atHand(data));
  if (choices.length === 1) return writing.write(choices[0]!, data);

  const outer = writing.attempts;
  const attempts = (writing.attempts ??= new Attempts(rankOf, areEqualData));
  const best = attempts.choose(choices, (choice) => apart(writing, choice, data, false));
  writing.attempts = outer;
  if (best.result instanceof Misfit) {
    const refusal = refuseAsUnlisted(choices, expectedInData);
    if (refusal) throw writing.refuse(refusal, data);
    if (rankOf(best) === 0) throw writing.refuse(wrongKind({ kind: "anyOf", choices }), data);
  }
  adopt(writing, best);
}

const MINUS_ZERO = /* @__PURE__ */ Symbol("-0");

/** Writes by a codec that several choices share. The text depends on the depth, by its indent. */
export function writeOnce(writing: Writing, codec: Codec, data: unknown): void {
  // A `Map` takes -0 for 0.
  const key = Object.is(data, -0) ? MINUS_ZERO : data;
  const attempt = (): Outcome<unknown> => apart(writing, codec, data, true);
  adopt(writing, writing.attempts!.once(codec, writing.depth, key, attempt));
}

/** Writes with no effect on the output or the progress. */
function apart(writing: Writing, codec: Codec, data: unknown, isNew: boolean): Outcome<unknown> {
  const { emitter, progress, depth } = writing;
  const fork = (writing.emitter = emitter.fork());
  writing.progress = 0;
  let result: unknown;
  try {
    writing.write(codec, data, isNew);
    result = fork.take();
  } catch (thrown) {
    result = Misfit.of(thrown);
    while (writing.depth > depth) writing.leave();
  }
  const outcome = { result, progress: writing.progress };
  writing.emitter = emitter;
  writing.progress = progress;
  return outcome;
}

function adopt(writing: Writing, { result, progress }: Outcome<unknown>): void {
  writing.progress += progress;
  if (!(result instanceof Misfit)) return writing.emitter.adopt(result);
  // An earlier choice may have had this value under other keys.
  const here = writing.walk.path;
  const path = [...here, ...result.path.slice(here.length)];
  if (writing.attempts) throw new Misfit(result.code, path, result.errorAt);
  throw result.errorAt(redacting({ path }, writing.style.redact));
}

/** A choice that finds fault with a member has come further than one that finds no member. */
function rankOf({ result, progress }: Outcome<unknown>): number {
  if (!(result instanceof Misfit)) return Infinity;
  if (progress === 0) return result.code === "wrong-type" ? 0 : 1;
  return progress + (result.code === "missing-key" ? 0 : 1);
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
    contradicts({ property, codec }) {
      const value = fieldOf(property);
      if (value === undefined) return false;
      if (codec.kind === "enum") return !codec.names.has(value as string);
      return codec.kind === "literal" && value !== codec.value;
    },
    stringAt({ property }) {
      const value = fieldOf(property);
      return typeof value === "string" ? value : undefined;
    },
  };
}
