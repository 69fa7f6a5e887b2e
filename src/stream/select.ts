import { checkType } from "../errors/arguments";
import type { Step } from "../errors/place";
import { quote } from "../errors/wording";

/** One step for each level; `undefined` is a wildcard. */
export type Selection = readonly (Step | undefined)[];

/** The segments of RFC 9535 that pick by name, index or wildcard. */
const SEGMENT =
  /[ \t\r\n]*(?:\.(?:\*|(?<name>[A-Za-z_\x80-\uffff][\w\x80-\uffff]*))|\[[ \t\r\n]*(?:\*|(?<index>0|[1-9]\d{0,14})|"(?<double>(?:[^"\\]|\\.)*)"|'(?<single>(?:[^'\\]|\\.)*)')[ \t\r\n]*\])/y;

export function parseSelection(select = "$"): Selection {
  checkType(select, "string", "select");
  if (!select.startsWith("$")) throw unsupported(select);
  const steps: (Step | undefined)[] = [];
  for (let at = 1; at < select.length; at = SEGMENT.lastIndex) {
    SEGMENT.lastIndex = at;
    const groups = SEGMENT.exec(select)?.groups;
    if (!groups) throw unsupported(select.slice(at));
    const { name, index, double, single } = groups;
    const quoted = double ?? single?.replace(/\\.|"/g, toDoubleQuoted);
    steps.push(
      quoted === undefined ? (index ? Number(index) : name) : decodeName(quoted, select.slice(at)),
    );
  }
  return steps;
}

function toDoubleQuoted(part: string): string {
  return part === "\\'" ? "'" : part === '"' ? '\\"' : part;
}

function decodeName(content: string, segment: string): string {
  try {
    return JSON.parse(`"${content}"`);
  } catch {
    throw unsupported(segment);
  }
}

function unsupported(rest: string): TypeError {
  return new TypeError(
    `select takes the part of JSONPath made of names, indexes from 0 and wildcards, ` +
      `as in $.items[*]['a b'][0]; ${quote(rest)} is not supported`,
  );
}
