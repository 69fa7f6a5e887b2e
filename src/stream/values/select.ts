import { checkType } from "../../errors/arguments";
import type { Step } from "../../errors/place";
import { quote } from "../../errors/wording";
import { engineParse } from "../../text/engine-json";

/** One step for each level; `undefined` is a wildcard. */
export type Selection = readonly (Step | undefined)[];

/** The segments of RFC 9535 that pick by name, index or wildcard. */
const SEGMENT =
  /[ \t\r\n]*(?:\.(?:\*|(?<name>[A-Za-z_\x80-\uffff][\w\x80-\uffff]*))|\[[ \t\r\n]*(?:\*|(?<index>0|[1-9]\d{0,14})|"(?<double>(?:[^"\\]|\\.)*)"|'(?<single>(?:[^'\\]|\\.)*)')[ \t\r\n]*\])/y;

/** `option` is what a message calls the path. */
export function parseSelection(select = "$", option = "select"): Selection {
  checkType(select, "string", option);
  const unsupported = (at: number): TypeError =>
    new TypeError(
      `${option} takes the part of JSONPath made of names, indexes from 0 and wildcards, ` +
        `as in $.items[*]['a b'][0]; ${quote(select.slice(at))} is not supported`,
    );
  if (!select.startsWith("$")) throw unsupported(0);
  const steps: (Step | undefined)[] = [];
  for (let at = 1; at < select.length; at = SEGMENT.lastIndex) {
    SEGMENT.lastIndex = at;
    const groups = SEGMENT.exec(select)?.groups;
    if (!groups) throw unsupported(at);
    const { name, index, double, single } = groups;
    const quoted = double ?? single?.replace(/\\.|"/g, toDoubleQuoted);
    const decoded = quoted === undefined ? name : decodeName(quoted);
    if (decoded === null) throw unsupported(at);
    steps.push(index ? Number(index) : decoded);
  }
  return steps;
}

function toDoubleQuoted(part: string): string {
  return part === "\\'" ? "'" : part === '"' ? '\\"' : part;
}

/** Gives null for a bad escape or a control character. */
function decodeName(content: string): string | null {
  try {
    return engineParse(`"${content}"`);
  } catch {
    return null;
  }
}
