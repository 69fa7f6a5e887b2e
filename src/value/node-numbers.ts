import type { Decimal } from "decimal.js";
import type { Path } from "../errors/path";
import { flagsAt } from "../syntax/entries";
import { doubleAt } from "../syntax/read-number";
import { Tag } from "../syntax/tape";
import { numeralOf, type NodeView } from "../write/node-view";
import { locatorOf } from "./node";
import { toBigInt, toDecimal, toDouble } from "./numbers";

// Each takes a node whose tag has been checked, and the `path` for errors if it has no source.

export function doubleOf(node: NodeView, path?: Path): number {
  const { source, slot } = node;
  if (source !== undefined && flagsAt(source.tape, slot) === 0) {
    return doubleAt(source, slot);
  }
  return toDouble(numeralOf(node), node.tag === Tag.Float, locatorOf(node, path));
}

export function bigIntOf(node: NodeView, path?: Path): bigint {
  const isShort = node.source !== undefined && flagsAt(node.source.tape, node.slot) === 0;
  return isShort ? bigIntOfSafe(doubleOf(node)) : toBigInt(numeralOf(node), locatorOf(node, path));
}

export function decimalOf(node: NodeView, path?: Path): Decimal {
  return toDecimal(numeralOf(node), locatorOf(node, path));
}

let bytes: DataView | undefined;

/** `BigInt()` calls into the engine's runtime, which takes twice as long as reading one from memory. */
function bigIntOfSafe(value: number): bigint {
  bytes ??= new DataView(new ArrayBuffer(8));
  bytes.setInt32(0, Math.floor(value / 2 ** 32));
  bytes.setInt32(4, value);
  return bytes.getBigInt64(0);
}
