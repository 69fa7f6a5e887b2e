// What generated decoders and encoders share: when they are worth generating, and how they are compiled.

import { isStackOverflow } from "../../errors/limits";
import { mayGenerateCode, type SourceWriter } from "../../runtime/codegen";
import { Build } from "../../text/build";

/** Generating code costs about as much as interpreting this many units of text. */
const WORK_BEFORE_CODE = Build.HasLowThresholds ? 1024 : 1 << 16;
/** Each use counts as this many units, besides those that it reads. */
const WORK_OF_USE = 256;
/** One call counts for no more than this, so a program that reads one large file generates nothing. */
const MOST_WORK_OF_CALL = WORK_BEFORE_CODE / 4;

/** Counts how much a codec has been used. */
export class Usage {
  private earlierWork = 0;
  private work = 0;
  private call = 0;

  /** Notes a use, and returns whether earlier calls have earned generated code. Uses with the same `call` belong to one call; by default each is a new one. */
  isHotAfter(units: number, call = this.call + 1): boolean {
    if (call !== this.call) {
      this.earlierWork += Math.min(this.work, MOST_WORK_OF_CALL);
      this.work = 0;
      this.call = call;
    }
    this.work += units + WORK_OF_USE;
    return this.earlierWork >= WORK_BEFORE_CODE;
  }
}

/** An object with more fields is interpreted: the engine would not optimise so long a function. */
export const MOST_GENERATED_FIELDS = Build.HasLowThresholds ? 3 : 128;

/** Compiles source inside {@link unlessOutOfStack}. Returns `undefined` where code may not be generated. */
export function compileHot<T>(source: SourceWriter): T | undefined {
  const made = source.compile<T>();
  // Code is still allowed, so the compiler ran out of stack. Throwing keeps that out of the caches.
  if (made === undefined && mayGenerateCode()) throw new RangeError("Maximum call stack size");
  return made;
}

/** Returns `undefined` if the stack runs out while code is generated. No cache keeps that result, so a later call tries again. */
export function unlessOutOfStack<T>(generateCode: () => T): T | undefined {
  try {
    return generateCode();
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}
