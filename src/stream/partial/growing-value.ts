import { createProperty, defineMember, isPlainObject } from "../../data/built-ins";
import type { Data } from "../../data/native-options";
import { tooLarge } from "../../errors/limits";
import type { Locator, Path, Step } from "../../errors/place";
import { isLongKey, LongKeyGuard } from "../../tape/key-table";
import { Safe } from "../../tape/layout";
import { Build } from "../../text/build";
import { ContainerMaker } from "./container-maker";

type ArrayOrObject = Record<Step, Data>;

/** An array or object that has started, and not ended. */
interface OpenContainer {
  readonly data: ArrayOrObject;
  /** Where its last child is. */
  step: Step;
  /** Its children so far, with repeated keys counted each time. */
  count: number;
}

/** This many elements of an array take about as long to copy as one member of an object. */
const ELEMENTS_PER_MEMBER = 32;

/**
 * V8 turns an object into a hash table, of seven times the size, soon after it has been assigned
 * `MOST_ASSIGNED` members. If further ones are defined instead, it waits until `MOST_DEFINED`.
 */
const MOST_ASSIGNED = Build.HasLowThresholds ? 1 : 12;
const MOST_DEFINED = Build.HasLowThresholds ? 3 : 128;

/** Plain data that is built in the order of the text, and can be looked at on the way. */
export class GrowingValue {
  root: Data | undefined = undefined;
  /** Counts the changes to `root`. */
  version = 0;
  /** The last value that was added is a string with more to come. */
  isStringOpen = false;
  /** The work of a {@link snapshot}, in members. Each open container counts as one too. */
  snapshotCost = 0;
  private readonly maker = new ContainerMaker();
  private readonly open: OpenContainer[] = [];
  private readonly longKeys = new LongKeyGuard();

  /** `locate` gives the place of the value that is being added. */
  constructor(private readonly locate: Locator) {}

  /** Starts afresh, with no root. */
  clear(): void {
    this.root = undefined;
    this.isStringOpen = false;
    this.open.length = this.snapshotCost = 0;
  }

  /** Adds a child to the innermost open container. `step` is ignored for the root. */
  add(step: Step, value: Data): void {
    const parent = this.open[this.open.length - 1];
    if (this.open.length === 0) {
      this.root = value;
    } else if (typeof step === "number") {
      if (step === Safe.Elements)
        throw tooLarge(this.locate(), `${Safe.Elements} elements in an array`);
      (parent!.data as unknown as Data[]).push(value);
      parent!.count++;
      this.snapshotCost += 1 / ELEMENTS_PER_MEMBER;
      parent!.step = step;
    } else {
      if (parent!.count++ === Safe.Members)
        throw tooLarge(this.locate(), `${Safe.Members} members in a plain object`);
      if (isLongKey(step)) this.longKeys.admit(step, this.locate);
      const isWide = parent!.count > MOST_ASSIGNED && parent!.count <= MOST_DEFINED;
      (isWide ? createProperty : defineMember)(parent!.data, step, value);
      this.snapshotCost++;
      parent!.step = step;
    }
    this.version++;
  }

  /** Puts a longer string, or another later form, in place of the last value that was added. */
  replaceLast(value: Data): void {
    if (this.open.length === 0) {
      this.root = value;
    } else {
      const { data, step } = this.open[this.open.length - 1]!;
      data[step] = value;
    }
  }

  openContainer(step: Step, isArray: boolean): void {
    const depth = this.open.length;
    const data = isArray ? this.maker.array(depth) : this.maker.object(depth);
    this.add(step, data);
    this.snapshotCost++;
    this.open.push({ data: data as ArrayOrObject, step: 0, count: 0 });
  }

  /** Returns the container that has ended. */
  closeContainer(): object {
    const { data, count } = this.open.pop()!;
    const isArray = Array.isArray(data);
    this.maker.note(isArray, this.open.length, count);
    this.snapshotCost -= 1 + (isArray ? count / ELEMENTS_PER_MEMBER : count);
    return data;
  }

  hasEnded(path: Path): boolean {
    const { open } = this;
    let data = this.root;
    let isOnOpenPath = true;
    for (const [level, step] of path.entries()) {
      const isContainer = typeof step === "number" ? Array.isArray(data) : isDataObject(data);
      if (!isContainer || !Object.hasOwn(data as object, step)) return false;
      isOnOpenPath &&= level < open.length && open[level]!.step === step;
      data = (data as ArrayOrObject)[step];
    }
    const isOpen = isOnOpenPath && (path.length < open.length || this.isStringOpen);
    return data !== undefined && !isOpen;
  }

  /** Only the open containers can still change, so only they are copied. */
  snapshot(): Data | undefined {
    let inner: ArrayOrObject | undefined;
    for (let level = this.open.length - 1; level >= 0; level--) {
      const { data, step } = this.open[level]!;
      const copy = (Array.isArray(data) ? data.slice() : { ...data }) as ArrayOrObject;
      if (inner) copy[step] = inner;
      inner = copy;
    }
    return inner ?? this.root;
  }
}

function isDataObject(data: Data | undefined): boolean {
  return typeof data === "object" && data !== null && isPlainObject(data);
}
