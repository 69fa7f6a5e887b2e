import type { DataArray, DataObject } from "../../data/native-options";

// V8 gives `{}` room for 4 members, and an array room for 17 elements at its first push. For small
// rows that is up to three times the heap that `JSON.parse` takes. A container cannot be trimmed
// when it ends, since the caller may hold it by then, so its size is guessed when it starts.

const DEFAULT_MEMBERS = 4;
const DEFAULT_ELEMENTS = 17;

/** Makes empty containers that have room for as many children as the largest so far at their depth. */
export class ContainerMaker {
  private readonly mostMembers: number[] = [];
  private readonly mostElements: number[] = [];

  /** Records the size of a container that has ended. */
  note(isArray: boolean, depth: number, size: number): void {
    const most = isArray ? this.mostElements : this.mostMembers;
    if (size > (most[depth] ?? 0)) most[depth] = size;
  }

  object(depth: number): DataObject {
    const size = this.mostMembers[depth] ?? DEFAULT_MEMBERS;
    return size < DEFAULT_MEMBERS ? new (constructors[size] ??= constructorFor(size))() : {};
  }

  array(depth: number): DataArray {
    const size = this.mostElements[depth] ?? DEFAULT_ELEMENTS;
    if (size >= DEFAULT_ELEMENTS) return [];
    const array = new Array(size);
    // Setting the length to 0 would give the room back.
    while (array.length > 0) array.pop();
    return array;
  }
}

type PlainConstructor = new () => DataObject;

/** By the number of members that their objects have room for. */
const constructors: PlainConstructor[] = [];

/** V8 fixes the size of a constructor's objects once it has seen 7 of them. */
const SAMPLES = 8;

/** Returns a constructor of empty plain objects with room for just `size` members. */
function constructorFor(size: number): PlainConstructor {
  // A debugger shows an object under its constructor's own name, which a key gives and no bundler changes.
  const Plain = { Object: function () {} }.Object as unknown as PlainConstructor;
  Plain.prototype = Object.prototype;
  const members = Object.fromEntries(Array.from({ length: size }, (_, i) => [`member${i}`, 0]));
  for (let i = 0; i < SAMPLES; i++) Object.assign(new Plain(), members);
  return Plain;
}
