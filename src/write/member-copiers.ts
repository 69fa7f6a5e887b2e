// Generates the code that copies the members of objects with one list of keys.

import { SourceWriter } from "../runtime/source-writer";
import { isKeptByEngine } from "./engine-text";
import type { KeyList } from "./key-lists";

/** What {@link ItemCopier.copyItem} gives where copying ends. */
export const STOP: unique symbol = /* @__PURE__ */ Symbol();

export interface ItemCopier {
  /** The copy of a member or an element, `undefined` for an absent one, or {@link STOP}. */
  copyItem(item: unknown, step: string | number): unknown;
  /** Notes the copy so far, and how many members have been read. */
  stopAfter(copy: object, read: number): typeof STOP;
}

/** Reads each member once, in the order of writing. */
export type MemberCopier = (source: object, copier: ItemCopier) => object | typeof STOP;

/** Generating code costs about as much as writing this many small objects without it. */
const USES_BEFORE_CODE = 64;

/** The code for a list of keys, once that has been used often, if the engine would write the keys rightly. */
export function memberCopierFor(list: KeyList): MemberCopier | undefined {
  if (list.memberCopier === undefined && ++list.uses >= USES_BEFORE_CODE) {
    list.uses = 0;
    if (list.keys.every(isKeptByEngine)) list.memberCopier = generateCopier(list);
  }
  return list.memberCopier as MemberCopier | undefined;
}

/**
 * A copy starts as a clone of a blank object. So its stores meet no setter of a prototype, and the
 * engine leaves out the members that are absent or have not been reached.
 */
function generateCopier({ keys, order }: KeyList): MemberCopier | undefined {
  const blank = Object.fromEntries(order.map((index) => [keys[index], undefined]));
  const code = new SourceWriter();
  const stop = code.bind(STOP);
  code.block("return (source, copier) =>", () => {
    code.line(`const copy = { ...${code.bind(blank)} };`);
    code.line("let item;");
    order.forEach((index, place) => {
      const key = code.bind(keys[index]);
      code.line(`item = copier.copyItem(source[${key}], ${key});`);
      code.line(`if (item === ${stop}) return copier.stopAfter(copy, ${place + 1});`);
      code.line(`copy[${key}] = item;`);
    });
    code.line("return copy;");
  });
  return code.compile<MemberCopier>();
}
