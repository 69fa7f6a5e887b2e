// Builds plain data from the kernel's plan. `JSON.parse` spends its time finding each key's string
// and each object's hidden class, and a constructor that is generated for one shape does neither.

import { LONGEST_NUMBER } from "../errors/limits";
import { LENT_TEXT } from "../kernel/kernel";
import { Cell, Kind, Shapes } from "../kernel/plan-layout";
import { type LentPlan } from "../kernel/plans";
import { generate } from "../runtime/codegen";
import { sliceOf } from "../text/units";
import { defineMember } from "./built-ins";
import type { Data, DataObject } from "./native-options";

/** Makes an object from the next cells. `serial` is another number for each plan. */
type Maker = (serial: number) => Data;

// The plan in hand. No user code runs while it is followed, so there is never a second one.
let plan: LentPlan;
let words: Int32Array;
let doubles: Float64Array;
let bytes: Uint8Array;
let makers: (Maker | null)[];
let text: string;
let batch: Data[];
/** The index of the next cell. */
let cell = 0;
let serial = 0;

/** Gives `undefined` for a number that is an error, if the stack runs out, and if code cannot be generated. */
export function followPlan(lent: LentPlan, source: string): Data | undefined {
  ({ words, doubles, bytes } = plan = lent);
  makers = lent.shapes as typeof makers;
  cell = lent.root;
  text = source;
  serial++;
  try {
    const batchText = lent.batch;
    if (batchText !== "") batch = JSON.parse(batchText);
    return nextValue();
  } catch (error) {
    // Firefox has an error of its own for the stack.
    if (/Range|Internal/.test((error as Error).name)) return undefined;
    throw error;
  } finally {
    plan = words = doubles = bytes = text = batch = undefined as never;
  }
}

/** This is too long for V8 to inline, which would make each constructor slow to compile for no gain. */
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
      if (detail > Cell.LongestSpelled) return plan.asciiAt(payload, payload + detail);
      return (spellers[detail] ?? makeSpeller(detail))(bytes, payload);
    case Kind.Batched:
      return batch[payload]!;
    case Kind.Span:
      return JSON.parse(spanAt(payload, detail));
    case Kind.Escaped:
      return plan.unescapeAt(payload) ?? JSON.parse(spanAt(payload - 1, detail + 2));
    case Kind.LongInteger:
    case Kind.Float:
      return toNumber(spanAt(payload, detail), kind === Kind.Float);
    // Pairs are so common, as points, that sparing them a call shows.
    case Kind.Integers:
      return payload === 2 ? [nextInteger(), nextInteger()] : nextArray(0, payload);
    case Kind.Doubles:
      return payload === 2 ? [nextDouble(), nextDouble()] : nextArray(1, payload);
    case Kind.Array:
      return payload === 2 ? [nextValue(), nextValue()] : nextArray(2, payload);
    case Kind.Shaped:
      return (makers[detail] ?? findMaker(detail))(serial);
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
  if (value !== value) return +(nextValue() as number);
  cell++;
  return value;
}

function spanAt(address: number, detail: number): string {
  const start = address - LENT_TEXT;
  const length = detail < Cell.DetailMask ? detail : plan.wordAt(address);
  return sliceOf(text, start, start + length);
}

function toNumber(numeral: string, isFloat: boolean): number | bigint {
  const value = Number(numeral);
  if (numeral.length > LONGEST_NUMBER || (isFloat && !Number.isFinite(value)))
    throw new RangeError();
  return isFloat || Number.isSafeInteger(value) ? value : BigInt(numeral);
}

type Speller = (bytes: Uint8Array, at: number) => string;

/** One for each length. */
const spellers: (Speller | undefined)[] = /* @__PURE__ */ Array.from({
  length: Cell.LongestSpelled + 1,
});

function makeSpeller(length: number): Speller {
  const units = Array.from({ length }, (_, i) => `bytes[at + ${i}]`);
  return (spellers[length] = compile<Speller>(`(bytes, at) => String.fromCharCode(${units})`, {}));
}

const LONGEST_LITERAL = 4;
/** For each of the three kinds, one for each length of a literal, and one for longer arrays. */
const arrayMakers: (((count: number) => Data[]) | undefined)[] = /* @__PURE__ */ Array.from({
  length: 3 * (LONGEST_LITERAL + 2),
});

function nextArray(kind: number, count: number): Data[] {
  const index = 3 * Math.min(count, LONGEST_LITERAL + 1) + kind;
  return (arrayMakers[index] ??= makeArrayMaker(kind, count))(count);
}

const BLANK_LENGTH = 4096;

/**
 * Each kind of array needs code of its own, since V8 remembers at each literal and each store the
 * most general kind that it has seen there, and would then box the doubles.
 */
function makeArrayMaker(kind: number, length: number): (count: number) => Data[] {
  const next = [nextInteger, nextDouble, nextValue][kind];
  if (length <= LONGEST_LITERAL) return compile(`() => [${"next(),".repeat(length)}]`, { next });
  // `new Array(count)` would have holes, which slow its users down, and `push` leaves spare room.
  const blank: Data[] = JSON.parse(`[${Array(BLANK_LENGTH).fill(["0", "0.5", "null"][kind])}]`);
  const allocate = (count: number): Data[] => {
    const rest = blank.slice(0, count % BLANK_LENGTH);
    if (count < BLANK_LENGTH) return rest;
    return rest.concat(...Array<Data[]>(Math.floor(count / BLANK_LENGTH)).fill(blank));
  };
  const fill = "for (let i = 0; i < count; i++) array[i] = next();";
  return compile(`(count) => { const array = allocate(count); ${fill} return array; }`, {
    allocate,
    next,
  });
}

function nextMembers(count: number): DataObject {
  if (count <= Shapes.MostKeys) {
    const object = {};
    for (let i = 0; i < count; i++) defineMember(object, nextValue() as string, nextValue());
    return object;
  }
  // This is a dictionary from the start, and inherits no setter.
  const object: DataObject = Object.create(null);
  for (let i = 0; i < count; i++) object[nextValue() as string] = nextValue();
  return Object.setPrototypeOf(object, Object.prototype);
}

/** By their keys, since the kernel forgets its shapes after a large text. */
const knownMakers = /* @__PURE__ */ new Map<string, Maker>();

function findMaker(shape: number): Maker {
  const keys = plan.keysOf(shape);
  if (knownMakers.size > 2 * Shapes.Most) knownMakers.clear();
  const maker = knownMakers.get(keys) ?? makeMaker(JSON.parse(`[${keys.slice(0, -1)}]`));
  knownMakers.set(keys, maker);
  return (makers[shape] = maker);
}

/**
 * A literal with computed keys would be simpler, but takes twice as long as `JSON.parse` until it
 * is optimised. A constructor assigns, so it must stand back while the prototype has one of
 * its keys. It looks once for each plan.
 */
function makeMaker(keys: string[]): Maker {
  const define: Maker = () => {
    const object = {};
    for (const key of keys) defineMember(object, key, nextValue());
    return object;
  };
  const each = (code: string): string => keys.map((_, i) => code.replaceAll("#", `${i}`)).join("");
  // A store is quick only with the engine's own copy of the name.
  const bindings = Object.fromEntries(
    keys.map((key, i) => [`k${i}`, Object.keys({ [key]: 0 })[0]]),
  );
  return compile(
    `(serial) => serial !== checked && (${each("k# in prototype || ")} !(checked = serial))
      ? define() : new Object(${each("nextValue(),")})`,
    { ...bindings, nextValue, define, prototype: Object.prototype },
    `let checked = 0;
    function Object(${each("v#,")}) { ${each("this[k#] = v#;")} }
    Object.prototype = prototype;`,
  );
}

/** Gives the plan up if the engine refuses. */
function compile<T>(arrow: string, bindings: Record<string, unknown>, preamble = ""): T {
  const made = generate<T>(`${preamble} return ${arrow};`, bindings);
  if (!made) throw new RangeError();
  return made;
}
