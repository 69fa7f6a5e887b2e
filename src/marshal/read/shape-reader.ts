import { defineMember } from "../../data/built-ins";
import { listPlainMembers } from "../../data/to-native";
import { missingKey } from "../../errors/data-errors";
import { LARGEST_MAP, LONGEST_ARRAY, tooLarge } from "../../errors/limits";
import { JSONKindException } from "../../errors/exceptions";
import type { Path, Place, Step } from "../../errors/place";
import { formatPath, quote } from "../../errors/wording";
import { listElements, listMembers, type MemberList } from "../../node/child-lists";
import { childOf, follow } from "../../node/children";
import { EditCheck } from "../../node/edits";
import { nodeAt, type Node } from "../../node/node";
import { DocumentBytes } from "../../tape/byte-view";
import { endAt, isContainerTag, startAt } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { pathTo } from "../../tape/locate";
import { refInAnyOf } from "../shape/any-of";
import {
  callbackError,
  checkStack,
  checkValue,
  schemaError,
  type WireIssue,
} from "../shape/callbacks";
import { Refusal } from "../shape/refusal";
import { wrongLength } from "../shape/scalar-forms";
import {
  demandedLength,
  elementShape,
  isScalar,
  layerOf,
  resolve,
  variantOf,
  type CheckedShape,
  type ContainerShape,
  type CustomShape,
  type ListShape,
  type ObjectShape,
  type OptionalShape,
  type RecordShape,
  type ScalarShape,
  type Shape,
  type UnionShape,
} from "../shape/shape";
import { decoderFor } from "./decoders";
import { ABSENT, Decoding, DEFERRED, type Decoded } from "./decoding";
import { makeFallback } from "./fallbacks";
import type { Complaint } from "./faults";
import { ChoiceReader } from "./read-choices";
import { RefReader } from "./read-refs";
import { readScalar } from "./read-scalar";
import { FAILED, Reading, type OnContainerCreated, type ReadSettings } from "./reading";

/** Runs the decoder of a shape on a parsed node in which nothing has been edited. */
export function decodeNode(shape: Shape, { source, slot }: Node, bytes: DocumentBytes): Decoding {
  const { text, tape } = source!;
  const decode = decoderFor(shape, endAt(tape, slot) - startAt(tape, slot));
  const room = bytes.load(source!, slot);
  return new Decoding(text, tape, room, -bytes.start).run(decode, slot);
}

/** The interpreter: it reads any node by any shape, and finds every fault. It hands what it can to a decoder. */
export class ShapeReader extends Reading {
  /** False inside a value on which a decoder gave up: it would do so again at each level. */
  mayDecode = true;
  private edits: EditCheck | undefined = undefined;
  private refs: RefReader | undefined = undefined;
  private choices: ChoiceReader | undefined = undefined;
  /** The outermost value whose deferred parts are being read. The walk's path ends there. */
  private outermost: { readonly path: Path; readonly depthInDocument: number } | undefined =
    undefined;

  constructor(
    private readonly root: Node,
    settings: ReadSettings,
    readonly bytes = new DocumentBytes(),
  ) {
    super(settings);
  }

  // Data may nest as deep as the stack allows, so the way from one level to the next has few frames.
  read(shape: Shape, node: Node, onCreated?: OnContainerCreated, isNew = false): unknown {
    while (shape.kind === "lazy" || shape.kind === "optional" || shape.kind === "nullable") {
      if (shape.kind === "nullable" && node.tag === Tag.Null) return null;
      shape = shape.kind === "lazy" ? resolve(shape) : shape.inner;
    }
    const attempts = this.choices?.attempts;
    if (attempts) attempts.work++;
    if (isScalar(shape)) return this.readScalar(shape, node);
    if (attempts && !isNew && attempts.isShared(shape)) {
      return this.choices!.once(shape, node, (this.edits ??= new EditCheck()).isUnedited(node));
    }
    switch (shape.kind) {
      case "json":
        this.progress += 2;
        return this.settings.keepsNodes ? this.ownNode(node) : node;
      case "ref":
        if (attempts) throw refInAnyOf();
        return (this.refs ??= new RefReader(this)).read(shape, node, onCreated);
      case "anyOf":
        return (this.choices ??= new ChoiceReader(this)).read(shape, node, onCreated);
      case "custom":
        return this.convert(shape, node, this.read(shape.inner, node));
      case "checked":
        return this.check(shape, node, this.read(shape.inner, node, onCreated));
    }
    const { mayDecode } = this;
    const decoded = mayDecode ? this.decode(shape, node, onCreated) : undefined;
    if (decoded) return decoded.deferred ? this.finish(node, decoded) : decoded.value;
    let value: unknown;
    if (shape.kind === "object") value = this.readObject(shape, node, onCreated);
    else if (shape.kind === "union") value = this.readUnion(shape, node, onCreated);
    else if (shape.kind === "record") value = this.readRecord(shape, node, onCreated);
    else value = this.readList(shape, node, onCreated);
    this.mayDecode = mayDecode;
    return value;
  }

  /** Reads what a decoder has deferred inside `node`. */
  finish(node: Node, decoded: Decoded): unknown {
    const outer = this.outermost;
    if (!outer && this.settings.keepsNodes) {
      const depthInDocument = pathTo(node.source!, node.slot).length;
      this.outermost = { path: this.walk.path, depthInDocument };
    }
    for (let i = 0; i < decoded.deferred!.length && !this.hasEnoughFaults; i++) {
      const part = decoded.deferred![i]!;
      const item =
        part.slot === ABSENT
          ? readFallback(part.shape as OptionalShape, this.settings.redact)
          : this.read(part.shape, nodeAt(node, part.slot));
      if (item === FAILED) decoded.value = FAILED;
      else (part.holder as Record<Step, unknown>)[part.step] = item;
    }
    this.outermost = outer;
    return decoded.value;
  }

  /** Gives nothing if the interpreter must read the container itself. */
  private decode(
    shape: ContainerShape,
    node: Node,
    onCreated: OnContainerCreated | undefined,
  ): Decoded | undefined {
    if (shape.kind === "set" || shape.kind === "map" || this.choices?.attempts) return undefined;
    if (!isContainerTag(node.tag) || !(this.edits ??= new EditCheck()).isUnedited(node)) return;
    const decoded = decodeNode(shape, node, this.bytes);
    this.mayDecode = decoded.value !== undefined;
    if (decoded.value === undefined || decoded.value === DEFERRED) return undefined;
    onCreated?.(decoded.value as object);
    return decoded;
  }

  private readScalar(shape: ScalarShape, node: Node): unknown {
    const mayBeRounded = this.settings.mayBeRounded?.has(node) ?? false;
    let value: unknown;
    try {
      value = readScalar(shape, node, mayBeRounded, this.locatorOf(node));
    } catch (error) {
      return this.caught(node, error);
    }
    if (value instanceof Refusal) return this.refuse(node, value);
    this.progress += 2;
    return value;
  }

  /** The node that the caller's tree has at this place. `node` may have been made only for the reading. */
  private ownNode(node: Node): Node {
    const { outermost } = this;
    const path = outermost
      ? [...outermost.path, ...pathTo(node.source!, node.slot).slice(outermost.depthInDocument)]
      : this.walk.path;
    return follow(this.root, path, false) ?? node;
  }

  private readList(shape: ListShape, node: Node, onCreated?: OnContainerCreated): unknown {
    if (shape.kind === "tuple" && node.tag === Tag.Object) {
      const tuple = Array.from(shape.elements, () => undefined);
      onCreated?.(tuple);
      const fields = this.readObject(shape.asObject, node);
      return fields === FAILED ? FAILED : Object.assign(tuple, fields);
    }
    if (node.tag !== Tag.Array) return this.wrongType(shape, node);
    const elements = listElements(node);
    const { length } = elements;
    const demanded = demandedLength(shape) ?? length;
    if (length !== demanded) return this.refuse(node, wrongLength(demanded, length));
    const collection = shape.kind === "set" ? new Set() : shape.kind === "map" && new Map();
    const most = collection ? LARGEST_MAP : LONGEST_ARRAY;
    if (length > most) return this.fail(node, (place) => tooLarge(place, `${most} elements`));

    const items = new Array<unknown>(length);
    onCreated?.(collection || items);
    let hasFailed = false;
    this.enter(node);
    for (let i = 0; i < length && !(hasFailed && this.hasEnoughFaults); i++) {
      this.walk.step = i;
      const item = this.read(elementShape(shape, i), elements.at(i));
      if (item === FAILED) hasFailed = true;
      else items[i] = item;
    }
    this.leave();
    if (hasFailed) return FAILED;
    return collection ? this.fill(collection, items, node) : items;
  }

  private fill(
    collection: Set<unknown> | Map<unknown, unknown>,
    items: unknown[],
    node: Node,
  ): object {
    for (const item of items) {
      const [key, value] = collection instanceof Map ? (item as unknown[]) : [item];
      this.admit(key, node);
      if (collection instanceof Map) collection.set(key, value);
      else collection.add(key);
    }
    return collection;
  }

  private readRecord(shape: RecordShape, node: Node, onCreated?: OnContainerCreated): unknown {
    if (node.tag !== Tag.Object) return this.wrongType(shape, node);
    const members = listPlainMembers(node, this.walk);
    for (const key of members.keys) this.admit(key, node);
    const record = {};
    onCreated?.(record);
    let hasFailed = false;
    this.enter(node);
    for (let i = 0; i < members.length && !(hasFailed && this.hasEnoughFaults); i++) {
      const key = (this.walk.step = members.keys[i]!);
      const value = this.read(shape.value, members.at(i));
      if (value === FAILED) hasFailed = true;
      else defineMember(record, key, value);
    }
    this.leave();
    return hasFailed ? FAILED : record;
  }

  private readUnion(shape: UnionShape, node: Node, onCreated?: OnContainerCreated): unknown {
    if (node.tag !== Tag.Object) return this.wrongType(shape, node);
    const members = listMembers(node);
    const { wireKey } = shape.tag;
    const index = members.keys.indexOf(wireKey);
    if (index < 0) return this.lacks(node, wireKey, members.keys);
    const { progress } = this;
    this.enter(node);
    this.walk.step = wireKey;
    const tag = this.readScalar(shape.tag.shape, members.at(index));
    this.leave();
    this.progress = progress;
    if (tag === FAILED) return FAILED;
    return this.readObject(variantOf(shape, tag as string), node, onCreated, members);
  }

  /** The result has its keys in the order of the text, then the fallbacks, and then the rest. */
  private readObject(
    shape: ObjectShape,
    node: Node,
    onCreated?: OnContainerCreated,
    members?: MemberList<Node>,
  ): unknown {
    if (node.tag !== Tag.Object) return this.wrongType(shape, node);
    const { rest } = shape;
    members = rest ? listPlainMembers(node, this.walk) : (members ?? listMembers(node));
    if (rest) for (const key of members.keys) this.admit(key, node);
    const object: object = shape.create();
    const others = rest && {};
    onCreated?.(object);
    let met = 0;
    let hasFailed = false;
    this.enter(node);
    for (let i = 0; i < members.length && !(hasFailed && this.hasEnoughFaults); i++) {
      const key = (this.walk.step = members.keys[i]!);
      const field = shape.byWireKey.get(key);
      if (field || rest) {
        const value = this.read((field ?? rest!).shape, members.at(i));
        if (value === FAILED) hasFailed = true;
        else defineMember(field ? object : others!, field ? field.property : key, value);
        if (field) met++;
      } else if (shape.refusesUnknown) {
        this.fail(members.at(i), (place) => unknownKey(place, key));
        hasFailed = true;
      }
    }
    this.leave();
    if (met < shape.fields.length && !this.fillGaps(shape, node, members, object, hasFailed)) {
      return FAILED;
    }
    if (rest) defineMember(object, rest.property, others);
    return hasFailed ? FAILED : object;
  }

  /** Gives false if the object has a fault. Missing keys are noted past the limit, since they sort first. */
  private fillGaps(
    { fields, byWireKey }: ObjectShape,
    node: Node,
    members: MemberList<Node>,
    object: object,
    hasFailed: boolean,
  ): boolean {
    for (const { property, wireKey, shape } of fields) {
      if (Object.hasOwn(object, property)) continue;
      if (hasFailed && members.keys.includes(wireKey)) continue;
      const optional = layerOf(shape, "optional");
      if (!optional) {
        this.lacks(node, wireKey, members.keys, byWireKey);
        hasFailed = true;
      } else if (optional.fallback !== undefined && !hasFailed) {
        defineMember(object, property, readFallback(optional, this.settings.redact));
      }
    }
    return !hasFailed;
  }

  /** The message suggests one of `keys`, the object's own, unless `declared` has it. */
  private lacks(
    node: Node,
    key: string,
    keys: readonly string[],
    declared?: ReadonlyMap<string, unknown>,
  ): typeof FAILED {
    const others = (): string[] => keys.filter((other) => !declared?.has(other));
    return this.fail(node, (place) => missingKey(place, key, { others: others() }), {
      missingKey: key,
    });
  }

  private convert({ conversions }: CustomShape, node: Node, wire: unknown): unknown {
    if (wire === FAILED) return FAILED;
    try {
      return conversions.decode(wire);
    } catch (thrown) {
      return this.callbackThrew(node, thrown);
    }
  }

  private callbackThrew(node: Node, thrown: unknown): typeof FAILED {
    checkStack(thrown, this.locatorOf(node));
    return this.fail(node, (place) => callbackError(place, thrown));
  }

  private check(shape: CheckedShape, node: Node, value: unknown): unknown {
    const issues = value === FAILED ? undefined : checkValue(shape, value);
    if (issues === undefined) return value;
    if ("thrown" in issues) return this.callbackThrew(node, issues.thrown);
    const { path } = this.walk;
    const complaints = (): Complaint[] => issues.map((issue) => this.locate(issue, node, path));
    return this.fail(node, () => schemaError(complaints().map(({ issue }) => issue)), {
      complaints,
    });
  }

  /** The position is that of the last value on the issue's path that exists. `path` leads to `node`. */
  private locate(issue: WireIssue, node: Node, path: Path): Complaint {
    let reached = 0;
    for (const step of issue.path) {
      const child = childOf(node, step);
      if (child === undefined) break;
      node = child;
      reached++;
    }
    const place = this.placeOf(node, [...path, ...issue.path.slice(0, reached)]);
    const whole = [...place.path, ...issue.path.slice(reached)];
    return { node, issue: { ...issue, ...place, path: whole } };
  }
}

/** The value of an absent member that has a fallback. */
export function readFallback(optional: OptionalShape, redact: boolean): unknown {
  return makeFallback(optional, (wire) => {
    const reader = new ShapeReader(wire, { mostFaults: 1, redact, keepsNodes: false });
    const value = reader.read(optional.inner, wire);
    if (value === FAILED) throw reader.faults[0]!.toError();
    return value;
  });
}

/** `place` is that of the member's value. The message names its object. */
function unknownKey(place: Place, key: string): JSONKindException {
  const detail = `unknown key ${quote(key)} at ${formatPath(place.path.slice(0, -1))}`;
  return new JSONKindException("unknown-key", detail, place);
}
