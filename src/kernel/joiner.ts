// Joins the pieces of a text that generated code has listed: constants, integers, and strings, which
// it escapes. It is a module with a memory of its own, since user code runs while the list is made.

import { settings } from "../runtime/settings";
import { Char } from "../text/char";
import { nativeBuffer, type NativeBuffer } from "../text/unit-array";
import { unitAt } from "../text/units";
import { JOINER } from "./binary.generated";
import { instantiate } from "./instance";
import { JoinerAddress, JoinerLimit, JoinStep } from "./joiner-map";

interface JoinerExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  join(count: number): number;
}

/** How strings are escaped. It must be by the quote, the backslash, controls, DEL and lone surrogates alone. */
export interface JoinerEscapes {
  readonly letters: Uint8Array;
  readonly hexDigits: string;
}

export class Joiner {
  /** The list, of {@link JoinStep}s. */
  readonly steps: Int32Array;
  /** One writer at a time may make a list, since a callback may itself write. */
  isLent = false;
  /** The step for each constant. They are never dropped, and once their area is full there are no more. */
  private readonly constants = new Map<string, number>();
  private nextConstant: number = JoinerAddress.Constants;

  constructor(
    private readonly exports: JoinerExports,
    private readonly native: NativeBuffer,
    { letters, hexDigits }: JoinerEscapes,
  ) {
    const { buffer } = exports.memory;
    this.steps = new Int32Array(
      buffer,
      JoinerAddress.Steps,
      JoinerLimit.Steps + JoinerLimit.SpareSteps,
    );
    const bytes = new Uint8Array(buffer);
    bytes.set(letters.subarray(0, Char.FirstNonAscii), JoinerAddress.Letters);
    bytes.set(
      Array.from(hexDigits, (digit) => unitAt(digit, 0)),
      JoinerAddress.HexDigits,
    );
  }

  /** The step that writes `text`, unless that is too long or there is no more room. */
  stepFor(text: string): number | undefined {
    const known = this.constants.get(text);
    const address = this.nextConstant;
    const end = address + 2 * text.length;
    if (known !== undefined) return known;
    if (text.length > JoinerLimit.ConstantLength || end > JoinerAddress.Output) return undefined;
    this.native.ucs2Write(text, address, end - address);
    this.nextConstant = end;
    const step = ((address << JoinStep.LengthBits) | text.length) << JoinStep.Shift;
    this.constants.set(text, step | JoinStep.Constant);
    return step | JoinStep.Constant;
  }

  /** The text of the first `count` steps. `strings` holds all that they take, one after another. */
  join(count: number, strings: string): string {
    if (strings !== "") this.native.ucs2Write(strings, JoinerAddress.Strings, 2 * strings.length);
    const end = this.exports.join(count);
    return end < 0
      ? this.native.latin1Slice(JoinerAddress.Output, -end)
      : this.native.ucs2Slice(JoinerAddress.Output, end);
  }
}

/** `null` where it cannot run. */
let shared: Joiner | null | undefined;

/** The joiner, if it has been started and may run. */
export function runningJoiner(): Joiner | undefined {
  return shared && settings().webAssembly ? shared : undefined;
}

/** Gives true if this call has started it. It is tried once. */
export function startJoiner(escapes: () => JoinerEscapes): boolean {
  if (shared !== undefined || !settings().webAssembly) return false;
  return (shared = start(escapes)) !== null;
}

/** Without Node's `Buffer`, moving text in and out would cost more than it saves. */
function start(escapes: () => JoinerEscapes): Joiner | null {
  if (!nativeBuffer(new ArrayBuffer(0))) return null;
  try {
    const exports = instantiate<JoinerExports>(JOINER);
    return new Joiner(exports, nativeBuffer(exports.memory.buffer)!, escapes());
  } catch {
    return null;
  }
}
