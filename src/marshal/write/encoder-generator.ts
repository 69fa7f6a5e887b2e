// Generates the encoder of an object or an array. An encoder never gives up: it reads each property
// once, checks it, and hands an unusual value to the interpreter. This file has the reading and the
// checks. What an encoder makes of the values is up to copy-encoder.ts or text-encoder.ts.
//
// In the source, `data` is the container, `value` the item in hand, and `encoding` the call's `EncoderCall`.

import { SourceWriter } from "../../runtime/source-writer";
import type { Codec, Field, UsualCase } from "../codec/codec";
import { compileHot, MOST_GENERATED_FIELDS } from "../codec/hot-code";
import { knownOptionalOf, mayRecur, type OptionalLayer } from "../codec/search";
import type { ArrayCodec } from "../kinds/containers/lists";
import type { ObjectCodec } from "../kinds/containers/object";
import { propertyOf } from "./properties";

export function isEncodable(codec: Codec): codec is ArrayCodec | ObjectCodec {
  if (codec.kind !== "object") return codec.kind === "array";
  return (codec as ObjectCodec).fields.length <= MOST_GENERATED_FIELDS;
}

export abstract class EncoderGenerator<Encoder> extends SourceWriter {
  /** The encoder's parameters after `encoding` and `data`. */
  protected abstract readonly parameters: string;
  /** The variable that the encoder returns. */
  protected abstract readonly result: string;

  /** `encoderOf` returns the encoder of a container inside this one, if it has one. */
  constructor(private readonly encoderOf: (codec: Codec) => Encoder | null) {
    super();
  }

  /** Returns an expression for the result when the interpreter writes all of `data`. */
  protected abstract handBackAll(codec: string): string;
  /** Adds the lines for the elements of an array that has `count` of them, and at least one. */
  protected abstract addElements(array: ArrayCodec): void;
  /** Returns an expression for the result for an empty array. */
  protected abstract emptyArray(): string;
  protected abstract addMembers(object: ObjectCodec): void;

  generate(codec: ArrayCodec | ObjectCodec): Encoder | undefined {
    const self = this.bind(codec);
    this.block(`return function encode(encoding, data, ${this.parameters})`, () => {
      this.line("const { walk } = encoding;");
      this.line(`if (walk.depth >= encoding.maxDepth) return ${this.handBackAll(self)};`);
      if ("fields" in codec) this.checkObject(codec);
      else this.checkArray(codec);
      if (mayRecur(codec)) this.line(`const open = encoding.writing.track(${self}, data);`);
      this.line("walk.enter(undefined);");
      this.line("let value;");
      if ("fields" in codec) this.addMembers(codec);
      else this.addElements(codec);
      this.line("walk.leave();");
      if (mayRecur(codec)) this.line("open.leave();");
      this.line(`return ${this.result};`);
    });
    return compileHot(this);
  }

  protected checkArray(array: ArrayCodec): void {
    const handBack = `return ${this.handBackAll(this.bind(array))};`;
    this.line(`if (!${this.bind(Array.isArray)}(data)) ${handBack}`);
    this.line("const count = data.length;");
    if (array.length !== undefined) this.line(`if (count !== ${array.length}) ${handBack}`);
    this.line(`if (count === 0) return ${this.emptyArray()};`);
  }

  /** Repeats the quick test of `suitsFields`. */
  private checkObject(object: ObjectCodec): void {
    const doubts = [
      'typeof data !== "object"',
      "data === null",
      `data[${this.bind(Symbol.iterator)}] !== undefined`,
      `data.constructor !== ${this.bind(object.prototype.constructor)}`,
    ];
    this.line(`if (${doubts.join(" || ")}) ${this.bind(object)}.check(encoding.writing, data);`);
  }

  /**
   * Adds the lines that set `value` from a field. Returns the test of whether it is written,
   * or `undefined` for a field that always is.
   */
  protected readField(object: ObjectCodec, field: Field): string | undefined {
    const { property, codec } = field;
    const name = this.bind(property);
    const isRequired = knownOptionalOf(codec) === undefined;
    const careful = `${this.bind(propertyOf)}(data, ${name})`;
    if (property in Object.prototype) this.line(`value = ${careful};`);
    else if (isRequired) this.line(`value = data[${name}];`);
    // What `Object.prototype` is given later must not fill a field that the data leaves out.
    else this.line(`value = ${name} in ${this.bind({})} ? ${careful} : data[${name}];`);

    if (codec.kind === "optional" && (codec as OptionalLayer).fallback === undefined) {
      return "value !== undefined";
    }
    const isWritten = `${this.bind(object)}.writesUndefined(encoding.writing, ${this.bind(field)}, data)`;
    if (!isRequired) return `value !== undefined || ${isWritten}`;
    this.line(`if (value === undefined) ${isWritten};`);
    return undefined;
  }

  /** Returns the usual cases of a codec, less the containers that have no encoder. */
  protected casesOf(codec: Codec): UsualCase[] {
    const cases = codec.usualCases(this);
    return cases.filter((each) => !("container" in each) || this.encoderOf(each.container));
  }

  protected nameOfEncoder(container: Codec): string {
    return this.bind(this.encoderOf(container));
  }

  /** Adds a chain of `if` and `else`. Each branch is a test and its statements; the last has no test. */
  protected addBranches(branches: [test: string, ...lines: string[]][], last: string[]): void {
    const addAll = (lines: string[]) => (): void => lines.forEach((line) => this.line(line));
    branches.forEach(([test, ...lines], index) => {
      this.block(`${index > 0 ? "else " : ""}if (${test})`, addAll(lines));
    });
    this.block(branches.length > 0 ? "else" : "", addAll(last));
  }
}
