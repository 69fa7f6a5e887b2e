// What decoders and encoders share: when code is worth generating, and how text stays out of it.

import { isStackOverflow } from "../errors/limits";
import { generate, mayGenerateCode } from "../runtime/codegen";

/** Generating code costs about as much as interpreting this many units of text. */
const WORK_BEFORE_CODE = 1 << 16;
/** Each use counts as this many more. */
const WORK_OF_USE = 256;
/** So one call, however large, is never enough: a program that decodes once pays nothing. */
const MOST_WORK_OF_CALL = WORK_BEFORE_CODE / 4;

/** How much a shape has been used. */
export class Usage {
  private earlierWork = 0;
  private work = 0;
  private call = 0;

  /** Notes a use. Those with the same `call` belong to one call; by default each is a new one. */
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
export const MOST_GENERATED_FIELDS = 128;

/**
 * V8 drops optimised code once no object is left of a layout that the code knows, as after any quiet
 * spell, and takes up to a second to optimise it again. This holds an object, with no data, of each.
 */
export class LayoutKeeper {
  private readonly samples = new Map<unknown, object>();

  /** `make` is called once for each `kind`, and for no more than a few dozen. */
  keep(kind: unknown, make: () => object): void {
    if (this.samples.size < MOST_LAYOUTS && !this.samples.has(kind)) this.samples.set(kind, make());
  }
}

const MOST_LAYOUTS = 32;

/** Gathers the source of one function. It holds only our words and integers: all else is bound to a name. */
export class Source {
  private readonly names = new Map<unknown, string>();
  private readonly bindings: Record<string, unknown> = {};

  /** The name under which the code knows a value. */
  bind(value: unknown): string {
    let name = this.names.get(value);
    if (name === undefined) {
      this.names.set(value, (name = `c${this.names.size}`));
      this.bindings[name] = value;
    }
    return name;
  }

  /** What `body` returns, or `undefined` where code cannot be generated. */
  compile<T>(body: string): T | undefined {
    const made = generate<T>(body, this.bindings);
    if (made === undefined && mayGenerateCode()) throw new RangeError("Maximum call stack size");
    return made;
  }
}

/** Gives nothing if the stack runs out while code is generated. No cache holds that, so a later call tries again. */
export function unlessOutOfStack<T>(generateCode: () => T): T | undefined {
  try {
    return generateCode();
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}
