import { builtInName } from "../../data/built-ins";
import { missingKey, unsupportedValue } from "../../errors/data-errors";
import { asTooDeep } from "../../errors/limits";
import { quote } from "../../errors/wording";
import { isNode, type Node } from "../../node/node";
import { Walk } from "../../node/walk";
import { toStyle, type Style } from "../../write/write-options";
import { LayoutKeeper } from "../generated-code";
import { refInAnyOf } from "../shape/any-of";
import { callbackError, checkStack, checkValue, schemaError } from "../shape/callbacks";
import { Refusal } from "../shape/refusal";
import { wrongLength } from "../shape/scalar-forms";
import {
  demandedLength,
  elementShape,
  isScalar,
  mayBeOmitted,
  resolve,
  variantOf,
  type CheckedShape,
  type CustomShape,
  type Field,
  type JSONShape,
  type ScalarShape,
  type ListShape,
  type ObjectShape,
  type RecordShape,
  type Shape,
  type UnionShape,
} from "../shape/shape";
import { TreeEmitter, type Emitter } from "./emitters";
import { openTextEmitter, type TextEmitter } from "./text-emitter";
import { encoderFor, formatOf, suitsEncoders } from "./encoder-source";
import {
  hidesContent,
  isObject,
  isRecord,
  omitsUndefined,
  propertyOf,
  suitsFields,
} from "./properties";
import { writeAnyOf, writeOnce } from "./write-choices";
import { RefWriter } from "./write-refs";
import { writeScalar, wrongKind } from "./write-scalar";
import { mayRecur, Writing } from "./writing";

/** The text of data, which is in pieces if it is long. */
export function writeText(shape: Shape, data: unknown, style: Style): string | string[] {
  const walk = new Walk(undefined, style.redact);
  const mayUseCode = suitsEncoders(style);
  const emitter = openTextEmitter(style, walk, mayUseCode);
  try {
    const format = mayUseCode ? formatOf(style, emitter) : undefined;
    new ShapeWriter(emitter, walk, style, format).write(shape, data);
    return emitter.finish();
  } catch (error) {
    throw asTooDeep(error, () => walk.place());
  } finally {
    emitter.close();
    if (mayUseCode) layouts.keep(emitter.joiner, idleWriter);
  }
}

const layouts = /* @__PURE__ */ new LayoutKeeper();

/** A writer that holds no data, for the {@link LayoutKeeper}. */
function idleWriter(): ShapeWriter {
  const walk = new Walk();
  const style = toStyle({ doNotEscapeSlashes: true });
  const emitter = openTextEmitter(style, walk, true);
  emitter.close();
  return new ShapeWriter(emitter, walk, style);
}

/** The wire form of data, as nodes. */
export function writeTree(shape: Shape, data: unknown): Node {
  const walk = new Walk();
  const emitter = new TreeEmitter();
  const writer = new ShapeWriter(emitter, walk, toStyle({ keyOrder: "source", maxDepth: -1 }));
  walk.run(() => writer.write(shape, data));
  return emitter.last;
}

let calls = 0;

/** The interpreter: it checks data against any shape, and emits it. It hands what it can to an encoder. */
class ShapeWriter extends Writing {
  private readonly call = ++calls;
  private refs: RefWriter | undefined = undefined;

  constructor(
    emitter: Emitter,
    walk: Walk,
    style: Style,
    /** Says which encoders suit the style; `undefined` if none does. */
    private readonly format?: number,
  ) {
    super(emitter, walk, style);
  }

  // Data may nest as deep as the stack allows, so the way from one level to the next has few frames.
  write(shape: Shape, data: unknown, isHandedBack = false): void {
    if (data === undefined) this.checkUndefined(shape, "use null");
    while (shape.kind === "lazy" || shape.kind === "optional" || shape.kind === "nullable") {
      if (shape.kind === "nullable" && data === null) return this.emitter.literal(null);
      shape = shape.kind === "lazy" ? resolve(shape) : shape.inner;
      isHandedBack = false;
    }
    const { attempts } = this;
    if (attempts) attempts.work++;
    if (isScalar(shape) || shape.kind === "json") return this.writeLeaf(shape, data);
    if (!isHandedBack && attempts?.isShared(shape)) return writeOnce(this, shape, data);
    if (shape.kind === "ref") return this.refWriter().write(shape, data);
    if (shape.kind === "anyOf") return writeAnyOf(this, shape, data);
    if (shape.kind === "checked") {
      this.write(shape.inner, data);
      return this.check(shape, data);
    }
    if (shape.kind === "union") shape = this.variantFor(shape, data);
    if (!isHandedBack && !attempts && this.encode(shape, data)) return;

    // A conversion is tracked too: it may give a new object each time, in which no cycle would show.
    const open = mayRecur(shape) ? this.track(shape, data) : undefined;
    try {
      if (shape.kind === "custom") this.write(shape.inner, this.convert(shape, data));
      else if (shape.kind === "object") this.writeObject(shape, data);
      else if (shape.kind === "record") this.writeRecord(shape, data);
      else this.writeList(shape, data);
    } finally {
      // An `anyOf` goes on after an error.
      open?.leave();
    }
  }

  /** Only a member can be left out. */
  private checkUndefined(shape: Shape, note: string): void {
    if (!omitsUndefined(shape)) return;
    throw this.misfit("unsupported-value", (place) => unsupportedValue(place, "undefined", note));
  }

  private writeLeaf(shape: ScalarShape | JSONShape, data: unknown): void {
    let refusal: Refusal | void = undefined;
    if (shape.kind !== "json") refusal = writeScalar(shape, data, this);
    else if (isNode(data)) this.emitter.node(data);
    else refusal = wrongKind(shape);
    if (refusal) throw this.refuse(refusal, data);
    this.progress += 2;
  }

  private refWriter(): RefWriter {
    if (this.attempts) throw refInAnyOf();
    return (this.refs ??= new RefWriter(this));
  }

  /** Gives false, and writes nothing, if the shape has no encoder. */
  private encode(shape: Shape, data: unknown): boolean {
    const encoder = this.format === undefined ? null : encoderFor(shape, this.format, this.call);
    if (!encoder) return false;
    const out = this.emitter as TextEmitter;
    out.pause(encoder(this, out, out.resume(), data));
    out.hasItems = true;
    return true;
  }

  private writeList(shape: ListShape, data: unknown): void {
    const kind = shape.kind === "set" ? "Set" : shape.kind === "map" ? "Map" : undefined;
    const isOfKind = kind ? builtInName(data) === kind : Array.isArray(data);
    if (!isOfKind) throw this.refuse(wrongKind(shape), data);
    const items = kind ? [...(data as Iterable<unknown>)] : (data as unknown[]);
    const { length } = items;
    const demanded = demandedLength(shape) ?? length;
    if (length !== demanded) throw this.refuse(wrongLength(demanded, length), data);
    this.begin(false);
    for (let i = 0; i < length; i++) {
      this.beginItem(i);
      this.write(elementShape(shape, i), items[i]);
    }
    this.end(false);
  }

  private writeRecord(shape: RecordShape, data: unknown): void {
    if (!isRecord(data)) throw this.refuse(wrongKind(shape), data);
    const keys = Object.keys(data);
    const order = this.orderOf(keys);
    this.begin(true);
    for (let i = 0; i < keys.length; i++) {
      const key = keys[order ? order[i]! : i]!;
      const value = data[key];
      if (this.beginMember(key, shape.value, value)) this.write(shape.value, value);
    }
    this.end(true);
  }

  private variantFor(shape: UnionShape, data: unknown): ObjectShape {
    if (!isObject(data)) throw this.refuse(wrongKind(shape), data);
    const tag = propertyOf(data, shape.tag.property);
    if (shape.variants.has(tag as string)) return variantOf(shape, tag as string);
    if (tag === undefined) {
      throw hidesContent(data)
        ? this.refuse(wrongKind(shape), data)
        : this.lacks(shape.tag, data, [shape.tag]);
    }
    this.enter();
    this.walk.step = shape.tag.wireKey;
    this.progress += 2;
    throw this.refuse(writeScalar(shape.tag.shape, tag, this)!, tag);
  }

  checkObject(shape: ObjectShape, data: unknown): asserts data is object {
    if (!isObject(data) || !suitsFields(shape, data)) throw this.refuse(wrongKind(shape), data);
  }

  private writeObject(shape: ObjectShape, data: unknown): void {
    this.checkObject(shape, data);
    this.begin(true);
    if (this.style.compareKeys) {
      this.writeSorted(shape, data);
    } else {
      for (let i = 0; i < shape.fields.length; i++) {
        const field = shape.fields[i]!;
        const value = propertyOf(data, field.property);
        if (this.beginField(shape, field, data, value)) this.write(field.shape, value);
      }
      if (shape.rest) this.writeRest(shape, data);
    }
    this.end(true);
  }

  private writeSorted(shape: ObjectShape, object: object): void {
    const { fields, rest } = shape;
    const [others, otherKeys] = this.restOf(shape, object);
    const keys = [...shape.byWireKey.keys(), ...otherKeys];
    for (const index of this.orderOf(keys)!) {
      const field = fields[index];
      if (field) this.writeField(shape, field, object, propertyOf(object, field.property));
      else this.writeMember(keys[index]!, rest!.shape, others[keys[index]!]);
    }
  }

  writeField(shape: ObjectShape, field: Field, object: object, value: unknown): void {
    if (this.beginField(shape, field, object, value)) this.write(field.shape, value);
  }

  /** Gives false for a field that is left out. */
  private beginField(
    { fields }: ObjectShape,
    field: Field,
    object: object,
    value: unknown,
  ): boolean {
    if (value === undefined) {
      const isOwn = Object.hasOwn(object, field.property);
      if (isOwn ? omitsUndefined(field.shape) : mayBeOmitted(field.shape)) return false;
      this.walk.step = undefined;
      if (!isOwn) throw this.lacks(field, object, fields);
    }
    this.beginItem(field.wireKey);
    return true;
  }

  writeRest(shape: ObjectShape, object: object): void {
    const [others, keys] = this.restOf(shape, object);
    for (const key of keys) this.writeMember(key, shape.rest!.shape, others[key]);
  }

  /** The undeclared members of the object that has been begun. Data without the property has none. */
  private restOf(shape: ObjectShape, object: object): [Record<string, unknown>, string[]] {
    if (!shape.rest) return [{}, []];
    const { property } = shape.rest;
    const given = propertyOf(object, property);
    const others = given === undefined ? {} : given;
    this.walk.step = undefined;
    if (!isRecord(others)) {
      throw this.refuse(new Refusal("wrong-type", `a plain object in ${quote(property)}`), others);
    }
    const keys = Object.keys(others);
    this.walk.step = keys.find((key) => shape.byWireKey.has(key));
    if (this.walk.step === undefined) return [others, keys];
    const expected = `only undeclared keys in ${quote(property)}`;
    throw this.refuse(new Refusal("invalid-value", expected, undefined, "a declared one"), others);
  }

  private writeMember(key: string, shape: Shape, value: unknown): void {
    if (this.beginMember(key, shape, value)) this.write(shape, value);
  }

  private beginMember(key: string, shape: Shape, value: unknown): boolean {
    if (value === undefined && omitsUndefined(shape)) return false;
    this.beginItem(key);
    return true;
  }

  /** The message suggests a property of `object` that is none of `fields`. */
  private lacks({ property, wireKey }: Field, object: object, fields: readonly Field[]): unknown {
    return this.misfit("missing-key", (place) => {
      const note = property === wireKey ? undefined : `its property is ${quote(property)}`;
      const declared = new Set(fields.map((field) => field.property));
      const others = note ? [] : Object.keys(object).filter((key) => !declared.has(key));
      return missingKey(place, wireKey, { note, others });
    });
  }

  private convert({ conversions, inner }: CustomShape, data: unknown): unknown {
    let converted: unknown;
    try {
      converted = conversions.encode(data);
    } catch (thrown) {
      throw this.callbackThrew(thrown);
    }
    if (converted === undefined) this.checkUndefined(inner, "put optional outside custom");
    return converted;
  }

  private callbackThrew(thrown: unknown): unknown {
    checkStack(thrown, () => this.walk.place());
    return this.misfit("invalid-value", (place) => callbackError(place, thrown));
  }

  private check(shape: CheckedShape, data: unknown): void {
    const issues = checkValue(shape, data);
    if (issues === undefined) return;
    if ("thrown" in issues) throw this.callbackThrew(issues.thrown);
    throw this.misfit("invalid-value", (place) =>
      schemaError(
        issues.map((issue) => ({ ...issue, ...place, path: [...place.path, ...issue.path] })),
      ),
    );
  }
}
