import type { Step } from "../../errors/place";
import { KeyTable } from "../../tape/key-table";
import { decodeString } from "../../text/units";

/** One open container. The objects are used again, so that an event allocates nothing. */
class Level {
  isObject = false;
  /** The index of the current element, or the current key once it has been decoded. */
  step: Step = 0;
  /** Where the current key lies in the window, until it is decoded; then `keyEnd` is 0. */
  keyStart = 0;
  keyEnd = 0;
  isKeyEscaped = false;
  /** The keys so far, if repeated ones are errors. */
  keys: KeyTable | undefined = undefined;

  stepIn(text: string): Step {
    if (this.keyEnd === 0) return this.step;
    this.step = decodeString(text, this.keyStart, this.keyEnd, this.isKeyEscaped);
    this.keyEnd = 0;
    return this.step;
  }
}

/** The containers that are open in a stream. */
export class Nesting {
  depth = 0;
  /** The innermost open container. With none open, this is an unused level. */
  top: Level = new Level();
  private readonly levels: Level[] = [];
  /** No level before this one has a key that still lies in the window. */
  private firstUndecoded = 0;

  constructor(private readonly keepsKeys: boolean) {}

  push(isObject: boolean): void {
    if (this.depth === this.levels.length) this.levels.push(new Level());
    const level = (this.top = this.levels[this.depth++]!);
    level.isObject = isObject;
    level.step = 0;
    level.keyEnd = 0;
    level.keys = isObject && this.keepsKeys ? new KeyTable() : undefined;
  }

  pop(): void {
    this.top.keys = undefined;
    if (--this.depth > 0) this.top = this.levels[this.depth - 1]!;
  }

  setKey(start: number, end: number, isEscaped: boolean): void {
    const { top } = this;
    top.keyStart = start;
    top.keyEnd = end;
    top.isKeyEscaped = isEscaped;
    if (this.firstUndecoded >= this.depth) this.firstUndecoded = this.depth - 1;
  }

  setDecodedKey(key: string): void {
    this.top.step = key;
    this.top.keyEnd = 0;
  }

  /** Decodes the keys that lie in `text`, which is about to be dropped. */
  decodeKeys(text: string): void {
    for (; this.firstUndecoded < this.depth; this.firstUndecoded++)
      this.stepAt(this.firstUndecoded, text);
  }

  /** Whether the container that makes the nesting this deep is an object. */
  isObjectAt(depth: number): boolean {
    return depth > 0 && this.levels[depth - 1]!.isObject;
  }

  stepAt(level: number, text: string): Step {
    return this.levels[level]!.stepIn(text);
  }

  path(length: number, text: string): Step[] {
    const path = new Array<Step>(length);
    for (let level = 0; level < length; level++) path[level] = this.stepAt(level, text);
    return path;
  }
}
