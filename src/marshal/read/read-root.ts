// The ways into a reading: from text, from a node, and from data that someone else has parsed.

import { isPlainObject } from "../../data/built-ins";
import { unsupportedValue } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import { asTooDeep } from "../../errors/limits";
import { foundItem } from "../../errors/wording";
import { LENT_TEXT, lendTape } from "../../kernel/kernel";
import { isUnvisited } from "../../node/edits";
import { isNode, type Node } from "../../node/node";
import { Walk } from "../../node/walk";
import { isDecimal, numeralOfDecimal } from "../../number/exact";
import { parseText } from "../../parse/parse-input";
import type { Rules } from "../../parse/parse-options";
import { storeTape, type StoredTape } from "../../tape/builder";
import { DocumentBytes } from "../../tape/byte-view";
import { isContainerTag, tagOfNumeral } from "../../tape/cursor";
import { Document } from "../../tape/document";
import { Tag } from "../../tape/layout";
import { JSONValue, rootOf } from "../../value/json-value";
import type { Shape } from "../shape/shape";
import { decoderFor } from "./decoders";
import { ABSENT, Decoding, DEFERRED, runDecoder, type Deferred } from "./decoding";
import { issuesOf, type Fault, type Issue } from "./faults";
import { FAILED, type ReadSettings } from "./reading";
import { decodeNode, ShapeReader } from "./shape-reader";

/** The result of a reading that found faults. Any other result is the value. */
export class Failure {
  constructor(readonly faults: readonly Fault[]) {}

  static of(error: unknown): Failure {
    if (!(error instanceof JSONException)) throw error;
    return new Failure([faultOf(error)]);
  }

  toIssues(most: number): Issue[] {
    return issuesOf(this.faults, most);
  }
}

function faultOf(error: JSONException): Fault {
  return { node: undefined, progress: 0, toError: () => error };
}

/** The value, or else it throws for the first fault. */
export function valueOf(result: unknown): unknown {
  if (result instanceof Failure) throw result.faults[0]!.toError();
  return result;
}

/**
 * The value of a text, or a {@link Failure}.
 *
 * @throws What `parseJSON` throws.
 */
export function readText(shape: Shape, text: string, rules: Rules, mostFaults: number): unknown {
  const decode = decoderFor(shape, text.length);
  let kept: StoredTape | undefined;
  let deferred: Deferred[] | undefined;
  let moved = 0;
  const value = lendTape(text, rules, (lent) => {
    const decoding = new Decoding(text, lent.words, lent, LENT_TEXT);
    const decoded = runDecoder(decode, decoding, lent.root);
    if (decoded !== undefined && decoding.deferred === undefined) return decoded;
    kept = storeTape(lent.words, lent.root);
    moved = kept.root - lent.root;
    deferred = decoding.deferred;
    return decoded;
  });
  if (value !== undefined && kept === undefined) return value;

  const settings = { mostFaults, redact: rules.redact, keepsNodes: false };
  if (kept === undefined) return readNode(shape, rootOf(parseText(text, rules)), settings);
  const root = rootOf(new Document(text, kept, rules, undefined));
  for (const each of deferred ?? []) if (each.slot !== ABSENT) each.slot += moved;
  return interpret(shape, new ShapeReader(root, settings), root, value, deferred);
}

/** The value of a node, or a {@link Failure}. */
export function readNode(shape: Shape, root: Node, settings: ReadSettings): unknown {
  const bytes = new DocumentBytes();
  let value: unknown = DEFERRED;
  let deferred: Deferred[] | undefined;
  if (isContainerTag(root.tag) && isUnvisited(root)) {
    [value, deferred] = decodeNode(shape, root, bytes);
    if (value !== undefined && deferred === undefined) {
      bytes.close();
      return value;
    }
  }
  return interpret(shape, new ShapeReader(root, settings, bytes), root, value, deferred);
}

/** Goes on from what a decoder gave for the root: a value with parts deferred, `DEFERRED`, or `undefined`. */
function interpret(
  shape: Shape,
  reader: ShapeReader,
  root: Node,
  decoded: unknown,
  deferred: readonly Deferred[] | undefined,
): unknown {
  reader.mayDecode = decoded !== undefined;
  try {
    const isBegun = decoded !== undefined && decoded !== DEFERRED;
    const value = isBegun ? reader.finish(root, decoded, deferred!) : reader.read(shape, root);
    return value === FAILED ? new Failure(reader.faults) : value;
  } catch (thrown) {
    // A cycle or a limit ends the reading.
    const { faults } = Failure.of(asTooDeep(thrown, () => reader.placeOf(root, [])));
    return new Failure([...reader.faults, ...faults]);
  } finally {
    reader.bytes.close();
  }
}

/** The value of data as `JSON.parse` or `native.parse` gives it, or a {@link Failure}. */
export function readParsed(shape: Shape, data: unknown, mostFaults: number): unknown {
  const mayBeRounded = new Set<Node>();
  let root: Node;
  try {
    root = toNode(data, mayBeRounded);
  } catch (error) {
    return Failure.of(error);
  }
  return readNode(shape, root, { mostFaults, redact: false, keepsNodes: true, mayBeRounded });
}

/** Unlike `new JSONValue`, it converts nothing: a `Date` or a `Map` is not what a parser gives. */
function toNode(data: unknown, mayBeRounded: Set<Node>): Node {
  const maker: Node = new JSONValue();
  const walk = new Walk();

  function build(item: unknown): Node {
    if (typeof item === "string") return maker.make(Tag.String, item);
    if (typeof item === "boolean") return maker.make(item ? Tag.True : Tag.False, undefined);
    if (item === null) return maker.make(Tag.Null, undefined);
    if (typeof item === "bigint") return maker.make(Tag.Integer, item);
    if (typeof item === "number" && Number.isFinite(item)) return buildNumber(item);
    if (Array.isArray(item)) return buildArray(item);
    if (typeof item === "object" && isPlainObject(item)) return buildObject(item);
    if (isNode(item)) return item;
    if (!isDecimal(item) || !item.isFinite()) throw unsupportedValue(walk.place(), foundItem(item));
    const numeral = numeralOfDecimal(item);
    return maker.make(tagOfNumeral(numeral), numeral);
  }

  function buildNumber(number: number): Node {
    if (Object.is(number, -0)) return maker.make(Tag.Integer, "-0");
    const node = maker.make(tagOfNumeral(number), number);
    if (Math.abs(number) > Number.MAX_SAFE_INTEGER) mayBeRounded.add(node);
    return node;
  }

  function buildArray(items: readonly unknown[]): Node {
    const elements: Node[] = [];
    walk.enter(items);
    for (let i = 0; i < items.length; i++) elements.push(build(items[(walk.step = i)]));
    walk.leave();
    return maker.make(Tag.Array, elements);
  }

  function buildObject(object: object): Node {
    const members = new Map<string, Node>();
    walk.enter(object);
    for (const [key, item] of Object.entries(object)) {
      walk.step = key;
      if (item !== undefined) members.set(key, build(item));
    }
    walk.leave();
    return maker.make(Tag.Object, members);
  }

  return walk.run(() => build(data));
}
