// A shape is what a descriptor holds: one object that says how a kind of value is read, written,
// matched and described. Each kind is in a file of its own under kinds/.
//
// A shape may come from the library's other build (ESM or CommonJS), so it is never tested with
// `instanceof`, and the symbols that it exchanges with a reader are registered ones.

import type { Step } from "../../errors/place";
import type { Node } from "../../node/node";
import type { SourceWriter } from "../../runtime/source-writer";
import { Tag } from "../../tape/layout";
import type { Decoder } from "../read/decoding";
import type { OnContainerCreated, ReadState } from "../read/read-state";
import type { WriteState } from "../write/write-state";
import { Refusal } from "./refusal";

/** A JSON Schema, as plain data. */
export type JSONSchema = Record<string, unknown>;

export type DecoderOf = (shape: Shape) => Decoder;

/** Generated code that does what a shape's `write` does. */
export type Encoder = (writing: Writing, data: unknown) => unknown;

export const enum Role {
  Scalar,
  /** An array or an object whose decoder is worth trying before the interpreter. */
  Container,
  Other,
}

/** How well an object suits one choice of an `anyOf`, from worst to best. */
export const enum Match {
  Impossible,
  Possible,
  DeclaresEveryKey,
}

/** Every kind must implement the abstract members. The others have defaults that are correct for most kinds. */
export abstract class Shape {
  constructor(
    /** The name of the kind, as messages give it. */
    readonly kind: string,
    readonly role: Role,
    /** The shapes directly inside this one. A `lazy` lists none. */
    readonly children: readonly Shape[],
    /** Everything but its children that tells this shape from others of its kind. */
    readonly settings: readonly unknown[],
  ) {}

  /** Returns the value of a node, or `FAILED` after it has told `reading` of the fault. */
  abstract read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown;
  /** Checks data, and returns the wire form that `writing.builder` makes of it. It throws if the data does not fit. */
  abstract write(writing: Writing, data: unknown): unknown;
  /** Whether `read` can accept a value with this tag. */
  abstract takesTag(tag: Tag): boolean;
  /** Whether data has the JavaScript type that `write` takes. It tells arrays from objects, but not classes apart. */
  abstract takesData(data: unknown): boolean;
  /** Names the wire form in a message, such as "an integer". */
  abstract expectedOnWire(): string;
  /** Names the JavaScript value in a message, such as "a Date". */
  abstract expectedInData(): string;
  abstract schema(context: SchemaContext): JSONSchema;

  /** Turns a path into a JavaScript value into the path on the wire. The result ends where the two forms differ. */
  wirePath(_value: unknown, _steps: readonly Step[]): Step[] {
    return [];
  }

  matchObject(object: ObjectAtHand): Match {
    return object.isWire && !this.takesTag(Tag.Object) ? Match.Impossible : Match.DeclaresEveryKey;
  }

  /** The shapes to which this one passes its JavaScript value unchanged. */
  layers(): readonly Shape[] {
    return [];
  }

  /** Returns the shape that a `lazy` stands for, which may run user code. Any other shape returns itself. */
  resolve(): Shape {
    return this;
  }

  // The next two return the shape that would do all the work for this value. The interpreter goes
  // straight there, which saves stack, and so lets data nest deeper.

  shapeForNode(_node: Node): Shape {
    return this;
  }

  shapeForData(_writing: Writing, _data: unknown): Shape {
    return this;
  }

  // The next four are fast paths. By default each leaves the value to `read` or `write`.

  /** Makes the function that reads this shape straight from a tape. `isHot` allows generated code. */
  decoder(_decoderOf: DecoderOf, _isHot: boolean): Decoder {
    return (decoding, slot) => decoding.defer(this, slot);
  }

  /**
   * Adds lines to a generated decoder that set `value` from the entry at `slot`, and step past it.
   * `callDecoder` adds the lines that do so by a call of a shape's decoder.
   */
  inlineDecoder(_source: SourceWriter, callDecoder: (shape: Shape) => void): void {
    callDecoder(this);
  }

  /** Generates this shape's encoder, if its kind has one. */
  encoder(): Encoder | undefined {
    return undefined;
  }

  /**
   * Returns an expression for a generated encoder, which gives the wire form of `value`. That stands
   * at `step` of its container. The expression `otherwise` hands an unusual value to the interpreter.
   */
  inlineEncoder(_source: SourceWriter, otherwise: string, _step: string): string {
    return otherwise;
  }

  wrongWireType(note?: string): Refusal {
    return new Refusal("wrong-type", this.expectedOnWire(), note);
  }

  wrongDataType(): Refusal {
    return new Refusal("wrong-type", this.expectedInData());
  }
}

/** The interpreter that reads, as a shape sees it. */
export interface Reading extends ReadState {
  /** Reads a value inside the one in hand. Use it rather than the child's own `read`. */
  read(shape: Shape, node: Node, onCreated?: OnContainerCreated): unknown;
  /** Reads by the first choice that fits. If none does, the fault is `refusal`, or else that of the one that got furthest. */
  readFirstFit(choices: readonly Shape[], node: Node, refusal: () => Refusal | undefined): unknown;
  /** Returns the node to hand to the caller for one that is being read. */
  keptNode(node: Node): Node;
}

/** The interpreter that writes, as a shape sees it. */
export interface Writing extends WriteState {
  /** Writes a value inside the one in hand. Use it rather than the child's own `write`. `isHandedBack` rules out an encoder. */
  write(shape: Shape, data: unknown, isHandedBack?: boolean): unknown;
  /** As `readFirstFit`. `refusal` is told whether every choice refused the data for its type alone. */
  writeFirstFit(
    choices: readonly Shape[],
    data: unknown,
    refusal: (isWrongType: boolean) => Refusal | undefined,
  ): unknown;
}

/** The JSON Schema that is being made, as a shape sees it. */
export interface SchemaContext {
  /** Returns the schema of an array with exactly these items. */
  tupleOf(items: JSONSchema[]): JSONSchema;
  /** Returns a `$ref` to the definition of what a `lazy` gives. Those with one `identity` share it. */
  referTo(lazy: Shape, identity: unknown): JSONSchema;
}

export interface Field {
  readonly property: string;
  readonly wireKey: string;
  readonly shape: Shape;
}

/** What an `object` declares. */
export interface ObjectLayout {
  /** In declared order. */
  readonly fields: readonly Field[];
  readonly byWireKey: ReadonlyMap<string, Field>;
  /** The property that holds the undeclared members, and the shape of each. */
  readonly rest: { readonly property: string; readonly shape: Shape } | undefined;
  readonly refusesUnknown: boolean;
  /** The prototype of the objects that are read. */
  readonly prototype: object;
  /** Makes an empty object with that prototype. */
  readonly create: () => Record<string, unknown>;
}

/** The object for which an `anyOf` is choosing: a node when reading, and data when writing. */
export interface ObjectAtHand {
  readonly isWire: boolean;
  /** Whether `layout` has a place for every member of the object. */
  isDeclaredBy(layout: ObjectLayout): boolean;
  /** Whether the object has this field, which is a literal, with another value. */
  contradicts(field: Field): boolean;
  /** Returns the field's value, if that is a string. */
  stringAt(field: Field): string | undefined;
}
