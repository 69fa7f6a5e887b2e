import type { Decimal } from "decimal.js";
import type { Path } from "../errors/path";
import { doubleAt } from "../syntax/read-number";
import { Tag } from "../syntax/tape";
import { isPlainNumber, numeralOf, type NodeView } from "../write/node-view";
import { spell } from "../write/numbers";
import { locatorOf } from "./node";
import { toBigInt, toDecimal, toDouble } from "./numbers";

// Each takes a node whose tag has been checked, and the `path` for errors if it has no source.

export function doubleOf(node: NodeView, path?: Path): number {
  if (isPlainNumber(node)) return doubleAt(node.source!, node.slot);
  return toDouble(numeralOf(node), node.tag === Tag.Float, locatorOf(node, path));
}

export function bigIntOf(node: NodeView, path?: Path): bigint {
  return isPlainNumber(node)
    ? bigIntOfSafe(doubleOf(node))
    : toBigInt(numeralOf(node), locatorOf(node, path));
}

export function decimalOf(node: NodeView, path?: Path): Decimal {
  return toDecimal(numeralOf(node), locatorOf(node, path));
}

/** The number as the writer would spell it. */
export function spellingOf(node: NodeView): string {
  return spell(numeralOf(node), node.tag === Tag.Float);
}

let bytes: DataView | undefined;

/** `BigInt()` calls into the engine's runtime, which takes twice as long as reading one from memory. */
function bigIntOfSafe(value: number): bigint {
  bytes ??= new DataView(new ArrayBuffer(8));
  bytes.setInt32(0, Math.floor(value / 2 ** 32));
  bytes.setInt32(4, value);
  return bytes.getBigInt64(0);
}
