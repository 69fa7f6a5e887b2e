// Generates encoders that join strings. They serve where the engine cannot write a copy, above all
// for Nim's spaces: to put those into the engine's text takes longer than joining all of it.

import { joinChunks } from "../../write/output";
import { QuotingOutput } from "../../write/quoting-output";
import type { Style } from "../../write/write-options";
import type { Codec, UsualCase } from "../codec/codec";
import type { ArrayCodec } from "../kinds/containers/lists";
import type { ObjectCodec } from "../kinds/containers/object";
import { EncoderGenerator } from "./encoder-generator";
import { CHUNK_UNITS } from "./text-emitter";

/** Returns `text` with the data written after it. */
export type TextEncoder = (encoding: object, data: unknown, text: string) => string;

/** Each join costs time, so neighbouring constants, such as a closing quote and the next key, become one. */
export class TextEncoderGenerator extends EncoderGenerator<TextEncoder> {
  protected readonly parameters = "text";
  protected readonly result = "text";
  private readonly comma: string;

  constructor(
    encoderOf: (codec: Codec) => TextEncoder | null,
    private readonly style: Style,
  ) {
    super(encoderOf);
    this.comma = style.spaced ? ", " : ",";
  }

  protected handBackAll(codec: string): string {
    return `encoding.textWith(text, ${codec}, data, true)`;
  }

  protected emptyArray(): string {
    return `text + ${this.constant("[]")}`;
  }

  protected addElements({ element }: ArrayCodec): void {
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

  protected addMembers(object: ObjectCodec): void {
    /** Constant text that waits to be joined to the next constant. */
    let pending = "{";
    /** Whether a member has been written, where that is the same for all data. Otherwise the variable knows. */
    let hasItems: boolean | undefined = false;
    this.line("let hasItems = false;");
    for (const field of object.fields) {
      const isWritten = this.readField(object, field);
      const label = this.quoted(field.wireKey) + (this.style.spaced ? ": " : ":");
      const [lead, isDue] = [pending, hasItems];
      const before = (next: string): string => {
        const start = (comma: string): string => this.constant(lead + comma + label + next);
        if (isDue === undefined) return `(hasItems ? ${start(this.comma)} : ${start("")})`;
        return start(isDue ? this.comma : "");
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
          const encode = this.nameOfEncoder(usual.container);
          return [usual.test, setStep, `text = ${encode}(encoding, value, text + ${before("")});`];
        }
        const joined = `encoding.emitter.withString(text + ${before('"')}, ${usual.string})`;
        return [usual.test, `text = ${joined}${closer ? "" : ` + ${this.constant('"')}`};`];
      }),
      [setStep, `text = encoding.textWith(text + ${before("")}, ${this.bind(codec)}, value);`],
    );
    return closer;
  }

  private append(text: string): void {
    if (text) this.line(`text += ${this.constant(text)};`);
  }

  private constant(text: string): string {
    // A key is a string that the engine holds in one piece, and so the quickest to copy.
    return this.bind(Object.keys({ [text]: 0 })[0]);
  }

  private quoted(text: string): string {
    const output = new QuotingOutput(this.style.escapes);
    output.quote(text);
    output.close();
    return joinChunks(output.chunks);
  }
}

/** A value that is always a string leaves its closing quote to the next constant. */
function closerOf(cases: readonly UsualCase[]): string {
  return cases.length === 1 && "string" in cases[0]! ? '"' : "";
}
