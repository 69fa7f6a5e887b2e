// Generates the encoder of an object or an array. An encoder never gives up: it reads each property
// once, checks it, joins its text on, and hands an unusual value to the interpreter.
//
// It makes no copy for the engine to write, as `toJSON` does. One string that is a slice or a
// concatenation, as most long ones from `unmarshal` are, halves the speed of V8's `JSON.stringify`,
// and then joining is the faster way.

import { SourceWriter } from "../../runtime/codegen";
import type { Style } from "../../write/write-options";
import type { Codec, UsualCase } from "../codec/codec";
import { compileHot } from "../codec/hot-code";
import { mayRecur } from "../codec/search";
import type { ArrayCodec } from "../kinds/containers/lists";
import type { ObjectCodec } from "../kinds/containers/object";
import { addFieldRead, addObjectCheck } from "./encoder-checks";
import { CHUNK_UNITS } from "./text-emitter";

/** Returns `text` with the data written after it. */
export type Encoder = (encoding: object, data: unknown, text: string) => string;

/** Each join costs time, so neighbouring constants, such as a closing quote and the next key, become one. */
export class EncoderGenerator extends SourceWriter {
  private readonly comma: string;

  /** `encoderOf` returns the encoder of a container inside this one, if it has one. */
  constructor(
    private readonly encoderOf: (codec: Codec) => Encoder | undefined,
    private readonly style: Style,
  ) {
    super();
    this.comma = style.punctuation.isSpaced ? ", " : ",";
  }

  generate(codec: ArrayCodec | ObjectCodec): Encoder | undefined {
    const self = this.bind(codec);
    const handBack = `return encoding.textWith(text, ${self}, data, true);`;
    this.block("return function encode(encoding, data, text)", () => {
      this.line("const { walk } = encoding;");
      this.line(`if (walk.depth >= encoding.maxDepth) ${handBack}`);
      if ("fields" in codec) addObjectCheck(this, codec);
      else this.addArrayCheck(codec, handBack);
      if (mayRecur(codec)) this.line(`const open = encoding.writing.track(${self}, data);`);
      this.line("walk.enter(undefined);");
      this.line("let value;");
      if ("fields" in codec) this.addMembers(codec);
      else this.addElements(codec);
      this.line("walk.leave();");
      if (mayRecur(codec)) this.line("open.leave();");
      this.line("return text;");
    });
    return compileHot(this);
  }

  /** The lines after these meet only an array with `count` elements, and at least one. */
  private addArrayCheck({ length }: ArrayCodec, handBack: string): void {
    this.line(`if (!${this.bind(Array.isArray)}(data)) ${handBack}`);
    this.line("const count = data.length;");
    if (length !== undefined) this.line(`if (count !== ${length}) ${handBack}`);
    this.line(`if (count === 0) return text + ${this.constant("[]")};`);
  }

  private addElements({ element }: ArrayCodec): void {
    const closer = closerOf(this.casesOf(element));
    const before = (next: string): string =>
      `(i === 0 ? ${this.constant(`[${next}`)} : ${this.constant(closer + this.comma + next)})`;
    this.block("for (let i = 0; i < count; i++)", () => {
      this.line(`if (text.length >= ${CHUNK_UNITS}) text = encoding.emitter.cut(text);`);
      this.line("value = data[i];");
      this.addValue(before, element, "i");
    });
    this.append(`${closer}]`);
  }

  private addMembers(object: ObjectCodec): void {
    /** Constant text that waits to be joined to the next constant. */
    let pending = "{";
    /** Whether a member has been written, where that is the same for all data. Otherwise the variable knows. */
    let hasItems: boolean | undefined = false;
    this.line("let hasItems = false;");
    for (const field of object.fields) {
      const isWritten = addFieldRead(this, object, field);
      const label = this.quoted(field.wireKey) + (this.style.punctuation.isSpaced ? ": " : ":");
      const [lead, needsComma] = [pending, hasItems];
      const before = (next: string): string => {
        const start = (comma: string): string => this.constant(lead + comma + label + next);
        if (needsComma === undefined) return `(hasItems ? ${start(this.comma)} : ${start("")})`;
        return start(needsComma ? this.comma : "");
      };
      const addValue = (): string => this.addValue(before, field.codec, this.bind(field.wireKey));
      if (isWritten === undefined) {
        pending = addValue();
        hasItems = true;
        continue;
      }
      this.block(`if (${isWritten})`, () => {
        this.append(addValue());
        this.line("hasItems = true;");
      });
      if (pending) this.block("else", () => this.append(pending));
      pending = "";
      hasItems ||= undefined;
    }
    if (!object.rest) return this.append(`${pending}}`);
    this.append(pending);
    const rest = `${this.bind(object)}, data, ${hasItems ?? "hasItems"}`;
    this.line(`text = encoding.textWithRest(text, ${rest}) + ${this.constant("}")};`);
  }

  /**
   * Adds the lines that write `value`, which stands at `step`, and returns the text that must follow it.
   * `before` gives an expression for the text that comes first, with `next` joined to it.
   */
  private addValue(before: (next: string) => string, codec: Codec, step: string): string {
    const setStep = `walk.step = ${step};`;
    const cases = this.casesOf(codec);
    const closer = closerOf(cases);
    this.addBranches(
      cases.map((usual) => {
        if ("keyword" in usual) return [usual.test, `text += ${before(String(usual.keyword))};`];
        if ("text" in usual) return [usual.test, `text = text + ${before("")} + ${usual.text};`];
        if ("container" in usual) {
          const encode = this.bind(this.encoderOf(usual.container));
          return [usual.test, setStep, `text = ${encode}(encoding, value, text + ${before("")});`];
        }
        const joined = `encoding.emitter.withString(text + ${before('"')}, ${usual.string})`;
        return [usual.test, `text = ${joined}${closer ? "" : ` + ${this.constant('"')}`};`];
      }),
      [setStep, `text = encoding.textWith(text + ${before("")}, ${this.bind(codec)}, value);`],
    );
    return closer;
  }

  /** Returns the usual cases of a codec, less the containers that have no encoder. */
  private casesOf(codec: Codec): UsualCase[] {
    const cases = codec.usualCases(this);
    return cases.filter((each) => !("container" in each) || this.encoderOf(each.container));
  }

  /** Adds a chain of `if` and `else`. Each branch is a test and its statements; the last has no test. */
  private addBranches(branches: [test: string, ...lines: string[]][], last: string[]): void {
    const addAll = (lines: string[]) => (): void => lines.forEach((line) => this.line(line));
    branches.forEach(([test, ...lines], index) => {
      this.block(`${index > 0 ? "else " : ""}if (${test})`, addAll(lines));
    });
    this.block(branches.length > 0 ? "else" : "", addAll(last));
  }

  private append(text: string): void {
    if (text) this.line(`text += ${this.constant(text)};`);
  }

  private constant(text: string): string {
    // Using the text as a key makes the engine store it in one piece, which is the quickest to copy.
    return this.bind(Object.keys({ [text]: 0 })[0]);
  }

  private quoted(text: string): string {
    return this.style.punctuation.quoter.quote(text);
  }
}

/** A value that is always a string leaves its closing quote to the next constant. */
function closerOf(cases: readonly UsualCase[]): string {
  return cases.length === 1 && "string" in cases[0]! ? '"' : "";
}
