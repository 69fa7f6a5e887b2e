// Generates the encoders of objects and arrays, for text on one line in declared order. An encoder
// never gives up: it reads each property once, and hands a value that is unusual to the interpreter.

import { mayGenerateCode } from "../../runtime/codegen";
import { joinChunks, Size } from "../../write/output";
import { QuotingOutput } from "../../write/quoting-output";
import type { Style } from "../../write/write-options";
import { MOST_GENERATED_FIELDS, Source, Usage } from "../generated-code";
import {
  isScalar,
  type ArrayShape,
  type NumberShape,
  type ObjectShape,
  type Shape,
  type StringShape,
} from "../shape/shape";
import { escapePattern, spellFloat, type TextEmitter } from "./emitters";
import { propertyOf } from "./properties";
import { mayRecur, type Writing } from "./writing";

/** Gives `text` with the data written after it. */
export type Encoder = (writing: Writing, out: TextEmitter, text: string, data: unknown) => string;

/** All of a style that the constant text of an encoder depends on; nothing for a style that has no encoders. */
export function layoutOf({ indent, compareKeys, escapes, spaced }: Style): number | undefined {
  if (indent !== undefined || compareKeys || !mayGenerateCode()) return undefined;
  return escapes * 2 + (spaced ? 1 : 0);
}

class Encoders extends Usage {
  /** By layout. `null` where none could be made. */
  readonly generated = new Map<number, Encoder | null>();
}

const cache = /* @__PURE__ */ new WeakMap<Shape, Encoders>();

function encodersOf(shape: Shape): Encoders {
  let encoders = cache.get(shape);
  if (encoders === undefined) cache.set(shape, (encoders = new Encoders()));
  return encoders;
}

/** The encoder of a shape that has been used often. `call` tells one call of `marshal` from another. */
export function encoderFor(shape: Shape, layout: number, call: number): Encoder | null {
  if (shape.kind !== "object" && shape.kind !== "array") return null;
  const encoders = encodersOf(shape);
  return (
    encoders.generated.get(layout) ??
    (encoders.isHotAfter(0, call) ? encoderOf(shape, layout) : null)
  );
}

function encoderOf(shape: ObjectShape | ArrayShape, layout: number): Encoder | null {
  const { generated } = encodersOf(shape);
  if (!generated.has(layout)) generated.set(layout, new EncoderSource(layout).of(shape) ?? null);
  return generated.get(layout)!;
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

  constructor(private readonly layout: number) {
    super();
    this.escapes = layout >> 1;
    this.comma = layout & 1 ? ", " : ",";
    this.colon = layout & 1 ? ": " : ":";
  }

  of(shape: ObjectShape | ArrayShape): Encoder | undefined {
    if (shape.kind === "object" && shape.fields.length > MOST_GENERATED_FIELDS) return undefined;
    const self = this.bind(shape);
    const interpret = `{ ${interpreted(`interpretContainer(${self}, data)`)} return text; }`;
    const [check, body] =
      shape.kind === "object" ? this.objectSource(shape) : this.arraySource(shape, interpret);
    return this.compile(`return function encode(writing, out, text, data) {
      if (writing.depth >= writing.maxDepth) ${interpret}
      ${check}
      ${mayRecur(shape) ? `const open = writing.track(${self}, data);` : ""}
      let value;
      writing.enter();
      ${body}
      writing.leave();
      ${mayRecur(shape) ? "open.leave();" : ""}
      return text;
    };`);
  }

  private arraySource({ element, length }: ArrayShape, interpret: string): [string, string] {
    const isWrongLength = length === undefined ? "" : `|| data.length !== ${length}`;
    const check = `if (!${this.bind(Array.isArray)}(data) ${isWrongLength}) ${interpret}
      const count = data.length;
      if (count === 0) return text + ${this.constant("[]")};`;
    const { comma } = this;
    const closer = element.kind === "string" || element.kind === "enum" ? '"' : "";
    const [statements] = this.valueCode(
      (next) =>
        `(i === 0 ? ${this.constant(`[${next}`)} : ${this.constant(closer + comma + next)})`,
      element,
      "i",
    );
    const body = `for (let i = 0; i < count; i++) {
        if (text.length >= ${Size.Chunk}) text = out.cut(text);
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
      const property = this.bind(field.property);
      body +=
        field.property in Object.prototype
          ? `\nvalue = ${this.bind(propertyOf)}(data, ${property});`
          : `\nvalue = data[${property}];`;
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
      const writeField = `writeField(${this.bind(field)}, data, value)`;
      if (isScalar(field.shape) || field.shape.kind === "object" || field.shape.kind === "array") {
        // The interpreter says why it will not do.
        body += `if (value === undefined) writing.${writeField}; ${start} ${present[0]}`;
        [pending, hasItems] = [present[1], true];
        continue;
      }
      const isOmissible = field.shape.kind === "optional" && field.shape.fallback === undefined;
      const absent = `out.hasItems = ${hasItems ?? "hasItems"}; ${interpreted(writeField)} hasItems = out.hasItems;`;
      body += `if (value !== undefined) { ${start} ${this.closed(present)} hasItems = true; }
        else { ${this.append(pending)} ${isOmissible ? "" : absent} }`;
      [pending, hasItems] = ["", hasItems || !mayWrapOptional(field.shape) || undefined];
    }
    if (shape.rest) {
      body += `${this.append(pending)} out.hasItems = ${hasItems ?? "hasItems"};
        ${interpreted(`writeRest(${self}, data)`)}`;
      pending = "";
    }
    return [check, body + this.append(`${pending}}`)];
  }

  /** Writes `before` and then `value`, which stands at `step` of its container. */
  private valueCode(before: Prefix, shape: Shape, step: string, whole = shape): Code {
    const start = `writing.walk.step = ${step}; text += ${before("")};`;
    const otherwise = `{ ${start} ${interpreted(`write(${this.bind(whole)}, value)`)} }`;
    switch (shape.kind) {
      case "optional":
        return this.valueCode(before, shape.inner, step, whole);
      case "nullable": {
        const inner = this.closed(this.valueCode(before, shape.inner, step, whole));
        return [`if (value === null) text += ${before("null")}; else { ${inner} }`, ""];
      }
      case "boolean": {
        const usual = `text += value ? ${before("true")} : ${before("false")};`;
        return [`if (typeof value === "boolean") ${usual} else ${otherwise}`, ""];
      }
      case "string":
      case "enum":
        return [this.stringSource(before, shape, otherwise), '"'];
      case "integer":
      case "bigint":
      case "float":
      case "quoted": {
        const [test, spelling] = this.numberSource(shape.kind === "quoted" ? shape.number : shape);
        const quote = shape.kind === "quoted" ? '"' : "";
        const usual = `text = text + ${before(quote)} + ${spelling}; ${this.append(quote)}`;
        return [`if (${test}) { ${usual} } else ${otherwise}`, ""];
      }
      case "object":
      case "array": {
        const encode = encoderOf(shape, this.layout);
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
    const pattern = escapePattern(this.escapes);
    const names = shape.kind === "enum" ? shape.names : undefined;
    const isWrong = names ? `!${this.bind(names)}.has(value)` : 'typeof value !== "string"';
    const start = `if (${isWrong}) ${otherwise} text += ${before('"')};`;
    if (names && ![...names].some((name) => pattern.test(name))) return `${start} text += value;`;
    return `${start} text = value.length < ${Size.Chunk} && !${this.bind(pattern)}.test(value)
      ? text + value : out.withEscaped(text, value);`;
  }

  /** A test that `value` is a usual number, and an expression for its text. */
  private numberSource(shape: NumberShape): [test: string, spelling: string] {
    const within = (range?: { least: unknown; most: unknown }): string =>
      range ? `&& value >= ${this.bind(range.least)} && value <= ${this.bind(range.most)}` : "";
    switch (shape.kind) {
      case "integer":
        return [`${this.bind(Number.isInteger)}(value) ${within(shape)}`, "value"];
      case "bigint":
        return [`typeof value === "bigint" ${within(shape.range)}`, "value"];
      case "float":
        return [`${this.bind(Number.isFinite)}(value)`, `${this.bind(spellFloat)}(value)`];
      default:
        return ["false", "value"];
    }
  }

  private closed([statements, pending]: Code): string {
    return statements + this.append(pending);
  }

  private append(text: string): string {
    return text && `text += ${this.constant(text)};`;
  }

  /** A key is a string that the engine holds in one piece, and so the quickest to copy. */
  private constant(text: string): string {
    return this.bind(Object.keys({ [text]: 0 })[0]);
  }

  private escaped(text: string): string {
    const output = new QuotingOutput(this.escapes);
    output.quote(text);
    output.close();
    return joinChunks(output.chunks).slice(1, -1);
  }
}

/** Statements that hand the text to the interpreter for one call, and take it back. */
function interpreted(call: string): string {
  return `out.text = text; writing.${call}; text = out.text;`;
}

/** Whether a field may be left out, as far as can be told without running a `lazy`'s function. */
function mayWrapOptional(shape: Shape): boolean {
  if (shape.kind === "optional" || shape.kind === "lazy" || shape.kind === "anyOf") return true;
  return "inner" in shape && mayWrapOptional(shape.inner);
}
