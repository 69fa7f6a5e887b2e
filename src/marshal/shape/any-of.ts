// How `anyOf` picks among its choices, in both directions. Choices are first sifted by the kind of
// the value and by literal fields, so that most values are tried against only one.

import { Tag } from "../../tape/layout";
import { Refusal } from "./refusal";
import { either } from "./scalar-forms";
import {
  childrenOf,
  containsKind,
  hasInner,
  resolve,
  variantOf,
  type AnyOfShape,
  type Field,
  type LazyShape,
  type ObjectShape,
  type Shape,
} from "./shape";

/** A `lazy` that builds a new descriptor at every level has no end to look for. */
const MOST_LAZIES_SEARCHED = 256;

/** A shape and those inside it, at any depth. */
interface Reach {
  readonly shapes: ReadonlySet<Shape>;
  /** False if the search left out what lies behind some `lazy`. */
  readonly isComplete: boolean;
}

function search(root: Shape, mostLazies: number): Reach {
  const shapes = new Set<Shape>([root]);
  const origins = new Set<unknown>();
  const skipped: LazyShape[] = [];
  for (const shape of shapes) {
    for (const child of childrenOf(shape)) shapes.add(child);
    if (shape.kind !== "lazy") continue;
    const isNew = !origins.has(shape.origin) && origins.add(shape.origin).size <= mostLazies;
    if (isNew) shapes.add(resolve(shape));
    else skipped.push(shape);
  }
  return { shapes, isComplete: skipped.every(({ target }) => target && shapes.has(target)) };
}

const reaches = /* @__PURE__ */ new WeakMap<Shape, Reach>();

/** It resolves each `lazy` inside, which runs user code. */
export function reachOf(shape: Shape): Reach {
  let reach = reaches.get(shape);
  if (!reach) reaches.set(shape, (reach = search(shape, MOST_LAZIES_SEARCHED)));
  return reach;
}

/** A choice that failed would have used up ids. Only `isInUse` lets this look behind a `lazy`. */
export function checkNoRef(shape: AnyOfShape, isInUse = false): void {
  for (const { kind } of search(shape, isInUse ? MOST_LAZIES_SEARCHED : 0).shapes) {
    if (kind === "ref") throw refInAnyOf();
  }
}

export function refInAnyOf(): TypeError {
  return new TypeError("a choice of anyOf may not hold a ref; use union");
}

/** For each tag, the choices that take a value with it, in their order. */
export type ChoicesByTag = readonly (readonly Shape[])[];

interface Choices {
  /** An `anyOf` directly inside has been replaced by its own. */
  readonly all: readonly Shape[];
  readonly byTag: ChoicesByTag;
}

const analysed = /* @__PURE__ */ new WeakMap<AnyOfShape, Choices>();

/** It resolves each `lazy` inside, which runs user code. */
export function choicesOf(shape: AnyOfShape): Choices {
  let choices = analysed.get(shape);
  if (choices === undefined) {
    checkNoRef(shape, true);
    const all = flatten(shape);
    const byTag = Array.from({ length: Tag.UInteger + 1 }, (_, tag) =>
      all.filter((choice) => takesTag(choice, tag)),
    );
    analysed.set(shape, (choices = { all, byTag }));
  }
  return choices;
}

/** The same, if it needs no user code. */
export function knownChoicesOf(shape: AnyOfShape): Choices | undefined {
  return analysed.get(shape) ?? (containsKind(shape, "lazy") ? undefined : choicesOf(shape));
}

function flatten(shape: Shape): Shape[] {
  const target = resolve(shape);
  return target.kind === "anyOf" ? [...new Set(target.choices.flatMap(flatten))] : [target];
}

function takesTag(shape: Shape, tag: Tag): boolean {
  const isInteger = tag === Tag.Integer || tag === Tag.UInteger;
  switch (shape.kind) {
    case "boolean":
      return tag === Tag.True || tag === Tag.False;
    case "literal":
      if (shape.value === null) return tag === Tag.Null;
      return takesTag({ kind: typeof shape.value === "boolean" ? "boolean" : "float" }, tag);
    case "integer":
    case "bigint":
      return isInteger;
    case "float":
    case "decimal":
    case "fixed":
      return isInteger || tag === Tag.Float;
    case "quoted":
      return tag === Tag.String || takesTag(shape.number, tag);
    case "array":
    case "set":
    case "map":
      return tag === Tag.Array;
    case "tuple":
      return tag === Tag.Array || tag === Tag.Object;
    case "record":
    case "object":
    case "union":
      return tag === Tag.Object;
    case "json":
      return true;
    case "anyOf":
      return shape.choices.some((choice) => takesTag(choice, tag));
    case "nullable":
      return tag === Tag.Null || takesTag(shape.inner, tag);
    case "lazy":
      return takesTag(resolve(shape), tag);
    default:
      return hasInner(shape) ? takesTag(shape.inner, tag) : tag === Tag.String;
  }
}

/** Whether data is of the JavaScript type that a shape writes. Objects are told apart no further than arrays. */
export function takesData(shape: Shape, data: unknown): boolean {
  switch (shape.kind) {
    case "boolean":
    case "string":
    case "bigint":
      return typeof data === shape.kind;
    case "literal":
      return shape.value === null ? data === null : typeof data === typeof shape.value;
    case "integer":
      return Number.isInteger(data);
    case "float":
      return typeof data === "number";
    case "enum":
    case "dateOnly":
      return typeof data === "string";
    case "quoted":
      return takesData(shape.number, data);
    case "array":
    case "tuple":
      return Array.isArray(data);
    case "custom":
      return true;
    case "anyOf":
      return shape.choices.some((choice) => takesData(choice, data));
    case "nullable":
      return data === null || takesData(shape.inner, data);
    case "lazy":
      return takesData(resolve(shape), data);
    default:
      if (hasInner(shape)) return takesData(shape.inner, data);
      return typeof data === "object" && data !== null && !Array.isArray(data);
  }
}

/** Whether a shape takes just one value, and so may serve as a tag. */
export function isLiteral(shape: Shape): boolean {
  return shape.kind === "literal" || (shape.kind === "enum" && shape.names.size === 1);
}

/** The refusal of a value that none of several literals and enums takes; nothing for other choices. */
export function refuseAsUnlisted(
  choices: readonly Shape[],
  expectedOf: (shape: Shape) => string,
): Refusal | undefined {
  const isList = choices.every(({ kind }) => kind === "literal" || kind === "enum");
  return isList ? new Refusal("invalid-value", either(choices.map(expectedOf))) : undefined;
}

/** The object at hand: a node when reading, and data when writing. */
export interface ObjectAtHand {
  readonly isWire: boolean;
  /** Whether `shape` has a place for all that it holds. */
  isDeclaredBy(shape: ObjectShape): boolean;
  /** Whether it has this field, which is a literal, with another value. */
  contradicts(field: Field): boolean;
  /** The field's value, if that is a string. */
  stringAt(field: Field): string | undefined;
}

/**
 * The order in which to try the choices for an object: first those that declare all its keys.
 * One that a literal rules out is left out, unless all are.
 */
export function orderForObject(choices: readonly Shape[], object: ObjectAtHand): Shape[] {
  const declaring: Shape[] = [];
  const others: Shape[] = [];
  for (const choice of choices) {
    const shapes = objectShapesOf(choice, object);
    const possible = shapes.filter(
      (shape) =>
        !shape?.fields.some((field) => isLiteral(field.shape) && object.contradicts(field)),
    );
    if (possible.length === 0) continue;
    const declaresAll = possible.some((shape) => !shape || object.isDeclaredBy(shape));
    (declaresAll ? declaring : others).push(choice);
  }
  return declaring.length + others.length > 0 ? [...declaring, ...others] : [...choices];
}

/** The objects that a choice may take this one for. `undefined` stands for a shape that keeps every key. */
function objectShapesOf(shape: Shape, object: ObjectAtHand): (ObjectShape | undefined)[] {
  switch (shape.kind) {
    case "object":
      return [shape];
    case "union": {
      const tag = object.stringAt(shape.tag);
      return tag !== undefined && shape.variants.has(tag) ? [variantOf(shape, tag)] : [];
    }
    case "anyOf":
      return shape.choices.flatMap((choice) => objectShapesOf(choice, object));
    case "lazy":
      return objectShapesOf(resolve(shape), object);
    case "custom":
      return object.isWire ? objectShapesOf(shape.inner, object) : [undefined];
    case "tuple":
      return object.isWire ? [shape.asObject] : [];
    default:
      if (hasInner(shape)) return objectShapesOf(shape.inner, object);
      return object.isWire && !takesTag(shape, Tag.Object) ? [] : [undefined];
  }
}
