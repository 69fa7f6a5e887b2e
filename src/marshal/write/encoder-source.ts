// Generates the encoders of objects and arrays, for text on one line in declared order. An encoder
// never gives up: it reads each property once, and hands a value that is unusual to the interpreter.

import { runningJoiner } from "../../kernel/joiner";
import { mayGenerateCode } from "../../runtime/codegen";
import { joinChunks } from "../../write/output";
import { QuotingOutput } from "../../write/quoting-output";
import type { Style } from "../../write/write-options";
import { MOST_GENERATED_FIELDS, Source, unlessOutOfStack, Usage } from "../generated-code";
import {
  childrenOf,
  isScalar,
  mayBeOptional,
  type ArrayShape,
  type Field,
  type NumberShape,
  type ObjectShape,
  type Shape,
  type StringShape,
} from "../shape/shape";
import { propertyOf } from "./properties";
import { spellFloat, startJoinerFor, type TextEmitter } from "./text-emitter";
import { mayRecur, type Writing } from "./writing";

/** Gives `text` with the data written after it. */
export type Encoder = (writing: Writing, out: TextEmitter, text: string, data: unknown) => string;

export function suitsEncoders({ indent, compareKeys }: Style): boolean {
  return indent === undefined && compareKeys === undefined && mayGenerateCode();
}

/** A format is one number for all that the constant text of an encoder depends on. These are its bits. */
const enum FormatBit {
  Spaced = 1,
  Joined = 2,
  /** The escapes stand above the others. */
  Shift = 2,
}

export function formatOf({ escapes, spaced }: Style, { joiner }: TextEmitter): number {
  const bits = (spaced ? FormatBit.Spaced : 0) | (joiner ? FormatBit.Joined : 0);
  return (escapes << FormatBit.Shift) | bits;
}

class Encoders extends Usage {
  /** By format. `null` where none could be made. */
  readonly generated = new Map<number, Encoder | null>();
}

const cache = /* @__PURE__ */ new WeakMap<Shape, Encoders>();

function encodersOf(shape: Shape): Encoders {
  let encoders = cache.get(shape);
  if (encoders === undefined) cache.set(shape, (encoders = new Encoders()));
  return encoders;
}

/** The call that started the joiner. Code for its format would serve no later call. */
let callWithoutJoiner = 0;

/** The encoder of a shape that has been used often. `call` tells one call of `marshal` from another. */
export function encoderFor(shape: Shape, format: number, call: number): Encoder | null {
  if (shape.kind !== "object" && shape.kind !== "array") return null;
  const encoders = encodersOf(shape);
  const known = encoders.generated.get(format);
  if (known !== undefined) return known;
  if (!encoders.isHotAfter(0, call)) return null;
  if (startJoinerFor(format >> FormatBit.Shift)) callWithoutJoiner = call;
  if (call === callWithoutJoiner) return null;
  return unlessOutOfStack(() => encoderOf(shape, format)) ?? null;
}

function encoderOf(shape: ObjectShape | ArrayShape, format: number): Encoder | null {
  const { generated } = encodersOf(shape);
  if (!generated.has(format)) generated.set(format, new EncoderSource(format).of(shape) ?? null);
  return generated.get(format)!;
}

/** Statements, and constant text that must follow what they write. That waits to join the next constant. */
type Code = readonly [statements: string, pending: string];

/** Gives an expression for the constant text before a value, with `next` joined to it. */
type Prefix = (next: string) => string;

/** In its source, `writing`, `out` and `text` are the encoder's arguments, and `value` is the item in hand. */
class EncoderSource extends Source {
  private readonly escapes: number;
  private readonly comma: string;
  private readonly colon: string;
  /** If all of a container is written in line, it is entered only for a call of the interpreter. */
  private hasEntered = true;

  constructor(private readonly format: number) {
    super();
    this.escapes = format >> FormatBit.Shift;
    this.comma = format & FormatBit.Spaced ? ", " : ",";
    this.colon = format & FormatBit.Spaced ? ": " : ":";
  }

  of(shape: ObjectShape | ArrayShape): Encoder | undefined {
    if (shape.kind === "object" && shape.fields.length > MOST_GENERATED_FIELDS) return undefined;
    const self = this.bind(shape);
    this.hasEntered = !childrenOf(shape).every(isInline);
    const interpret = `{ ${interpreted(`write(${self}, data, true)`)} return text; }`;
    const [check, body] =
      shape.kind === "object" ? this.objectSource(shape) : this.arraySource(shape, interpret);
    return this.compile(`return function encode(writing, out, text, data) {
      if (writing.depth >= writing.maxDepth) ${interpret}
      ${check}
      ${mayRecur(shape) ? `const open = writing.track(${self}, data);` : ""}
      let value;
      ${this.hasEntered ? `writing.enter(); ${body} writing.leave();` : body}
      ${mayRecur(shape) ? "open.leave();" : ""}
      return text;
    };`);
  }

  private arraySource({ element, length }: ArrayShape, interpret: string): [string, string] {
    const isWrongLength = length === undefined ? "" : `|| data.length !== ${length}`;
    const check = `if (!${this.bind(Array.isArray)}(data) ${isWrongLength}) ${interpret}
      const count = data.length;
      if (count === 0) { ${this.append("[]")} return text; }`;
    const { comma } = this;
    const closer = pendingAfter(element);
    const [statements] = this.valueCode(
      (next) =>
        `(i === 0 ? ${this.constant(`[${next}`)} : ${this.constant(closer + comma + next)})`,
      element,
      "i",
    );
    const body = `for (let i = 0; i < count; i++) {
        value = data[i];
        ${statements}
      }
      ${this.append(`${closer}]`)}`;
    return [check, body];
  }

  private objectSource(shape: ObjectShape): [string, string] {
    const self = this.bind(shape);
    const check = `if (typeof data !== "object" || data === null ||
      data[${this.bind(Symbol.iterator)}] !== undefined ||
      data.constructor !== ${this.bind(shape.prototype.constructor)}) writing.checkObject(${self}, data);`;
    let body = "let hasItems = false;";
    let pending = "{";
    // Whether a comma is due, where that is the same for all data.
    let hasItems: boolean | undefined = false;
    for (const field of shape.fields) {
      body += `\nvalue = ${this.propertySource(field)};`;
      const key = `"${this.escaped(field.wireKey)}"${this.colon}`;
      const [start, before] =
        hasItems === undefined
          ? [`${this.append(pending)} if (hasItems) { ${this.append(this.comma)} }`, key]
          : ["", pending + (hasItems ? this.comma : "") + key];
      const present = this.valueCode(
        (next) => this.constant(before + next),
        field.shape,
        this.bind(field.wireKey),
      );
      const writeField = `writeField(${self}, ${this.bind(field)}, data, value)`;
      if (isScalar(field.shape) || field.shape.kind === "object" || field.shape.kind === "array") {
        // The interpreter says why it will not do.
        body += `if (value === undefined) { ${this.inside(`writing.${writeField};`)} } ${start} ${present[0]}`;
        [pending, hasItems] = [present[1], true];
        continue;
      }
      const isOmissible = field.shape.kind === "optional" && field.shape.fallback === undefined;
      const absent = `out.hasItems = ${hasItems ?? "hasItems"}; ${this.inside(interpreted(writeField))} hasItems = out.hasItems;`;
      body += `if (value !== undefined) { ${start} ${this.closed(present)} hasItems = true; }
        else { ${this.append(pending)} ${isOmissible ? "" : absent} }`;
      [pending, hasItems] = ["", hasItems || !mayBeOptional(field.shape) || undefined];
    }
    if (shape.rest) {
      body += `${this.append(pending)} out.hasItems = ${hasItems ?? "hasItems"};
        ${this.inside(interpreted(`writeRest(${self}, data)`))}`;
      pending = "";
    }
    return [check, body + this.append(`${pending}}`)];
  }

  /** An expression for {@link propertyOf}. */
  private propertySource({ property, shape }: Field): string {
    const name = this.bind(property);
    const careful = (): string => `${this.bind(propertyOf)}(data, ${name})`;
    if (property in Object.prototype) return careful();
    // What `Object.prototype` is given later must not fill a field that the data leaves out.
    if (mayBeOptional(shape)) return `${name} in ${this.bind({})} ? ${careful()} : data[${name}]`;
    return `data[${name}]`;
  }

  /** Writes `before` and then `value`, which stands at `step` of its container. */
  private valueCode(before: Prefix, shape: Shape, step: string, whole = shape): Code {
    const start = `writing.walk.step = ${step}; ${adding(before(""))}`;
    const otherwise = `{ ${this.inside(start + interpreted(`write(${this.bind(whole)}, value)`))} }`;
    switch (shape.kind) {
      case "optional":
        return this.valueCode(before, shape.inner, step, whole);
      case "nullable": {
        const inner = this.closed(this.valueCode(before, shape.inner, step, whole));
        return [`if (value === null) ${adding(before("null"))} else { ${inner} }`, ""];
      }
      case "boolean": {
        const usual = adding(`value ? ${before("true")} : ${before("false")}`);
        return [`if (typeof value === "boolean") ${usual} else ${otherwise}`, ""];
      }
      case "string":
      case "enum":
        return [this.stringSource(before, shape, otherwise), pendingAfter(shape)];
      case "integer":
      case "bigint":
      case "float":
      case "quoted": {
        const [test, spelling] = this.numberSource(shape.kind === "quoted" ? shape.number : shape);
        const quote = shape.kind === "quoted" ? '"' : "";
        const usual = `${adding(before(quote))} text = ${spelling}; ${this.append(quote)}`;
        return [`if (${test}) { ${usual} } else ${otherwise}`, ""];
      }
      case "object":
      case "array": {
        const encode = encoderOf(shape, this.format);
        if (!encode) return [otherwise, ""];
        const call = `${start} text = ${this.bind(encode)}(writing, out, text, value);`;
        return [
          shape === whole ? call : `if (value === undefined) ${otherwise} else { ${call} }`,
          "",
        ];
      }
      default:
        return [otherwise, ""];
    }
  }

  /** Leaves out the closing quote. The interpreter throws for each value that it is given here. */
  private stringSource(before: Prefix, shape: StringShape, otherwise: string): string {
    const isWrong =
      shape.kind === "enum" ? `!${this.bind(shape.names)}.has(value)` : 'typeof value !== "string"';
    return `if (${isWrong}) ${otherwise} ${adding(before('"'))} text = out.withString(text, value);`;
  }

  /** A test that `value` is a usual number, and an expression for the text with it. */
  private numberSource(shape: NumberShape): [test: string, spelling: string] {
    const within = (range?: { least: unknown; most: unknown }): string =>
      range ? `&& value >= ${this.bind(range.least)} && value <= ${this.bind(range.most)}` : "";
    switch (shape.kind) {
      case "integer":
        return [
          `${this.bind(Number.isInteger)}(value) ${within(shape)}`,
          "out.withInteger(text, value)",
        ];
      case "bigint":
        return [
          `typeof value === "bigint" ${within(shape.range)}`,
          "out.withVerbatim(text, value.toString())",
        ];
      case "float":
        return [
          `${this.bind(Number.isFinite)}(value)`,
          `out.withVerbatim(text, ${this.bind(spellFloat)}(value))`,
        ];
      default:
        return ["false", "text"];
    }
  }

  private inside(statements: string): string {
    return this.hasEntered ? statements : `writing.enter(); ${statements} writing.leave();`;
  }

  private closed([statements, pending]: Code): string {
    return statements + this.append(pending);
  }

  private append(text: string): string {
    return text && adding(this.constant(text));
  }

  private constant(text: string): string {
    const step = this.format & FormatBit.Joined ? runningJoiner()?.stepFor(text) : undefined;
    // A key is a string that the engine holds in one piece, and so the quickest to copy.
    return this.bind(step ?? Object.keys({ [text]: 0 })[0]);
  }

  private escaped(text: string): string {
    const output = new QuotingOutput(this.escapes);
    output.quote(text);
    output.close();
    return joinChunks(output.chunks).slice(1, -1);
  }
}

/** What the code of a value leaves to be written with the next constant: a string's closing quote. */
function pendingAfter(shape: Shape): string {
  if (shape.kind === "optional") return pendingAfter(shape.inner);
  return shape.kind === "string" || shape.kind === "enum" ? '"' : "";
}

function isInline(shape: Shape): boolean {
  if (shape.kind === "optional" || shape.kind === "nullable") return isInline(shape.inner);
  return isScalar(shape);
}

function adding(constant: string): string {
  return `text = out.withConstant(text, ${constant});`;
}

/** Statements that hand the text to the interpreter for one call, and take it back. */
function interpreted(call: string): string {
  return `out.pause(text); writing.${call}; text = out.resume();`;
}
