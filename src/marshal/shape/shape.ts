// What a descriptor says, as plain data. Reading, writing, generated code and JSON Schema are each
// a walk over it. A shape may come from the other build, so nothing here is told by its class.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { IntegerRange } from "../../number/convert";

export type Shape = ScalarShape | ContainerShape | WrapperShape | AnyOfShape | JSONShape;

export type ScalarShape =
  | { readonly kind: "boolean" }
  | { readonly kind: "literal"; readonly value: number | bigint | boolean | null }
  | { readonly kind: "quoted"; readonly number: NumberShape }
  | NumberShape
  | StringShape;

export type NumberShape =
  | { readonly kind: "integer"; readonly least: number; readonly most: number }
  | { readonly kind: "bigint"; readonly range: IntegerRange | undefined }
  | { readonly kind: "float" }
  | { readonly kind: "decimal" }
  | FixedShape;

export interface FixedShape {
  readonly kind: "fixed";
  /** The digits after the point. */
  readonly scale: number;
  /** The most digits on both sides together. */
  readonly digits: number;
}

/** The shapes whose wire form is always a string. */
export type StringShape =
  | { readonly kind: "string" }
  | { readonly kind: "date"; readonly isLoose: boolean }
  | { readonly kind: "dateOnly" }
  | { readonly kind: "bytes"; readonly isUrlSafe: boolean }
  | EnumShape;

/** A string literal is an enum with one name. */
export interface EnumShape {
  readonly kind: "enum";
  readonly names: ReadonlySet<string>;
}

export interface JSONShape {
  readonly kind: "json";
}

export type ContainerShape = ListShape | RecordShape | ObjectShape | UnionShape;

/** The shapes whose wire form is an array. */
export type ListShape =
  | ArrayShape
  | TupleShape
  | { readonly kind: "set"; readonly element: Shape }
  /** Each element is a tuple of a key and a value. */
  | { readonly kind: "map"; readonly element: TupleShape };

export interface ArrayShape {
  readonly kind: "array";
  readonly element: Shape;
  /** The length that is demanded, if any. */
  readonly length: number | undefined;
}

export interface TupleShape {
  readonly kind: "tuple";
  readonly elements: readonly Shape[];
  /** Nim's form, `{"Field0": …}`, which is read but never written. */
  readonly asObject: ObjectShape;
}

export interface RecordShape {
  readonly kind: "record";
  readonly value: Shape;
}

export interface Field {
  readonly property: string;
  readonly wireKey: string;
  readonly shape: Shape;
}

export interface ObjectShape {
  readonly kind: "object";
  /** In declared order. */
  readonly fields: readonly Field[];
  readonly byWireKey: ReadonlyMap<string, Field>;
  /** The property that holds the undeclared members, and the shape of each. */
  readonly rest: { readonly property: string; readonly shape: Shape } | undefined;
  readonly refusesUnknown: boolean;
  /** That of the objects that are read. */
  readonly prototype: object;
  /** Makes an empty one. */
  readonly create: () => Record<string, unknown>;
}

export interface UnionShape {
  readonly kind: "union";
  readonly tag: Field & { readonly shape: EnumShape };
  /** Each is an object with the tag among its fields, or a `lazy` that gives one. */
  readonly variants: ReadonlyMap<string, ObjectShape | LazyShape>;
}

export interface AnyOfShape {
  readonly kind: "anyOf";
  readonly choices: readonly Shape[];
}

export type WrapperShape =
  | { readonly kind: "nullable"; readonly inner: Shape }
  | OptionalShape
  | RefShape
  | LazyShape
  | CheckedShape
  | CustomShape;

export interface OptionalShape {
  readonly kind: "optional";
  readonly inner: Shape;
  /** `undefined` if there is none. */
  readonly fallback: unknown;
}

export interface RefShape {
  readonly kind: "ref";
  readonly inner: Shape;
}

export interface LazyShape {
  readonly kind: "lazy";
  /** The user's function. Two lazies with the same one are the same type. */
  readonly origin: unknown;
  /** Runs user code. */
  readonly make: () => Shape;
  /** What `make` gave. This is the one part of a shape that changes. */
  target: Shape | undefined;
}

export interface CheckedShape {
  readonly kind: "checked";
  readonly inner: Shape;
  readonly schema: StandardSchemaV1;
}

export interface CustomShape {
  readonly kind: "custom";
  readonly inner: Shape;
  readonly conversions: { encode(value: unknown): unknown; decode(wire: unknown): unknown };
}

export function isScalar(shape: Shape): shape is ScalarShape {
  switch (shape.kind) {
    case "boolean":
    case "literal":
    case "quoted":
    case "integer":
    case "bigint":
    case "float":
    case "decimal":
    case "fixed":
    case "string":
    case "date":
    case "dateOnly":
    case "bytes":
    case "enum":
      return true;
    default:
      return false;
  }
}

/** Whether a shape wraps another, other than behind a `lazy`. */
export function hasInner(shape: Shape): shape is Exclude<WrapperShape, LazyShape> {
  return Object.hasOwn(shape, "inner");
}

/** The shape that a `lazy` stands for; any other is itself. */
export function resolve(shape: Shape): Shape {
  return shape.kind === "lazy" ? resolve((shape.target ??= shape.make())) : shape;
}

/** The variant for a tag that has been checked. */
export function variantOf(union: UnionShape, tag: string): ObjectShape {
  return resolve(union.variants.get(tag)!) as ObjectShape;
}

export function elementShape(list: ListShape, index: number): Shape {
  return list.kind === "tuple" ? list.elements[index]! : list.element;
}

/** The length that a list must have, if any. */
export function demandedLength(list: ListShape): number | undefined {
  if (list.kind === "tuple") return list.elements.length;
  return list.kind === "array" ? list.length : undefined;
}

/** The shapes directly inside one. It resolves no `lazy`. */
export function childrenOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "array":
    case "set":
    case "map":
      return [shape.element];
    case "tuple":
      return shape.elements;
    case "record":
      return [shape.value];
    case "object":
      return [...shape.fields, ...(shape.rest ? [shape.rest] : [])].map((field) => field.shape);
    case "union":
      return [...shape.variants.values()];
    case "anyOf":
      return shape.choices;
    case "quoted":
      return [shape.number];
    default:
      return hasInner(shape) ? [shape.inner] : [];
  }
}

/** Whether `shape` or one inside it is of this kind. It looks behind no `lazy`. */
export function containsKind(shape: Shape, kind: Shape["kind"], seen = new Set<Shape>()): boolean {
  if (shape.kind === kind) return true;
  if (seen.has(shape)) return false;
  seen.add(shape);
  return childrenOf(shape).some((child) => containsKind(child, kind, seen));
}

/** The shapes that `shape` hands the data to as it is. Only `behind` looks behind a `lazy`. */
function wrappedBy(shape: Shape, behind: (lazy: LazyShape) => Shape | undefined): readonly Shape[] {
  if (shape.kind === "anyOf") return shape.choices;
  if (shape.kind === "custom") return [];
  if (shape.kind !== "lazy") return hasInner(shape) ? [shape.inner] : [];
  const target = behind(shape);
  return target ? [target] : [];
}

/** The first shape of this kind, among `shape` and those that it hands the data to as it is. */
export function layerOf<Kind extends Shape["kind"]>(
  shape: Shape,
  kind: Kind,
  behind: (lazy: LazyShape) => Shape | undefined = resolve,
): (Shape & { kind: Kind }) | undefined {
  if (shape.kind === kind) return shape as Shape & { kind: Kind };
  for (const inner of wrappedBy(shape, behind)) {
    const layer = layerOf(inner, kind, behind);
    if (layer) return layer;
  }
  return undefined;
}

/** Whether a member of this shape may be absent from the data, as well as from the text: it has no fallback. */
export function mayBeOmitted(shape: Shape): boolean {
  const optional = layerOf(shape, "optional");
  return optional !== undefined && optional.fallback === undefined;
}

/** Whether a field may be absent from the text. It runs no `lazy`'s function, and supposes that one may give an `optional`. */
export function mayBeOptional(shape: Shape): boolean {
  const unknown: Shape = { kind: "optional", inner: shape, fallback: undefined };
  return layerOf(shape, "optional", ({ target }) => target ?? unknown) !== undefined;
}

/** Whether two shapes were built alike. A pair that is met again inside itself is `assumed` to be. */
export function isSameShape(a: Shape, b: Shape, assumed: [Shape, Shape][] = []): boolean {
  if (a === b) return true;
  if (a.kind === "lazy" || b.kind === "lazy") {
    // One function may build a new descriptor at every level, and resolving those would never end.
    if (a.kind === "lazy" && b.kind === "lazy" && a.origin === b.origin) return true;
    if (assumed.some((pair) => pair[0] === a && pair[1] === b)) return true;
    assumed.push([a, b]);
    return isSameShape(resolve(a), resolve(b), assumed);
  }
  return (
    a.kind === b.kind &&
    areAlike(settingsOf(a), settingsOf(b), (x, y) => x === y) &&
    areAlike(childrenOf(a), childrenOf(b), (x, y) => isSameShape(x, y, assumed))
  );
}

function areAlike<T>(a: readonly T[], b: readonly T[], isSame: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => isSame(item, b[index]!));
}

/** All that tells a shape from others of its kind, but for the shapes inside it. */
function settingsOf(shape: Shape): readonly unknown[] {
  switch (shape.kind) {
    case "literal":
      return [shape.value];
    case "integer":
      return [shape.least, shape.most];
    case "bigint":
      return [shape.range?.least, shape.range?.most];
    case "fixed":
      return [shape.scale, shape.digits];
    case "date":
      return [shape.isLoose];
    case "bytes":
      return [shape.isUrlSafe];
    case "enum":
      return [...shape.names];
    case "array":
      return [shape.length];
    case "object": {
      const names = shape.fields.flatMap((field) => [field.property, field.wireKey]);
      return [shape.prototype, shape.refusesUnknown, shape.rest?.property, ...names];
    }
    case "union":
      return [shape.tag.property, shape.tag.wireKey, ...shape.variants.keys()];
    case "optional":
      return [shape.fallback !== undefined];
    case "checked":
      return [shape.schema];
    case "custom":
      return [shape.conversions.encode, shape.conversions.decode];
    default:
      return [];
  }
}

const verdicts = /* @__PURE__ */ new WeakMap<RefShape, WeakMap<Shape, boolean>>();

/** Whether an id that was given to a `type` may be used for this `ref`. It remembers the answer. */
export function isTypeOfRef(ref: RefShape, type: Shape): boolean {
  if (type === resolve(ref.inner)) return true;
  let known = verdicts.get(ref);
  if (!known) verdicts.set(ref, (known = new WeakMap()));
  if (!known.has(type)) known.set(type, isSameShape(type, ref.inner));
  return known.get(type)!;
}
