import { cycle } from "../../errors/data-errors";
import { LARGEST_MAP, tooLarge } from "../../errors/limits";
import { isTypeOfRef, layerOf, resolve, type RefCodec, type Codec } from "../codec/codec";
import type { Writing } from "./writing";

/** An object that has been given an id. It has one for each type that it is written as. */
interface Visit {
  readonly type: Codec;
  readonly id: number;
  isFinished: boolean;
}

/** Writes the values of `ref`, and keeps the ids of one call. */
export class RefWriter {
  private lastId = 0;
  private readonly visits = new Map<unknown, Visit[]>();

  constructor(private readonly writing: Writing) {}

  write(codec: RefCodec, data: unknown): void {
    const { writing } = this;
    const { emitter, walk, open } = writing;
    if (data === null) return emitter.literal(null);
    const earlier = this.visits.get(data) ?? [];
    const known = earlier.find((visit) => isTypeOfRef(codec, visit.type));
    if (known) {
      // A conversion needs its whole input first, so this could not be read back.
      if (!known.isFinished && layerOf(codec.inner, "custom")) throw cycle(walk.place());
      return emitter.number(known.id, false);
    }
    if (this.lastId === LARGEST_MAP) throw tooLarge(walk.place(), `${LARGEST_MAP} ids`);
    const visit = { type: resolve(codec.inner), id: ++this.lastId, isFinished: false };
    // A primitive has no identity to keep.
    if (Object(data) === data) this.visits.set(data, [...earlier, visit]);

    writing.begin(false);
    writing.beginItem(0);
    emitter.number(visit.id, false);
    writing.beginItem(1);
    // A way back to what is open ends at an id, so it is no cycle.
    writing.open = undefined;
    writing.write(codec.inner, data);
    writing.open = open;
    writing.end(false);
    visit.isFinished = true;
  }
}
