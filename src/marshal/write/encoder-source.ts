// Generates the encoders of objects and arrays, for text on one line in declared order. An encoder
// never gives up: it reads each property once, and hands a value that is unusual to the interpreter.

import { mayGenerateCode } from "../../runtime/codegen";
import { Char } from "../../text/char";
import { unitAt } from "../../text/units";
import { joinChunks, Size } from "../../write/output";
import { QuotingOutput } from "../../write/quoting-output";
import type { Style } from "../../write/write-options";
import { MOST_GENERATED_FIELDS, Source, Usage } from "../generated-code";
import type { ArrayShape, ObjectShape, Shape } from "../shape/shape";
import type { TextEmitter } from "./emitters";
import { propertyOf } from "./properties";
import { mayRecur, type Writing } from "./writing";

export type Encoder = (writing: Writing, out: TextEmitter, data: unknown) => void;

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

const UNITS_PER_STORE = 4;

/** In its source, `writing` and `out` are the encoder's arguments, and `value` is the item in hand. */
class EncoderSource extends Source {
  private readonly comma: string;
  private readonly colon: string;

  constructor(private readonly layout: number) {
    super();
    this.comma = layout & 1 ? ", " : ",";
    this.colon = layout & 1 ? ": " : ":";
  }

  of(shape: ObjectShape | ArrayShape): Encoder | undefined {
    if (shape.kind === "object" && shape.fields.length > MOST_GENERATED_FIELDS) return undefined;
    const self = this.bind(shape);
    const interpret = `return writing.interpretContainer(${self}, data);`;
    const [check, body] =
      shape.kind === "object" ? this.objectSource(shape) : this.arraySource(shape, interpret);
    return this.compile(`return function encode(writing, out, data) {
      if (writing.depth >= writing.maxDepth) ${interpret}
      ${check}
      ${mayRecur(shape) ? `const open = writing.track(${self}, data);` : ""}
      const { walk } = writing, { view } = out;
      let value, at = 0;
      writing.enter();
      ${body}
      writing.leave();
      out.hasItems = true;
      ${mayRecur(shape) ? "open.leave();" : ""}
    };`);
  }

  private arraySource({ element, length }: ArrayShape, interpret: string): [string, string] {
    const isWrongLength = length === undefined ? "" : `|| data.length !== ${length}`;
    const body = `${this.text("[")}
      for (let i = 0, count = data.length; i < count; i++) {
        if (i !== 0) { ${this.text(this.comma)} }
        value = data[i];
        ${this.valueSource(element, "i")}
      }
      ${this.text("]")}`;
    return [`if (!${this.bind(Array.isArray)}(data) ${isWrongLength}) ${interpret}`, body];
  }

  private objectSource(shape: ObjectShape): [string, string] {
    const self = this.bind(shape);
    const check = `if (typeof data !== "object" || data === null || data[${this.bind(Symbol.iterator)}] !== undefined ||
      data.constructor !== ${this.bind(shape.prototype.constructor)}) writing.checkObject(${self}, data);`;
    // After the first field that cannot be left out, there is always a comma.
    let isCommaSure = false;
    const fields = shape.fields.map((field) => {
      const property = this.bind(field.property);
      const key = this.quoted(field.wireKey) + this.colon;
      const start = isCommaSure
        ? this.text(this.comma + key)
        : `if (hasItems) { ${this.text(this.comma)} } hasItems = true; ${this.text(key)}`;
      const isOmissible = field.shape.kind === "optional" && field.shape.fallback === undefined;
      const absent = `out.hasItems = hasItems;
        writing.writeField(${this.bind(field)}, data, value);
        hasItems = out.hasItems;`;
      isCommaSure ||= !mayWrapOptional(field.shape);
      return `value = ${field.property in Object.prototype ? `${this.bind(propertyOf)}(data, ${property})` : `data[${property}]`};
        if (value !== undefined) {
          ${start}
          ${this.valueSource(field.shape, this.bind(field.wireKey))}
        } ${isOmissible ? "" : `else { ${absent} }`}`;
    });
    const rest = shape.rest ? `out.hasItems = hasItems; writing.writeRest(${self}, data);` : "";
    const body = ["let hasItems = false;", this.text("{"), ...fields, rest, this.text("}")];
    return [check, body.join("\n")];
  }

  /** Statements that write `value`, which stands at `step` of its container. */
  private valueSource(shape: Shape, step: string, whole = shape): string {
    const otherwise = `{ walk.step = ${step}; writing.write(${this.bind(whole)}, value); }`;
    switch (shape.kind) {
      case "optional":
        return this.valueSource(shape.inner, step, whole);
      case "nullable":
        return `if (value === null) { ${this.text("null")} }
          else { ${this.valueSource(shape.inner, step, whole)} }`;
      case "boolean":
        return `if (value === true) { ${this.text("true")} }
          else if (value === false) { ${this.text("false")} } else ${otherwise}`;
      case "string":
        return `if (typeof value === "string") out.quote(value); else ${otherwise}`;
      case "enum":
        return `if (${this.bind(shape.names)}.has(value)) out.quote(value); else ${otherwise}`;
      case "integer":
        return `if (${this.bind(Number.isInteger)}(value) && value >= ${shape.least} && value <= ${shape.most})
          out.integer(value); else ${otherwise}`;
      case "float":
        return `if (${this.bind(Number.isFinite)}(value)) out.number(value, true); else ${otherwise}`;
      case "object":
      case "array": {
        const encode = encoderOf(shape, this.layout);
        if (!encode) return otherwise;
        return `if (value === undefined) ${otherwise}
          else { walk.step = ${step}; ${this.bind(encode)}(writing, out, value); }`;
      }
      default:
        return otherwise;
    }
  }

  private quoted(text: string): string {
    const output = new QuotingOutput(this.layout >> 1);
    output.quote(text);
    output.close();
    return joinChunks(output.chunks);
  }

  /** Statements that write constant text. Four ASCII units are never the bits of a NaN, so they go as one double. */
  private text(text: string): string {
    const stores = Math.ceil(text.length / UNITS_PER_STORE);
    const units = Uint16Array.from({ length: stores * UNITS_PER_STORE }, (_, i) => unitAt(text, i));
    if (units.length > Size.Run || units.some((unit) => unit >= Char.Delete)) {
      return `out.write(${this.bind(text)});`;
    }
    const view = new DataView(units.buffer);
    let source = `at = out.reserve(${text.length});`;
    for (let offset = 0; offset < units.byteLength; offset += Float64Array.BYTES_PER_ELEMENT) {
      source += `view.setFloat64(at + ${offset}, ${this.bind(view.getFloat64(offset, true))}, true);`;
    }
    return source;
  }
}

/** Whether a field may be left out, as far as can be told without running a `lazy`'s function. */
function mayWrapOptional(shape: Shape): boolean {
  if (shape.kind === "optional" || shape.kind === "lazy" || shape.kind === "anyOf") return true;
  return "inner" in shape && mayWrapOptional(shape.inner);
}
