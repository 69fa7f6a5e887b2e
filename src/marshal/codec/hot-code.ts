// When a decoder is worth generating, and how it is compiled.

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
  private work = 0;

  /** Notes a use, and returns whether the earlier ones have earned generated code. */
  isHotAfter(units: number): boolean {
    const isHot = this.work >= WORK_BEFORE_CODE;
    this.work += Math.min(units + WORK_OF_USE, MOST_WORK_OF_CALL);
    return isHot;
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
