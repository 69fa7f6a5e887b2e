// Generates encoders that make a checked copy of the data for the engine to write, as the copier of
// `toJSON` does. The text of a value that the engine would spell in another way goes into a hole.

import { blankObject, HOLE, isKeptByEngine } from "../../write/engine-text";
import type { Codec } from "../codec/codec";
import type { ArrayCodec } from "../kinds/containers/lists";
import type { ObjectCodec } from "../kinds/containers/object";
import { EncoderGenerator } from "./encoder-generator";

/** A longer array is copied and written in runs of so many elements, which keeps each copy small and young. */
export const RUN_LENGTH = 128;

/** Returns the copy. With `from` and `to`, it copies only that run of an array. */
export type CopyEncoder = (encoding: object, data: unknown, from?: number, to?: number) => unknown;

/** Whether the engine writes the members of a copy in the declared order, whatever the data. */
export function suitsCopy(codec: ArrayCodec | ObjectCodec): boolean {
  if (!("fields" in codec)) return true;
  return !codec.rest && codec.fields.every(({ wireKey }) => isKeptByEngine(wireKey));
}

export class CopyEncoderGenerator extends EncoderGenerator<CopyEncoder> {
  protected readonly parameters = "from, to";
  protected readonly result = "copy";

  protected handBackAll(codec: string): string {
    return `encoding.holeFor(${codec}, data, true)`;
  }

  protected emptyArray(): string {
    return "[]";
  }

  protected override checkArray(array: ArrayCodec): void {
    super.checkArray(array);
    this.block("if (from === undefined)", () => {
      this.line(`if (count > ${RUN_LENGTH}) return encoding.copyInRuns(encode, data, count);`);
      this.line("from = 0;");
      this.line("to = count;");
    });
  }

  protected addElements({ element }: ArrayCodec): void {
    this.line("const copy = new Array(to - from);");
    this.block("for (let i = from; i < to; i++)", () => {
      this.line("value = data[i];");
      this.addValue("copy[i - from]", element, "i");
    });
  }

  /** The copy starts as a clone of a blank object, so its stores meet no setter. */
  protected addMembers(object: ObjectCodec): void {
    const blank = blankObject(object.fields.map(({ wireKey }) => wireKey));
    this.line(`const copy = { ...${this.bind(blank)} };`);
    for (const field of object.fields) {
      const key = this.bind(field.wireKey);
      const isWritten = this.readField(object, field);
      const addValue = (): void => this.addValue(`copy[${key}]`, field.codec, key);
      if (isWritten) this.block(`if (${isWritten})`, addValue);
      else addValue();
    }
  }

  /** Adds the lines that store the copy of `value`, which stands at `step`, in `target`. */
  private addValue(target: string, codec: Codec, step: string): void {
    const setStep = `walk.step = ${step};`;
    const store = (copy: string): string => `${target} = ${copy};`;
    this.addBranches(
      this.casesOf(codec).map((usual) => {
        const { test } = usual;
        if ("keyword" in usual) return [test, store("value")];
        if ("container" in usual) {
          return [test, setStep, store(`${this.nameOfEncoder(usual.container)}(encoding, value)`)];
        }
        if ("text" in usual) {
          return [test, store(usual.suitsEngine ? "value" : `encoding.engine.hole(${usual.text})`)];
        }
        const isNoHole = `(value.length !== 1 || value !== ${this.bind(HOLE)})`;
        return [usual.string === "value" ? `${test} && ${isNoHole}` : test, store(usual.string)];
      }),
      [setStep, store(`encoding.copyOf(${this.bind(codec)}, value)`)],
    );
  }
}
