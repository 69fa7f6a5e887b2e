import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Decimal } from "decimal.js";
import { STRINGIFY_POLICY, toPolicy, type Data, type NativeOptions } from "../data/native-options";
import { toNative } from "../data/to-native";
import { checkType, wrongArgument } from "../errors/arguments";
import { kindError } from "../errors/data-errors";
import type { JSONLocation, Path, Step } from "../errors/place";
import {
  checkStep,
  childOf,
  lengthOf,
  openElements,
  openMembers,
  storeChild,
} from "../node/children";
import { cannotFollow, follow, followOptional, noSuchChild } from "../node/follow";
import { areEqualNodes } from "../node/deep";
import {
  bigIntOf,
  decimalOf,
  describeNode,
  doubleOf,
  safeIntegerOf,
  stringOf,
  typeOf,
  wrongNumberType,
  wrongType,
} from "../node/getters";
import type { JSONType } from "../node/json-type";
import {
  hasNodeBrand,
  isOrdered,
  NODE_BRAND,
  placedDocumentOf,
  placeOf,
  spreadNode,
  TAG,
  Trait,
  traitsOf,
  type Node,
} from "../node/node";
import { isDecimal, numeralOfDecimal } from "../number/exact";
import { expandFlags, type JSONOptions } from "../parse/parse-options";
import { VERSION } from "../runtime/version";
import {
  isBooleanTag,
  isContainerTag,
  isIntegerTag,
  isNumberTag,
  ROOT,
  tagAt,
  tagOfNumeral,
} from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { locate, spanOf, type Span } from "../tape/locate";
import { toStyle, type WriteOptions } from "../write/write-options";
import { Writer } from "../write/writer";
import { cloneNode } from "./copy";
import { fromData } from "./from-data";
import { deletePath, hasPath, setPath } from "./path-edits";
import { checkElements, checkInteger, checkMembers, checkSafeInteger } from "./setter-checks";
import { applySchema } from "./standard-schema";

/** A value as a discriminated union, which a `switch` on `type` narrows. */
export type Variant =
  | { type: "null"; value: null }
  | { type: "true"; value: true }
  | { type: "false"; value: false }
  | { type: "string"; value: string }
  | { type: "integer"; value: bigint }
  | { type: "uinteger"; value: bigint }
  | { type: "bigint"; value: bigint }
  | { type: "float"; value: number }
  | { type: "array"; value: JSONValue[] }
  | { type: "object"; value: Map<string, JSONValue> };

/** Anything that makes a `T` from a value, as descriptors do. */
export interface FromJSON<T> {
  /** May throw to refuse the value. */
  fromJSON(value: JSONValue): T;
}

/** What `as` takes: a descriptor or anything else with `fromJSON`, or a synchronous Standard Schema. */
export type Target<T> = FromJSON<T> | StandardSchemaV1<unknown, T>;

// A value's fields are under symbols. `Object.keys` and `for…in` leave those out, while deep equality
// still compares them; with #private fields it would take all values as equal. An empty field holds
// null, since Vitest's `toEqual` takes no two objects as equal that have undefined under a symbol.
const CONTENT: unique symbol = /* @__PURE__ */ Symbol.for("std-json.content");
const CACHE: unique symbol = /* @__PURE__ */ Symbol.for("std-json.cache");
const DOCUMENT: unique symbol = /* @__PURE__ */ Symbol.for("std-json.document");
const SLOT: unique symbol = /* @__PURE__ */ Symbol.for("std-json.slot");
const JEST_FIELDS: unique symbol = /* @__PURE__ */ Symbol.for("@jest/serializableProperties");
const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/**
 * A JSON value of any type. A getter throws unless the value has that type, and
 * a setter replaces both the value and its type. A call that fails changes nothing.
 * An argument of the wrong JavaScript type is a `TypeError`.
 *
 * Strings and numbers are converted only when read. A parsed value keeps its
 * whole document in memory; {@link JSONValue.clone} does not.
 *
 * A string that is read keeps only a document of up to 1,024 units. In Bun and Safari it keeps one of
 * any size, since a copy costs several times as much there; the strings of `toNative()` do not.
 *
 * A value is no plain object: `structuredClone` throws, and so does writing `{ ...value }`.
 */
export class JSONValue {
  /** @internal */
  [TAG]: Tag = Tag.Null;
  /** @internal */
  [CONTENT]: unknown = null;
  /** @internal */
  [CACHE]: Node["cache"] | null = null;
  /** @internal */
  [DOCUMENT]: Document | null = null;
  /** @internal */
  [SLOT] = 0;

  /**
   * Makes a value from anything that `toJSON` can write, or null from nothing.
   * From a `JSONValue` it makes a shallow copy, which shares its container.
   *
   * @throws {@link JSONException} `unsupported-value`, `cycle` or `too-deep`.
   */
  constructor(data?: unknown) {
    // As an own property, the hook makes `structuredClone` throw, and goes with a spread copy, which it then refuses.
    // eslint-disable-next-line no-self-assign
    this.toJSON = this.toJSON;
    if (data !== undefined) this.become(fromData<JSONValue>(this, data));
  }

  /** A new empty object. */
  static get emptyObject(): JSONValue {
    return makeValue(Tag.Object, new Map(), undefined, 0);
  }

  /** A new empty object that is written in the order of its keys. */
  static get emptyOrderedObject(): JSONValue {
    return makeValue(Tag.Object, new Map(), undefined, Trait.Ordered);
  }

  /** A new empty array. */
  static get emptyArray(): JSONValue {
    return makeValue(Tag.Array, [], undefined, 0);
  }

  /** The tag of this value. */
  get type(): JSONType {
    return typeOf(this);
  }

  /** Whether this is null. */
  get isNull(): boolean {
    return this.tag === Tag.Null;
  }

  /** Whether this is an `integer`, a `uinteger`, a `bigint` or a `float`. */
  get isNumber(): boolean {
    return isNumberTag(this.tag);
  }

  /** Whether this is true or false. */
  get isBoolean(): boolean {
    return isBooleanTag(this.tag);
  }

  /** Whether this is a string. */
  get isString(): boolean {
    return this.tag === Tag.String;
  }

  /** Whether this is an array. */
  get isArray(): boolean {
    return this.tag === Tag.Array;
  }

  /** Whether this is an object. */
  get isObject(): boolean {
    return this.tag === Tag.Object;
  }

  /**
   * Whether this is an object whose keys keep their order in writing, unless `keyOrder` or
   * `canonical` is given. One is made by `preserveObjectOrder`. Edits and `clone()` keep it so, and
   * data that is stored in it is ordered too.
   */
  get isOrdered(): boolean {
    return isOrdered(this);
  }

  /**
   * The tag and the content together.
   *
   * @throws What the getter for that tag throws: {@link ConvException} for `1e999`.
   */
  get variant(): Variant {
    const { type } = this;
    if (type === "null") return { type, value: null };
    if (type === "true") return { type, value: true };
    if (type === "false") return { type, value: false };
    if (type === "string") return { type, value: this.str };
    if (type === "float") return { type, value: this.floating };
    if (type === "array") return { type, value: this.array };
    return type === "object" ? { type, value: this.object } : { type, value: this.bigint };
  }

  /**
   * This string.
   *
   * @throws {@link JSONKindException} for any other tag.
   */
  get str(): string {
    if (this.tag !== Tag.String) throw wrongType(this, "string");
    return stringOf(this);
  }

  /** Makes this a string. */
  set str(value: string) {
    this.assign(Tag.String, checkType(value, "string", "str"));
  }

  /**
   * This boolean.
   *
   * @throws {@link JSONKindException} for any other tag.
   */
  get boolean(): boolean {
    if (!this.isBoolean) throw wrongType(this, "boolean");
    return this.tag === Tag.True;
  }

  /** Makes this true or false. */
  set boolean(value: boolean) {
    this.assign(checkType(value, "boolean", "boolean") ? Tag.True : Tag.False, undefined);
  }

  /**
   * This integer, as a JavaScript number: a count, a port, an index.
   *
   * @throws {@link JSONKindException} unless this is an integer. A float is none, even `80.0`.
   * @throws {@link ConvException} past ±(2^53 - 1).
   */
  get int(): number {
    if (!isIntegerTag(this.tag)) throw wrongNumberType(this, "an integer");
    return safeIntegerOf(this);
  }

  /**
   * Makes this an `integer`.
   *
   * @throws {@link ConvException} for a number that is no safe integer.
   */
  set int(value: number) {
    this.assign(Tag.Integer, checkSafeInteger(this, value));
  }

  /**
   * This int64. For ids that may be larger, use {@link JSONValue.bigint}.
   *
   * @throws {@link JSONKindException} for any other tag, even `uinteger`.
   */
  get integer(): bigint {
    if (this.type !== "integer") throw wrongNumberType(this, "integer");
    return bigIntOf(this);
  }

  /**
   * Makes this an `integer`.
   *
   * @throws {@link ConvException} outside int64, or for a number that is no safe integer.
   */
  set integer(value: bigint | number) {
    this.assign(Tag.Integer, checkInteger(this, value, "integer"));
  }

  /**
   * This uint64. A parsed number has that tag only if it is too large for int64.
   *
   * @throws {@link JSONKindException} for any other tag, even `integer`.
   */
  get uinteger(): bigint {
    if (this.type !== "uinteger") throw wrongNumberType(this, "uinteger");
    return bigIntOf(this);
  }

  /**
   * Makes this a `uinteger`, however small.
   *
   * @throws {@link ConvException} outside uint64, or for a number that is no safe integer.
   */
  set uinteger(value: bigint | number) {
    this.assign(Tag.UInteger, checkInteger(this, value, "uinteger"));
  }

  /**
   * This integer, of any size.
   *
   * @throws {@link JSONKindException} unless the tag is `integer`, `uinteger` or `bigint`.
   * @throws {@link JSONException} `too-large` past 10,000 characters.
   */
  get bigint(): bigint {
    if (!isIntegerTag(this.tag)) throw wrongNumberType(this, "an integer");
    return bigIntOf(this);
  }

  /**
   * Makes this an integer, with the tag that the parser would give it.
   *
   * @throws {@link ConvException} for a number that is no safe integer.
   */
  set bigint(value: bigint | number) {
    this.assign(Tag.Integer, checkInteger(this, value, "bigint"));
  }

  /**
   * This float, as the nearest double.
   *
   * @throws {@link JSONKindException} for any other tag, even `integer`.
   * @throws {@link ConvException} if no double is large enough, as for `1e999`.
   * @throws {@link JSONException} `too-large` past 10,000 characters.
   */
  get floating(): number {
    if (this.tag !== Tag.Float) throw wrongNumberType(this, "float");
    return doubleOf(this);
  }

  /** Makes this a `float`, even if the number is whole. */
  set floating(value: number) {
    this.assign(Tag.Float, checkType(value, "number", "floating"));
  }

  /**
   * Any number, as a JavaScript number.
   *
   * @throws {@link JSONKindException} if this is no number.
   * @throws {@link ConvException} for an integer past ±(2^53 - 1), or a float too large for a double.
   * @throws {@link JSONException} `too-large` past 10,000 characters.
   */
  get number(): number {
    if (!isNumberTag(this.tag)) throw wrongType(this, "a number");
    return doubleOf(this);
  }

  /** Makes this an `integer` if the number is a safe one other than -0, and else a `float`. */
  set number(value: number) {
    this.assign(tagOfNumeral(checkType(value, "number", "number")), value);
  }

  /**
   * Any number, exactly. This is the getter for money.
   *
   * @throws {@link JSONKindException} if this is no number.
   * @throws {@link ConvException} for an exponent past ±10,000.
   * @throws {@link JSONException} `too-large` past 10,000 characters.
   */
  get decimal(): Decimal {
    if (!isNumberTag(this.tag)) throw wrongType(this, "a number");
    return decimalOf(this);
  }

  /** Makes this the exact number, in JavaScript's notation. */
  set decimal(value: Decimal) {
    if (!isDecimal(value)) throw wrongArgument("decimal", "a Decimal", value);
    const numeral = numeralOfDecimal(value);
    this.assign(tagOfNumeral(numeral), numeral);
  }

  /**
   * The members, in source order. The `Map` is live: changing it changes this value.
   *
   * @throws {@link JSONKindException} for any other tag.
   * @throws {@link JSONException} `too-large` for more than a `Map` holds.
   */
  get object(): Map<string, JSONValue> {
    this.expectObject();
    return openMembers<JSONValue>(this);
  }

  /** Makes this an object that keeps the given `Map`. Null is an empty one. */
  set object(members: Map<string, JSONValue> | null) {
    this.assign(Tag.Object, members === null ? new Map() : checkMembers(members));
  }

  /**
   * The elements. The array is live: changing it changes this value.
   *
   * @throws {@link JSONKindException} for any other tag.
   * @throws {@link JSONException} `too-large` for more than an array holds.
   */
  get array(): JSONValue[] {
    if (this.tag !== Tag.Array) throw wrongType(this, "array");
    return openElements<JSONValue>(this);
  }

  /** Makes this an array that keeps the given one. Null is an empty one. */
  set array(elements: JSONValue[] | null) {
    this.assign(Tag.Array, elements === null ? [] : checkElements(elements));
  }

  /**
   * A shallow copy of {@link JSONValue.object}.
   *
   * @throws What that throws.
   */
  get objectNoRef(): Map<string, JSONValue> {
    return new Map(this.object);
  }

  /**
   * A shallow copy of {@link JSONValue.array}.
   *
   * @throws What that throws.
   */
  get arrayNoRef(): JSONValue[] {
    return this.array.slice();
  }

  /**
   * The number of elements or members.
   *
   * @throws {@link JSONKindException} unless this is an array or an object.
   */
  get length(): number {
    if (!isContainerTag(this.tag)) throw wrongType(this, "array or object");
    return lengthOf(this);
  }

  /** Where this value was read, even if it has moved since; `undefined` if it was made, cloned or assigned to. */
  get location(): JSONLocation | undefined {
    const document = placedDocumentOf(this);
    return document && locate(document, this.slot);
  }

  /** Where this value starts and ends in the text, and its key; `undefined` where `location` is. */
  get span(): Span | undefined {
    const document = placedDocumentOf(this);
    return document && spanOf(document, this.slot);
  }

  /**
   * The value at the end of a path of keys and indexes. The same place gives the same node.
   *
   * @throws {@link JSONKindException} `missing-key`, `index-out-of-range` or `wrong-type`.
   * @example
   * parseJSON('{"a":[{"b":1}]}').get("a", 0, "b").number; // 1
   */
  get(...path: Path): JSONValue {
    // The engine makes no array for `path` as long as it is only indexed and spread.
    let node = this as JSONValue;
    for (let i = 0; i < path.length; i++)
      node = childOf(node, path[i]!) ?? failToFollow(node, i, ...path);
    return node;
  }

  /**
   * Like {@link JSONValue.get}, but gives `undefined` where the path leads nowhere.
   *
   * @throws `TypeError` for a step that is neither a string nor an integer.
   */
  find(...path: Path): JSONValue | undefined {
    return follow<JSONValue>(this, path);
  }

  /**
   * An optional field: like {@link JSONValue.get}, but gives `undefined` where a key or an index is
   * missing, and where the value, or one on the way, is null.
   *
   * @throws {@link JSONKindException} `wrong-type` for a step into anything else.
   * @example
   * config.optional("server", "port")?.int ?? 80;
   */
  optional(...path: Path): JSONValue | undefined {
    const value = followOptional<JSONValue>(this, path);
    return value?.tag === Tag.Null ? undefined : value;
  }

  /**
   * Whether this object has the key, or whether a path leads to a value. The path may be given as
   * for `get`, or as an array. It gives false where a step is missing, or a value on the way is null.
   *
   * @throws {@link JSONKindException} `wrong-type` for a step into the wrong type.
   * @throws `TypeError` for an empty path.
   */
  has(...path: Path | [path: Path]): boolean {
    const [key] = path;
    if (path.length !== 1 || typeof key !== "string") return hasPath(this, toPath(path));
    this.expectObject();
    return childOf(this, key) !== undefined;
  }

  /**
   * This object's member, which is stored first if it is missing. Like `set`, it turns null into an object.
   *
   * @throws What {@link JSONValue.set} throws.
   * @example
   * report.getOrInsert("warnings", []).push(message);
   */
  getOrInsert(key: string, data: unknown): JSONValue {
    checkTwoArguments(arguments.length, "getOrInsert");
    checkType(key, "string", "the key");
    return childOf<JSONValue>(this, key) ?? this.set(key, data).get(key);
  }

  /**
   * Stores data at a key, at an index that exists, or at the end of a path. A `JSONValue` is stored
   * itself, not copied. A key turns null into an object.
   *
   * A path also makes what is missing or null on the way: an object for a key, and an array for the
   * index 0. In a path, an index may be the array's length, which appends.
   *
   * @throws {@link JSONKindException} `wrong-type` or `index-out-of-range`.
   * @throws {@link JSONException} for data that the constructor refuses, and for `undefined`.
   * @throws `TypeError` for an empty path, or a third argument.
   * @example
   * JSONValue.emptyObject.set(["servers", 0, "port"], 80); // {"servers":[{"port":80}]}
   */
  set(place: string | number | Path, data: unknown): this {
    checkTwoArguments(arguments.length, "set");
    if (isPath(place)) {
      setPath(this, place, data);
      return this;
    }
    const step = checkStep(place);
    if (typeof step === "number") this.expectIndex(step);
    else if (!this.isNull) this.expectObject();
    const node = fromData<JSONValue>(this, data, [step]);
    if (this.isNull) this.assign(Tag.Object, new Map([[step, node]]));
    else storeChild<JSONValue>(this, step, node);
    return this;
  }

  /**
   * Appends to this array: all of the data, or on failure none of it.
   *
   * @throws {@link JSONKindException} unless this is an array.
   * @throws {@link JSONException} for data that the constructor refuses, and for `undefined`.
   */
  push(...data: unknown[]): this {
    const { array } = this;
    const nodes = data.map((item, i) => fromData<JSONValue>(this, item, [array.length + i]));
    for (const node of nodes) array.push(node);
    return this;
  }

  /**
   * Removes a member, an element that exists, or the value at the end of a path, given as for `get` or
   * as an array. Later elements move up.
   *
   * @returns Whether it was there. A path gives false where {@link JSONValue.has} does.
   * @throws {@link JSONKindException} `wrong-type`, and `index-out-of-range` for an index by itself.
   * @throws `TypeError` for an empty path.
   */
  delete(...path: Path | [path: Path]): boolean {
    if (path.length !== 1 || isPath(path[0])) return deletePath(this, toPath(path));
    const step = checkStep(path[0] as Step);
    if (typeof step === "string") return this.object.delete(step);
    this.expectIndex(step);
    // `shift` can move the start of an array where `splice` moves every element.
    if (step === 0) this.array.shift();
    else this.array.splice(step, 1);
    return true;
  }

  /**
   * Refuses this value for a rule of your own, with its place, in the words of a getter's error.
   *
   * @throws {@link JSONKindException} `invalid-value`, always.
   * @example
   * port.fail("a port"); // prod.json:3:13: expected a port at $.server.port, found integer 70000
   */
  fail(expected: string): never {
    checkType(expected, "string", "expected");
    throw kindError("invalid-value", placeOf(this), expected, describeNode(this));
  }

  /**
   * This value as a checked type. A Standard Schema, such as zod's or valibot's,
   * is given `toNative(nativeOptions)`.
   *
   * A schema's failure has the place of its first issue.
   *
   * @throws What `fromJSON` throws.
   * @throws {@link JSONKindException} `invalid-value`, with `issues`, if a schema refuses it.
   * @throws `TypeError` for an asynchronous schema.
   */
  as<T>(type: Target<T>, nativeOptions?: NativeOptions): T {
    const target = Object(type) as Target<T>;
    if ("fromJSON" in target) return target.fromJSON(this);
    if ("~standard" in target) return applySchema(this, target, nativeOptions);
    throw wrongArgument(
      "the type",
      "a descriptor, a Standard Schema or something with fromJSON",
      type,
    );
  }

  /**
   * Plain data: what `JSON.parse` gives, except that an unsafe integer is a bigint.
   *
   * @throws {@link ConvException} for a float too large for a double.
   * @throws {@link JSONException} `too-large`, `too-deep` or `cycle`.
   */
  toNative(options?: NativeOptions): Data {
    return toNative(this, toPolicy(options));
  }

  /**
   * Deep equality with a value, or with any data that the constructor takes. Key order is ignored,
   * and numbers compare by exact value: `1` equals `1.0`. NaN equals NaN, and nothing equals `undefined`.
   *
   * @throws {@link JSONException} `too-deep` or `too-large`, and for data that the constructor refuses.
   */
  equals(other: unknown): boolean {
    return other !== undefined && areEqualNodes(this, fromData<JSONValue>(this, other));
  }

  /**
   * A deep copy that holds no reference to the source text.
   *
   * @throws {@link JSONException} `too-deep`, `too-large` or `cycle`.
   */
  clone(): JSONValue {
    return cloneNode<JSONValue>(this);
  }

  /**
   * This value as JSON, with sorted keys.
   *
   * @throws What the function `toJSON` throws.
   */
  toString(options?: WriteOptions | JSONOptions): string {
    return new Writer(toStyle(options)).toText(this);
  }

  /**
   * This value as JSON, with sorted keys and one item a line.
   *
   * @throws What the function `toJSON` throws.
   */
  toPrettyString(options?: WriteOptions | JSONOptions): string {
    return new Writer(toStyle({ ...expandFlags(options), pretty: true })).toText(this);
  }

  /**
   * The hook for `JSON.stringify`: plain data, with `JSON.rawJSON` for each number whose value a
   * double would change.
   *
   * @throws {@link ConvException} for such a number, where the engine has no `JSON.rawJSON`. A float
   * of up to 17 significant digits, which is how C prints a double, becomes that double there.
   * @throws {@link JSONException} `not-finite`, and what {@link JSONValue.toNative} throws.
   */
  toJSON(): unknown {
    if (!hasNodeBrand(this)) throw spreadNode();
    return toNative(this, STRINGIFY_POLICY);
  }

  /**
   * Keeps `a < b` and `a + 1` from working on the JSON text.
   *
   * @throws `TypeError`, always.
   */
  valueOf(): never {
    throw new TypeError(
      "a JSONValue is no primitive; use number, bigint, decimal, str or toString()",
    );
  }

  /** @internal */
  get tag(): Tag {
    return this[TAG];
  }

  /** @internal */
  get content(): unknown {
    return this[CONTENT] ?? undefined;
  }

  /** @internal */
  set content(content: unknown) {
    this[CONTENT] = content ?? null;
  }

  /** @internal */
  get cache(): Node["cache"] {
    return this[CACHE] ?? undefined;
  }

  /** @internal */
  set cache(cache: Node["cache"]) {
    this[CACHE] = cache ?? null;
  }

  /** @internal */
  get slot(): number {
    return this[SLOT];
  }

  /** @internal */
  get document(): Document | undefined {
    return this[DOCUMENT] ?? undefined;
  }

  /** @internal */
  [INSPECT](): string {
    return inspectNode(this);
  }

  /** @internal To show a difference, Jest would otherwise call every getter, and fail on the first that throws. */
  get [JEST_FIELDS](): (string | symbol)[] {
    return Object.hasOwn(this, TAG) ? Reflect.ownKeys(this) : [];
  }

  /** @internal A copy that kept the prototype but no symbol, as pino's `redact` makes, is no value. */
  get [NODE_BRAND](): string | undefined {
    return this[TAG] === undefined ? undefined : VERSION;
  }

  /** @internal Makes `instanceof` hold across builds. A subclass keeps the usual test. */
  static [Symbol.hasInstance](item: unknown): boolean {
    return this === JSONValue
      ? hasNodeBrand(item)
      : Function.prototype[Symbol.hasInstance].call(this, item);
  }

  /** @internal */
  make(tag: Tag, content: unknown, document?: Document, slot = 0): this {
    return makeValue(tag, content, document, slot) as this;
  }

  /** @internal */
  private assign(tag: Tag, content: unknown): void {
    this[SLOT] = traitsOf(this);
    this[TAG] = tag;
    this[CONTENT] = content ?? null;
    this[CACHE] = null;
    this[DOCUMENT] = null;
  }

  /** @internal A container is opened first, so that both values have the same one. */
  become(other: JSONValue): void {
    const { tag } = other;
    this.assign(
      tag,
      tag === Tag.Object ? other.object : tag === Tag.Array ? other.array : other.content,
    );
    this[DOCUMENT] = other.document ?? null;
    this[SLOT] = other.slot;
  }

  /** @internal */
  private expectObject(): void {
    if (this.tag !== Tag.Object) throw wrongType(this, "object");
  }

  /** @internal */
  private expectIndex(index: number): void {
    const exists = this.tag === Tag.Array && index >= 0 && index < lengthOf(this);
    if (!exists) throw noSuchChild(this, index);
  }
}

function failToFollow(node: Node, depth: number, ...path: Path): never {
  throw cannotFollow(node, path, depth);
}

function isPath(place: unknown): place is Path {
  return Array.isArray(place);
}

function toPath(steps: Path | [path: Path]): Path {
  return steps.length === 1 && isPath(steps[0]) ? steps[0] : (steps as Path);
}

/** `set("a", "b", 1)` looks like `get("a", "b")`, and would store "b" at "a". */
function checkTwoArguments(count: number, method: string): void {
  if (count <= 2) return;
  const advice = 'give a path as an array, as in set(["a", "b"], data)';
  throw new TypeError(`${method} takes a place and data, found ${count} arguments; ${advice}`);
}

function makeValue(
  tag: Tag,
  content: unknown,
  document: Document | undefined,
  slot: number,
): JSONValue {
  const value = new JSONValue();
  value[TAG] = tag;
  value[CONTENT] = content ?? null;
  value[DOCUMENT] = document ?? null;
  value[SLOT] = slot;
  return value;
}

export function rootOf(document: Document): JSONValue {
  return makeValue(tagAt(document.tape, ROOT), undefined, document, ROOT);
}

/** What `console.log` shows: the JSON, cut after the writer's first chunk. It never throws. */
function inspectNode(node: unknown): string {
  try {
    const options = {
      keyOrder: "source",
      doNotEscapeSlashes: true,
      specialFloatLiterals: true,
    } as const;
    const [first, second] = new Writer(toStyle(options)).toChunks(node);
    return `JSONValue(${first}${second === undefined ? "" : "…"})`;
  } catch (error) {
    return `JSONValue(<${(error as Error).message}>)`;
  }
}
