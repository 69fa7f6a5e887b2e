import { generate } from "./codegen";

/**
 * Builds the source of a generated function a line at a time. The source holds only our own words
 * and integers; any other value, such as a key, gets a name from {@link SourceWriter.bind}.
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
