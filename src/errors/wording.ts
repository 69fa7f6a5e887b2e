import { formatPath, type Path } from "./path";
import { clip, quote } from "./quote";

/** The one shape of a message: `expected string at $.name, found integer 42; cure`. */
export function mismatch(expected: string, path: Path, found: string, cure?: string): string {
  return `expected ${expected} at ${formatPath(path)}, found ${found}${cure ? `; ${cure}` : ""}`;
}

/** Any JavaScript value, as a message names it. */
export function describeItem(item: unknown): string {
  switch (typeof item) {
    case "string":
      return `string ${quote(item)}`;
    case "number":
    case "bigint":
      return `${typeof item} ${clip(String(item))}`;
    case "function":
    case "symbol":
      return `a ${typeof item}`;
    case "object":
      return item === null ? "null" : describeObject(item);
    default:
      return String(item);
  }
}

function describeObject(item: object): string {
  if (Array.isArray(item)) return "an array";
  const name: unknown = Object.getPrototypeOf(item)?.constructor?.name;
  const isNamed = typeof name === "string" && name !== "" && name !== "Object";
  return isNamed ? `an instance of ${clip(name)}` : "an object";
}

export function ofLength(length: number): string {
  return `an array of length ${length}`;
}
