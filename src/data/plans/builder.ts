// Builds plain data from the kernel's plan. `JSON.parse` spends its time finding each key's string
// and each object's hidden class, and a constructor that is generated for one shape does neither.

import { isStackOverflow, LONGEST_NUMBER } from "../../errors/limits";
import { LENT_TEXT } from "../../kernel/kernel";
import { generate, SourceWriter } from "../../runtime/codegen";
import { Build } from "../../text/build";
import { engineParse } from "../../text/engine-json";
import { intern, sliceOf } from "../../text/units";
import { defineMember } from "../built-ins";
import type { Data, DataObject } from "../native-options";
import { Cell, Kind, Shapes } from "./layout";
import type { LentPlan } from "./planner";

/** Makes an object of one shape from the next cells. */
type ObjectMaker = (planId: number) => Data;

/** Thrown to leave a plan. The caller's next route builds the data, or words the error. */
class PlanAbandoned extends Error {}

// The plan in hand. No user code runs while it is followed, so there is never a second one.
let plan: LentPlan;
let words: Int32Array;
let doubles: Float64Array;
let bytes: Uint8Array;
/** By the index of the shape. */
let makers: (ObjectMaker | null)[];
let text: string;
let batch: Data[];
/** The index of the next cell. */
let cell = 0;
/** Differs from plan to plan, and is never 0 while one is followed. */
let planId = 0;

/**
 * Builds the data of a plan for the text `source`. Gives `undefined` for a number that is an error,
 * if the stack runs out, and if code cannot be generated.
 */
export function followPlan(lent: LentPlan, source: string): Data | undefined {
  ({ words, doubles, bytes } = plan = lent);
  makers = lent.shapes as typeof makers;
  cell = lent.root;
  text = source;
  planId++;
  try {
    const batchText = lent.batch;
    if (batchText !== "") batch = engineParse(batchText);
    return nextValue();
  } catch (error) {
    if (error instanceof PlanAbandoned || isStackOverflow(error)) return undefined;
    throw error;
  } finally {
    // Nothing here may keep the text or the kernel's memory alive.
    plan = words = doubles = bytes = text = batch = undefined as never;
  }
}

/**
 * Builds the value of the next cell, with all inside it. Keep it one long function: V8 would inline
 * a short one, which makes each constructor slow to compile for no gain.
 */
function nextValue(): Data {
  const at = cell++;
  const payload = words[2 * at]!;
  const head = words[2 * at + 1]!;
  const kind = head >> Cell.KindShift;
  const detail = head & Cell.DetailMask;
  switch (kind) {
    case Kind.Integer:
      return payload;
    case Kind.Null:
      return null;
    case Kind.False:
      return false;
    case Kind.True:
      return true;
    case Kind.Ascii:
      if (detail > Cell.LongestShortString) return plan.asciiAt(payload, payload + detail);
      return (stringMakers[detail] ?? compileStringMaker(detail))(bytes, payload);
    case Kind.Batched:
      return batch[payload]!;
    case Kind.Span:
      return engineParse(spanAt(payload, detail));
    case Kind.Escaped:
      // The span of an escaped string lacks its quotes.
      return plan.unescapeAt(payload) ?? engineParse(spanAt(payload - 1, detail + 2));
    case Kind.LongInteger:
    case Kind.Float:
      return toNumber(spanAt(payload, detail), kind === Kind.Float);
    // Pairs are so common, as points, that sparing them a call shows.
    case Kind.Integers:
      return payload === 2 ? [nextInteger(), nextInteger()] : nextArray(Elements.Integers, payload);
    case Kind.Doubles:
      return payload === 2 ? [nextDouble(), nextDouble()] : nextArray(Elements.Doubles, payload);
    case Kind.Array:
      return payload === 2 ? [nextValue(), nextValue()] : nextArray(Elements.Any, payload);
    case Kind.Shaped:
      return (makers[detail] ?? findObjectMaker(detail))(planId);
    case Kind.Members:
      return nextMembers(payload);
    default:
      return doubles[at]!;
  }
}

function nextInteger(): number {
  return words[2 * cell++]!;
}

function nextDouble(): number {
  const value = doubles[cell]!;
  // A NaN is a cell of another kind: an integer, or a float that the kernel left to `Number`.
  if (value !== value) return +(nextValue() as number);
  cell++;
  return value;
}

/** The text of a cell that holds a span. */
function spanAt(address: number, detail: number): string {
  const start = address - LENT_TEXT;
  const length = detail < Cell.DetailMask ? detail : plan.wordAt(address);
  return sliceOf(text, start, start + length);
}

function toNumber(numeral: string, isFloat: boolean): number | bigint {
  const value = Number(numeral);
  if (numeral.length > LONGEST_NUMBER || (isFloat && !Number.isFinite(value))) abandonPlan();
  return isFloat || Number.isSafeInteger(value) ? value : BigInt(numeral);
}

/** A table without holes, since a hole would read what a polluted prototype has at its index. */
function emptyTable<T>(length: number): (T | undefined)[] {
  return Array.from({ length }, () => undefined);
}

type StringMaker = (bytes: Uint8Array, at: number) => string;

/** Each makes a short string of one length from ASCII, in a single call of `String.fromCharCode`. */
const stringMakers = /* @__PURE__ */ emptyTable<StringMaker>(Cell.LongestShortString + 1);

function compileStringMaker(length: number): StringMaker {
  const units = Array.from({ length }, (_, i) => `bytes[at + ${i}]`);
  return (stringMakers[length] = compileArrow<StringMaker>(
    `(bytes, at) => String.fromCharCode(${units})`,
    {},
  ));
}

/** What an array holds. The engine stores each kind in its own way. */
const enum Elements {
  Integers,
  Doubles,
  Any,
  KindCount,
}

/** An array up to this length is made by a literal. */
const LONGEST_LITERAL = 4;
/** For each kind of elements, one for each length of a literal, and one for all longer arrays. */
const arrayMakers = /* @__PURE__ */ emptyTable<(count: number) => Data[]>(
  Elements.KindCount * (LONGEST_LITERAL + 2),
);

function nextArray(kind: Elements, count: number): Data[] {
  const index = Elements.KindCount * Math.min(count, LONGEST_LITERAL + 1) + kind;
  return (arrayMakers[index] ??= compileArrayMaker(kind, count))(count);
}

/** A longer array starts as copies of a blank one of this length, and is then filled. */
const BLANK_LENGTH = Build.HasLowThresholds ? 8 : 4096;

/**
 * Generates a function that reads an array. Each kind needs code of its own, since V8 remembers at each
 * literal and each store the most general kind that it has seen there, and would then box the doubles.
 */
function compileArrayMaker(kind: Elements, length: number): (count: number) => Data[] {
  const next = [nextInteger, nextDouble, nextValue][kind];
  if (length <= LONGEST_LITERAL)
    return compileArrow(`() => [${"next(),".repeat(length)}]`, { next });
  // `new Array(count)` would have holes, which slow its users down, and `push` leaves spare room.
  const blank: Data[] = engineParse(`[${Array(BLANK_LENGTH).fill(["0", "0.5", "null"][kind])}]`);
  const allocate = (count: number): Data[] => {
    const rest = blank.slice(0, count % BLANK_LENGTH);
    if (count < BLANK_LENGTH) return rest;
    return rest.concat(...Array<Data[]>(Math.floor(count / BLANK_LENGTH)).fill(blank));
  };
  const fill = "for (let i = 0; i < count; i++) array[i] = next();";
  return compileArrow(`(count) => { const array = allocate(count); ${fill} return array; }`, {
    allocate,
    next,
  });
}

/** Builds an object that has no shape, from cells for key and value in turn. */
function nextMembers(count: number): DataObject {
  if (count <= Shapes.MostKeys) {
    const object = {};
    for (let i = 0; i < count; i++) defineMember(object, nextValue() as string, nextValue());
    return object;
  }
  // Without a prototype it is a dictionary from the start, and inherits no setter.
  const object: DataObject = Object.create(null);
  for (let i = 0; i < count; i++) object[nextValue() as string] = nextValue();
  return Object.setPrototypeOf(object, Object.prototype);
}

/** Makers by the text of their keys. They outlive the kernel's shapes, which go with its instance. */
const knownMakers = /* @__PURE__ */ new Map<string, ObjectMaker>();

function findObjectMaker(shape: number): ObjectMaker {
  const keys = plan.keysOf(shape);
  if (knownMakers.size > 2 * Shapes.Most) knownMakers.clear();
  const maker = knownMakers.get(keys) ?? compileObjectMaker(engineParse(`[${keys.slice(0, -1)}]`));
  knownMakers.set(keys, maker);
  return (makers[shape] = maker);
}

/**
 * Generates a constructor for objects with these keys, and a maker that calls it. A literal with
 * computed keys would be simpler, but takes twice as long as `JSON.parse` until it is optimised.
 *
 * The constructor assigns, which could call a setter or fail on a frozen prototype. So once for each
 * plan the maker looks for its keys in `Object.prototype`, and if one is there it defines the members.
 */
function compileObjectMaker(keys: string[]): ObjectMaker {
  const define: ObjectMaker = () => {
    const object = {};
    for (const key of keys) defineMember(object, key, nextValue());
    return object;
  };
  const code = new SourceWriter();
  // A store is quick only with the engine's interned copy of the key.
  const names = keys.map((key) => code.bind(intern(key)));
  const prototype = code.bind(Object.prototype);
  const isInherited = names.map((name) => `${name} in ${prototype}`).join(" || ");
  // Debuggers and heap snapshots show the name of an object's constructor, so this one is called
  // `Object`. It hides the global, and gets the global's prototype.
  code.block(`function Object(${names.map((_, i) => `value${i}`)})`, () => {
    names.forEach((name, i) => code.line(`this[${name}] = value${i};`));
  });
  code.line(`Object.prototype = ${prototype};`);
  code.line("let checkedPlanId = 0;");
  code.block("return (planId) =>", () => {
    code.block("if (planId !== checkedPlanId)", () => {
      code.line(`if (${isInherited}) return ${code.bind(define)}();`);
      code.line("checkedPlanId = planId;");
    });
    code.line(`return new Object(${names.map(() => `${code.bind(nextValue)}()`)});`);
  });
  return code.compile<ObjectMaker>() ?? abandonPlan();
}

/** Generates an arrow function. Abandons the plan if the engine refuses. */
function compileArrow<T>(arrow: string, bindings: Record<string, unknown>): T {
  return generate<T>(`return ${arrow};`, bindings) ?? abandonPlan();
}

function abandonPlan(): never {
  throw new PlanAbandoned();
}
