import { KernelText } from "../../kernel/kernel";
import { parseText } from "../../parse/parse-input";
import type { Rules } from "../../parse/parse-options";
import type { StoredTape } from "../../tape/builder";
import { endAt, ROOT } from "../../tape/cursor";
import { Document, type Origin } from "../../tape/document";
import { Build } from "../../text/build";
import { ownSlice } from "../../text/units";
import { rootOf, type JSONValue } from "../../value/json-value";
import { Event, isContainerStart, type Machine } from "../engine/machine";
import { PIECE_SIZE } from "../engine/window";

/** The kernel wastes a pass on each container that runs past the window, so it gives up after this many. */
const MOST_MISSES_IN_A_WINDOW = Build.HasLowThresholds ? 1 : 8;
/** A window that holds a long token is not worth loading. */
const LARGEST_LOADED_WINDOW = 4 * PIECE_SIZE;

/**
 * Reads or skips the value at whose first event a machine stands, and leaves
 * the machine on its last one. The kernel gets each container that lies whole in the window.
 */
export class ValueTaker {
  /** The rules for a value that the machine has already checked. */
  private readonly rules: Rules;
  private origin: Origin | undefined = undefined;
  /** The depth of the machine once the value in hand is over. */
  private outerDepth = 0;
  private windowVersion = -1;
  private window: KernelText | undefined = undefined;
  private misses = 0;

  constructor(private readonly machine: Machine) {
    this.rules = { ...machine.rules, containerRoot: false, uniqueKeys: false };
  }

  /** Gives `undefined` if the machine needs more text; then feed it and call {@link resumeReading}. */
  read(): JSONValue | undefined {
    const { machine, rules } = this;
    const { scanner } = machine;
    const { text, start } = scanner;
    const origin = { position: scanner.positionOf(start).copy(), path: machine.path() };
    this.outerDepth = machine.pathLength;
    const stored = isContainerStart(machine.event) ? this.tryReadWithKernel() : undefined;
    if (stored) {
      return rootOf(new Document(ownSlice(text, start, scanner.at), stored, rules, origin));
    }
    scanner.startCapture((this.origin = origin));
    return this.resumeReading();
  }

  resumeReading(): JSONValue | undefined {
    if (!this.resumeSkipping()) return undefined;
    return rootOf(parseText(this.machine.scanner.endCapture(), this.rules, this.origin));
  }

  /**
   * Skips what is left of the containers that are deeper than `depth`. Gives false
   * if the machine needs more text; then feed it and call {@link resumeSkipping}.
   */
  skipToDepth(depth: number): boolean {
    const { machine } = this;
    if (machine.depth > depth && isContainerStart(machine.event)) this.trySkipWithKernel();
    this.outerDepth = depth;
    return this.resumeSkipping();
  }

  resumeSkipping(): boolean {
    const { machine } = this;
    while (machine.depth > this.outerDepth) {
      const event = machine.next();
      if (event === Event.Starved) return false;
      if (isContainerStart(event)) this.trySkipWithKernel();
    }
    return true;
  }

  /** Moves to the end of the container that has just started, if the kernel can check it. */
  private trySkipWithKernel(): void {
    const { machine } = this;
    const length = this.kernelText()?.measure(machine.scanner.start, this.depthLeft());
    if (length !== undefined) this.tryJump(length);
  }

  /** Like {@link trySkipWithKernel}, but returns the container's tape. */
  tryReadWithKernel(): StoredTape | undefined {
    const text = this.kernelText();
    if (text === undefined) return undefined;
    const stored = text.parse(this.machine.scanner.start, this.depthLeft());
    return this.tryJump(stored ? endAt(stored.tape, ROOT) : -1) ? stored : undefined;
  }

  /** `length` is -1 if the kernel has declined. */
  private tryJump(length: number): boolean {
    const isHit = length >= 0 && length <= this.rules.maxLength;
    if (isHit) this.machine.jumpToEnd(length);
    else this.misses++;
    return isHit;
  }

  private depthLeft(): number {
    return this.rules.maxDepth - this.machine.pathLength;
  }

  /** The window as the kernel takes it, unless that is no longer worth trying. */
  private kernelText(): KernelText | undefined {
    const { scanner, rules } = this.machine;
    if (this.windowVersion !== scanner.version) {
      this.window = new KernelText(scanner.text, rules);
      this.windowVersion = scanner.version;
      this.misses = scanner.text.length > LARGEST_LOADED_WINDOW ? MOST_MISSES_IN_A_WINDOW : 0;
    }
    return this.misses < MOST_MISSES_IN_A_WINDOW ? this.window : undefined;
  }
}
