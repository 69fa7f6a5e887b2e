// A codec is what a descriptor holds: one object that says how a kind of value is read, written,
// matched and described. Each kind has its own file under kinds/.
//
// A codec may come from the library's other build (ESM or CommonJS), so it is never tested with
// `instanceof`, and the symbols that it exchanges with an interpreter are registered ones.

import type { JSONException } from "../../errors/exceptions";
import type { Place, Step } from "../../errors/place";
import type { Node } from "../../node/node";
import type { Ancestors, Walk } from "../../node/walk";
import type { Numeral } from "../../number/numeral";
import type { SourceWriter } from "../../runtime/codegen";
import { Tag } from "../../tape/layout";
import type { Style } from "../../write/write-options";
import type { Decoding } from "../read/decoding";
import type { OnContainerCreated, ReadState } from "../read/read-state";
import { Refusal } from "./refusal";

/** Tells the interpreters what to do around a codec's `read` and `write`. */
export const enum Role {
  /** So cheap that `anyOf` never remembers its result. */
  Scalar,
  Wrapper,
  /** Runs user code, so `anyOf` always remembers its result. */
  Callback,
  /** A `Set` or a `Map`. For this role and the next, writing looks for cycles. */
  Collection,
  /** An array or an object, for which a decoder is tried first. */
  Container,
}

/** Every kind must implement the abstract members. The others have defaults that suit most kinds. */
export abstract class Codec {
  /** Whether there is a `lazy` inside. Only then can a codec come back to itself. */
  readonly mayRecur: boolean;

  constructor(
    /** The name of the kind, as messages give it. */
    readonly kind: string,
    readonly role: Role,
    /** The codecs directly inside this one. A `lazy` lists none. */
    readonly children: readonly Codec[],
    /** Everything but its children that tells this codec from others of its kind. */
    readonly settings: readonly unknown[],
  ) {
    this.mayRecur = kind === "lazy" || children.some((child) => child.mayRecur);
  }

  /** Returns the value of a node, or `FAILED` after it has told `reading` of the fault. */
  abstract read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown;
  /** Checks data, and gives its wire form to `writing`. It throws if the data does not fit. */
  abstract write(writing: Writing, data: unknown): void;
  /** Whether `read` can accept a value with this tag. */
  abstract takesTag(tag: Tag): boolean;
  /** Whether data has the JavaScript type that `write` takes. It does not tell classes apart. */
  abstract takesData(data: unknown): boolean;
  /** Names the wire form in a message, such as "an integer". */
  abstract expectedOnWire(): string;
  /** Names the JavaScript value in a message, such as "a Date". */
  abstract expectedInData(): string;
  /** Describes the wire form in draft 2020-12, with any `format` beside its pattern. schema/targets.ts adapts that. */
  abstract schema(context: SchemaContext): JSONSchema;

  /** Whether the JavaScript value is the wire form itself, provided that the same holds for the children. */
  isSameOnWire(): boolean {
    return false;
  }

  /** Whether this codec itself reads a number as a `Decimal`, and so minds every digit. */
  readsDecimals(): boolean {
    return false;
  }

  /** Turns a path into a JavaScript value into the path on the wire. The result ends where the two forms differ. */
  wirePath(_value: unknown, _steps: readonly Step[]): Step[] {
    return [];
  }

  /** For a choice of an `anyOf`: a lower bound of its loss on an object, or `Infinity` if it cannot fit. */
  leastLoss(object: ObjectAtHand): number {
    return object.isWire && !this.takesTag(Tag.Object) ? Infinity : 0;
  }

  /** Returns how `drafts` builds a container with this tag. With `undefined`, it waits until the value is whole. */
  asDraftContainer(_tag: Tag): DraftContainer | undefined {
    return undefined;
  }

  /** The codecs to which this one passes its JavaScript value unchanged. */
  layers(): readonly Codec[] {
    return [];
  }

  /** Returns the codec that a `lazy` stands for, which may run user code. Any other returns itself. */
  resolve(): Codec {
    return this;
  }

  // The next two return the codec that would do all the work for this value. The interpreter goes
  // straight there, which saves stack, and so lets data nest deeper.

  codecForNode(_node: Node): Codec {
    return this;
  }

  codecForData(_writing: Writing, _data: unknown): Codec {
    return this;
  }

  // The next two are fast paths. By default each leaves the value to `read`.

  /** Makes the function that reads this codec's values straight from a tape. `isHot` allows generated code. */
  decoder(_decoderOf: DecoderOf, _isHot: boolean): Decoder {
    return (decoding, slot) => decoding.defer(this, slot);
  }

  /**
   * Adds lines to a generated decoder that set `value` from the entry at `slot`, and step past it.
   * `callDecoder` adds the lines that do so by calling a codec's decoder.
   */
  inlineDecoder(_source: SourceWriter, callDecoder: (codec: Codec) => void): void {
    callDecoder(this);
  }

  wrongWireType(): Refusal {
    return new Refusal("wrong-type", this.expectedOnWire());
  }

  wrongDataType(): Refusal {
    return new Refusal("wrong-type", this.expectedInData());
  }
}

/** Returns the value at `slot`, or `DEFERRED`, or `undefined` to give up. */
export type Decoder = (decoding: Decoding<Codec>, slot: number) => unknown;
export type DecoderOf = (codec: Codec) => Decoder;

/** The interpreter that reads, as a codec sees it. */
export interface Reading extends ReadState {
  /** Reads a value inside the one in hand. Use it rather than the child's own `read`. */
  read(codec: Codec, node: Node, onCreated?: OnContainerCreated): unknown;
  /** Reads by the best choice that fits. If none does, the fault is `refusal`, or else that of the one that got furthest. */
  readBestFit(candidates: Candidates, node: Node, refusal: () => Refusal | undefined): unknown;
  /** Returns the node to hand to the caller for one that is being read. */
  keptNode(node: Node): Node;
}

/** A bare number or bigint is an integer. */
export type WireScalar =
  | string
  | boolean
  | null
  | number
  | bigint
  | { readonly numeral: Numeral; readonly isFloat: boolean };

/** Where a value stands in a tree. The root has no position. */
export interface Position {
  /** It becomes a node when it ends. */
  readonly container: { readonly children: Node[] | Map<string, Node>; traits: number };
  readonly key: string;
  readonly depth: number;
  /** The position of the container. */
  readonly outer: Position | undefined;
}

/** One call that writes, as a codec sees it. write/writing.ts explains the members. */
export interface Writing {
  readonly style: Style;
  readonly walk: Walk;
  readonly isChoosing: boolean;
  progress: number;
  loss: number;
  open: Map<object, Ancestors> | undefined;
  refs: unknown;
  write(codec: Codec, data: unknown): void;
  writeBestFit(
    candidates: Candidates,
    data: unknown,
    refuse: (isWrongType: boolean) => Refusal | undefined,
  ): void;
  writeTable?(container: Codec, data: object, length: number): boolean;
  scalar(wire: WireScalar): void;
  node(node: Node): void;
  begin(isObject: boolean): void;
  beginElement(index: number): void;
  beginMember(key: string): void;
  end(isObject: boolean): void;
  orderOf(keys: readonly string[]): readonly number[] | undefined;
  leaveOut(value: unknown): void;
  track(codec: object, data: unknown): Ancestors;
  position?(): Position | undefined;
  keepAfter?(earlier: Position | undefined): void;
  fault(code: JSONException["code"], errorAt: (place: Place) => JSONException): unknown;
  refuse(refusal: Refusal, data: unknown): unknown;
  notAMember(note: string): unknown;
}

/** Gives the node of a value. For a stream that takes a parse, so call it only to report a fault. */
export type GetNode = () => Node;

/** Where a child goes in a draft. Without a `property`, it keeps its key or index. */
export interface DraftChild {
  readonly codec: Codec;
  readonly property?: string;
}

/** A codec whose children `drafts` reads one by one, as they arrive. It notes faults as `read` does. */
export interface DraftContainer {
  /** Returns `undefined` for an undeclared member. */
  childAt(step: Step): DraftChild | undefined;
  /** Returns the codec of an undeclared member that has ended, if it is to be kept. It notes a fault for one that is refused. */
  codecOfUndeclared?(reading: Reading, key: string, getNode: GetNode): Codec | undefined;
  /** Checks and completes `data`, which has ended. `others` has the undeclared members. Returns whether it may have changed. */
  endDraft(reading: Reading, data: object, others: object | undefined, getNode: GetNode): boolean;
}

/** A JSON Schema, as plain data. */
export type JSONSchema = Record<string, unknown>;

/** The JSON Schema that is being made, as a codec sees it. */
export interface SchemaContext {
  /** Whether the schema describes an API. One of the two drafts is what a server enforces, so it must refuse no good value. */
  readonly isOpenAPI: boolean;
  /** Returns the schema of a codec inside the one in hand. Use it rather than the child's own `schema`. */
  schemaOf(codec: Codec): JSONSchema;
  /** Like `schemaOf`, for a place where the value may be absent: a fallback is the `default`. */
  schemaOfMember(codec: Codec): JSONSchema;
  /**
   * Returns a `$ref` to a definition, whose schema `make` gives later. Calls that have one of their
   * `identities` in common share it. Without an `id`, it is named after its content.
   */
  define(
    identities: readonly unknown[],
    id: string | undefined,
    make: () => JSONSchema,
  ): JSONSchema;
}

export interface Field {
  readonly property: string;
  readonly wireKey: string;
  readonly codec: Codec;
}

/** What an `object` declares. */
export interface ObjectLayout {
  /** In declared order. */
  readonly fields: readonly Field[];
  /** The property that holds the undeclared members, and the codec of each. */
  readonly rest: Omit<Field, "wireKey"> | undefined;
  /** The wire keys of the fields that `pick` or `omit` has removed, which `rest` does not take. */
  readonly removedKeys: ReadonlySet<string>;
  readonly refusesUnknown: boolean;
  /** The prototype of the objects that are read. */
  readonly prototype: object;
  /** Makes the wire key of a field that `extend` adds. */
  readonly rename?: ((property: string) => string) | undefined;
}

/** A layout, with the tables by which its keys are looked up. */
export interface IndexedLayout extends ObjectLayout {
  readonly byWireKey: ReadonlyMap<string, Field>;
  /** Those of the fields and of the rest. */
  readonly properties: ReadonlySet<string>;
}

/** The choices of an `anyOf` that may fit a value, in their order, and a lower bound of the loss of each. */
export interface Candidates {
  readonly choices: readonly Codec[];
  readonly leastLosses: readonly number[];
}

/** The object for which an `anyOf` is choosing: a node when reading, and data when writing. */
export interface ObjectAtHand {
  readonly isWire: boolean;
  /** Counts the object's own members for which `layout` has no place. */
  countUndeclared(layout: IndexedLayout): number;
  /** Whether this field is a literal, and the object has it with another value. */
  contradicts(field: Field): boolean;
  /** Returns the field's value, if that is a string. */
  stringAt(field: Field): string | undefined;
}
