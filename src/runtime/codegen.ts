// The one file that calls `Function`. Generated source holds only our own words and integers:
// a key, or any other text from an input or a descriptor, comes in as a binding.

import { settings } from "./settings";

/** Whether code may be generated, and whether code that was generated earlier may run. */
export function mayGenerateCode(): boolean {
  const { codeGeneration, isFunctionRefused } = settings();
  return codeGeneration && !isFunctionRefused;
}

let serial = 0;

/**
 * Runs `body` as a strict function whose constants are the `bindings`, and gives what it returns.
 * Gives `undefined` where code cannot be generated; the caller then does the job without.
 *
 * @example
 * generate<(object: object) => unknown>("return (object) => object[k0];", { k0: key });
 */
export function generate<T>(
  body: string,
  bindings: Readonly<Record<string, unknown>>,
): T | undefined {
  if (!mayGenerateCode()) return undefined;
  const constants = Object.keys(bindings).map((name, i) => `const ${name} = bound[${i}];`);
  // V8 shares one compiled function among equal sources, and with it what it has learnt of their types.
  const source = `"use strict"; /* ${serial++} */ ${constants.join("")}\n${body}`;
  let run: (bound: unknown[]) => T;
  try {
    // Next.js fails the build of edge code that spells out a call of `Function`, even one that is
    // never reached. Its runtime refuses this call too, which is handled below.
    run = Reflect.construct(Function, ["bound", source]) as typeof run;
  } catch (error) {
    // Running out of stack is no refusal. A `SyntaxError` is one, from Hermes, so a mistake in our
    // own source costs only speed. The tests fail if this is set.
    if ((error as Error).name !== "RangeError") settings().isFunctionRefused = true;
    return undefined;
  }
  return run(Object.values(bindings));
}

/**
 * Builds the source of a generated function a line at a time. Any value but our own words and
 * integers, such as a key, gets a name from {@link SourceWriter.bind}.
 *
 * @example
 * const source = new SourceWriter();
 * source.block("return function read(object)", () => source.line(`return object[${source.bind(key)}];`));
 * const read = source.compile<(object: object) => unknown>();
 */
export class SourceWriter {
  private readonly lines: string[] = [];
  private readonly names = new Map<unknown, string>();
  private indent = "";

  /** Returns the name under which the generated code knows a value. */
  bind(value: unknown): string {
    if (!this.names.has(value)) this.names.set(value, `c${this.names.size}`);
    return this.names.get(value)!;
  }

  line(text: string): void {
    this.lines.push(this.indent + text);
  }

  /** Writes `head {`, then the lines that `writeBody` adds, indented, and then `}`. */
  block(head: string, writeBody: () => void): void {
    const outer = this.indent;
    this.line(`${head} {`);
    this.indent += "  ";
    writeBody();
    this.indent = outer;
    this.line("}");
  }

  /** Runs the source, and returns what it returns, or `undefined` where code cannot be generated. */
  compile<T>(): T | undefined {
    const bindings = [...this.names].map(([value, name]) => [name, value]);
    return generate<T>(this.lines.join("\n"), Object.fromEntries(bindings));
  }
}
