import { Expected } from "../errors/causes";
import { LineCounter, redacting, type JSONLocation, type Step } from "../errors/place";
import type { Rules } from "../parse/parse-options";
import { KeyTable } from "../tape/key-table";
import { Char } from "../text/char";
import type { Rewriting } from "./rewriting";

export type Closer = Char.CloseBrace | Char.CloseBracket;

export function closerFor(opener: number): Closer | undefined {
  if (opener === Char.OpenBrace) return Char.CloseBrace;
  return opener === Char.OpenBracket ? Char.CloseBracket : undefined;
}

export function isClosingBracket(unit: number): unit is Closer {
  return unit === Char.CloseBrace || unit === Char.CloseBracket;
}

/** An array or an object that has been opened in the rewriting. */
export class OpenContainer {
  /** The items that have been kept, not counting the one that is being read. */
  count = 0;
  /** Where the rewriting has the present member's key, and that key once it has been decoded. */
  keyStart = 0;
  keyEnd = 0;
  key: string | undefined = undefined;

  constructor(
    readonly closer: Closer,
    /** The keys so far, if they must be unique. */
    readonly keys: KeyTable | undefined,
  ) {}

  get isObject(): boolean {
    return this.closer === Char.CloseBrace;
  }
}

/** Where the reading stands in the grammar: the open containers, and what is due next. */
export class Context {
  expected = Expected.Value;
  readonly open: OpenContainer[] = [];
  /** The innermost of them. */
  top: OpenContainer | undefined = undefined;
  private openObjects = 0;

  constructor(
    private readonly text: string,
    private readonly rules: Rules,
    private readonly output: Rewriting,
  ) {}

  get expectsValue(): boolean {
    const { expected } = this;
    return (
      expected === Expected.Value ||
      expected === Expected.ValueAfterComma ||
      expected === Expected.ValueOrClose
    );
  }

  get expectsComma(): boolean {
    return this.expected === Expected.CommaOrBrace || this.expected === Expected.CommaOrBracket;
  }

  /** Whether a key has been read, and its value has not. */
  get isInMember(): boolean {
    return this.expected === Expected.Colon || this.expected === Expected.Value;
  }

  /** Whether any open container ends with `closer`. */
  awaits(closer: Closer): boolean {
    return closer === Char.CloseBrace ? this.openObjects > 0 : this.open.length > this.openObjects;
  }

  push(closer: Closer): void {
    const isObject = closer === Char.CloseBrace;
    const keys = isObject && this.rules.uniqueKeys ? new KeyTable() : undefined;
    this.enter(new OpenContainer(closer, keys));
    this.expected = isObject ? Expected.KeyOrClose : Expected.ValueOrClose;
  }

  enter(container: OpenContainer): void {
    this.open.push((this.top = container));
    if (container.isObject) this.openObjects++;
  }

  pop(): void {
    if (this.open.pop()!.isObject) this.openObjects--;
    this.top = this.open.at(-1);
  }

  expectItem(): void {
    this.expected = this.top!.isObject ? Expected.KeyAfterComma : Expected.ValueAfterComma;
  }

  /** Call it after a value. A comma or a closing bracket is then due, or after the root the end. */
  expectComma(): void {
    const { top } = this;
    if (!top) this.expected = Expected.End;
    else this.expected = top.isObject ? Expected.CommaOrBrace : Expected.CommaOrBracket;
  }

  keyIn(object: OpenContainer): string {
    return (object.key ??= this.output.stringAt(object.keyStart, object.keyEnd));
  }

  /** The path of the value that is due, or else of its container. */
  path(): Step[] {
    const isAtValue = this.expectsValue || this.expected === Expected.Colon;
    const containers = isAtValue ? this.open : this.open.slice(0, -1);
    return containers.map((each) => (each.isObject ? this.keyIn(each) : each.count));
  }

  /** The place for an exception at `offset`. */
  locate(offset: number): JSONLocation {
    const { filename, redact } = this.rules;
    const position = new LineCounter().advance(this.text.slice(0, offset));
    return redacting(position.toLocation(filename, this.path()), redact);
  }
}
