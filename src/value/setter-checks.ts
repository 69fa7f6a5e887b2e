import { builtInName } from "../data/built-ins";
import { checkType, wrongArgument } from "../errors/arguments";
import { outOfRange } from "../errors/data-errors";
import { foundItem } from "../errors/wording";
import { checkNode, placeOf, type Node } from "../node/node";
import { INT64, isInRange, UINT64 } from "../number/convert";

// The checks of the setters. Each throws before anything has changed.

export function checkInteger(
  node: Node,
  value: bigint | number,
  setter: "integer" | "uinteger" | "bigint",
): bigint {
  if (typeof value !== "bigint" && typeof value !== "number") {
    throw wrongArgument(setter, "a bigint or a safe integer", value);
  }
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw outOfRange(placeOf(node), "a bigint or a safe integer", foundItem(value));
  }
  const integer = BigInt(value);
  if (setter === "bigint") return integer;
  const isSigned = setter === "integer";
  if (isInRange(integer, isSigned ? INT64 : UINT64)) return integer;
  const expected = `an integer that fits ${isSigned ? "int64" : "uint64"}`;
  throw outOfRange(placeOf(node), expected, foundItem(value), "use bigint");
}

export function checkSafeInteger(node: Node, value: number): number {
  // Adding zero turns -0, which is no integer's value, into 0.
  if (Number.isSafeInteger(checkType(value, "number", "int"))) return value + 0;
  throw outOfRange(placeOf(node), "a safe integer", foundItem(value));
}

export function checkElements<N>(elements: N[]): N[] {
  if (!Array.isArray(elements)) throw wrongArgument("array", "an array or null", elements);
  for (const element of elements) checkNode(element, "each element");
  return elements;
}

export function checkMembers<N>(members: Map<string, N>): Map<string, N> {
  if (builtInName(members) !== "Map") throw wrongArgument("object", "a Map or null", members);
  for (const [key, member] of members) {
    checkType(key, "string", "each key");
    checkNode(member, "each member");
  }
  return members;
}
