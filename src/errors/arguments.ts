import { foundItem, wordFound } from "./wording";

/** A mistake of the caller's, as opposed to one in the data. */
export function wrongArgument(
  name: string,
  expected: string,
  found: unknown,
  redact?: boolean,
): TypeError {
  return new TypeError(`${name} must be ${expected}, found ${wordFound(foundItem(found), redact)}`);
}

export function checkType<T>(
  value: T,
  type: "string" | "boolean" | "number" | "function",
  name: string,
): T {
  if (typeof value !== type) throw wrongArgument(name, `a ${type}`, value);
  return value;
}

export function checkOptions<T extends object>(options: T): T {
  if (typeof options === "object" && options !== null) return options;
  throw wrongArgument("options", "an object", options);
}

export function checkSwitch(name: string, value: boolean | undefined, fallback = false): boolean {
  if (value === undefined) return fallback;
  if (typeof value !== "boolean") throw wrongArgument(name, "true or false", value);
  return value;
}

/** Checks an option that has two values, of which the first is the default. */
export function isSecondChoice(
  name: string,
  value: unknown,
  first: string,
  second: string,
): boolean {
  if (value === undefined || value === first) return false;
  if (value !== second) throw wrongArgument(name, `"${first}" or "${second}"`, value);
  return true;
}
