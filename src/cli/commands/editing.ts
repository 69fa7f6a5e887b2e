// `set`, `delete` and `patch`, which change a file through the editor.

import { JSONEditor } from "../../edit/json-editor";
import { JSONException } from "../../errors/exceptions";
import { isBlank } from "../../parse/scan";
import { readPatch } from "../../patch/operations";
import type { JSONValue } from "../../value/json-value";
import { parseJSON } from "../../value/parse-json";
import { parseOptionsOf, type Command, type Invocation } from "../command";
import type { FileContext } from "../conversion";
import { FileFailure, Status, UsageError } from "../failure";
import { STANDARD_INPUT } from "../io/input-file";
import { FIXED_LIMIT, inTermsOfFlags, withNote } from "../report/flag-hints";
import { isSinglePlace, placesIn, readPlace } from "./places";
import { queryAndFiles } from "./queries";
import { changeFiles, readValues } from "./whole-files";

const KEEPS_THE_REST = "Comments, key order and all other text stay as they are.";
const ABOUT_PLACE =
  "PLACE is a JSON Pointer such as /a/0, or a JSONPath query such as $.a[0] or\n$..[?@.id == 7].";

export const setCommand: Command = {
  synopsis: "[--write] [--string] PLACE VALUE [FILE...]",
  summary: "Replace every match, or add one value.",
  details:
    `${ABOUT_PLACE} Where it names a single place, what is missing on the\n` +
    `way is made, and /a/- appends to an array. VALUE is JSON, or with --string the\ntext itself. ${KEEPS_THE_REST}`,
  example: "--write --string /version 1.2.0 package.json",
  flags: ["write", "string"],
  takesValue: true,
  run(invocation) {
    const [placeText, valueText, ...files] = invocation.operands;
    if (valueText === undefined) throw new UsageError("set needs a PLACE and a VALUE, as in /a 1");
    const place = readPlace(placeText!, invocation);
    const value = invocation.flags.has("string")
      ? valueText
      : readValueOperand(valueText, invocation);
    return editFiles(invocation, files, (text, file) => {
      const allowEmpty = isBlank(text, file.rules.strict);
      const editor = new JSONEditor(text, { ...file.options, allowEmpty });
      const places = placesIn(allowEmpty ? undefined : editor.value, place);
      if (places.length === 0) throw new FileFailure(`no match for ${placeText}`, Status.Refused);
      for (const each of places) editor.set(each, value);
      return editor;
    });
  },
};

export const deleteCommand: Command = {
  synopsis: "[--write] PLACE [FILE...]",
  summary: "Remove every member or element that matches.",
  details: `${ABOUT_PLACE} An item's own comments go with it, and all other text stays.`,
  example: "--write '$.scripts.prepare' package.json",
  flags: ["write"],
  run(invocation) {
    const [placeText, files] = queryAndFiles("delete", "PLACE", invocation.operands);
    const place = readPlace(placeText, invocation);
    if (isSinglePlace(place) && place.length === 0)
      throw new UsageError("PLACE is the root, which cannot be deleted");
    return editFiles(invocation, files, (text, file) => {
      const editor = new JSONEditor(text, file.options);
      for (const each of placesIn(editor.value, place)) editor.delete(each);
      return editor;
    });
  },
};

export const patchCommand: Command = {
  synopsis: "[--write] [--merge] PATCH_FILE [FILE...]",
  summary: "Apply a JSON Patch (RFC 6902), or a merge patch.",
  details: `A file gets all of the patch or none of it.\n${KEEPS_THE_REST}`,
  example: "--write changes.json settings.json",
  flags: ["write", "merge"],
  async run(invocation) {
    const [patchFile, ...files] = invocation.operands;
    if (patchFile === undefined) throw new UsageError("patch needs a PATCH_FILE");
    if (patchFile === STANDARD_INPUT && (files.length === 0 || files.includes(STANDARD_INPUT))) {
      throw new UsageError("standard input cannot be both the patch and a FILE");
    }
    const isMerge = invocation.flags.has("merge");
    const check = isMerge ? undefined : checkPatch;
    const [patch] = (await readValues(invocation, [patchFile], Status.Refused, check)) ?? [];
    if (!patch) return;
    await editFiles(invocation, files, (text, file) => {
      const editor = new JSONEditor(text, file.options);
      return isMerge ? editor.mergePatch(patch) : editor.applyPatch(patch);
    });
  },
};

/** Parses the VALUE operand. It is read strictly, since 007 or TRUE would be written as other text than was meant. */
function readValueOperand(text: string, invocation: Invocation): JSONValue {
  const options = { ...parseOptionsOf(invocation), filename: "VALUE" };
  // Strict reading has no bare NaN or Infinity, so digits stand in for those that the flags allow.
  const allowsSpecial = options.specialFloatLiterals && !options.strictParsing;
  const checked = allowsSpecial
    ? text.replace(/\b(?:NaN|Infinity)\b/g, (word) => "1".repeat(word.length))
    : text;
  try {
    parseJSON(checked, { ...options, strictParsing: true });
    return parseJSON(text, options);
  } catch (error) {
    const fault = withNote(error, "VALUE is strict JSON; for text, use --string");
    throw new UsageError(inTermsOfFlags(fault, invocation));
  }
}

function checkPatch(patch: JSONValue): void {
  try {
    readPatch(patch, false);
  } catch (error) {
    throw patch.type === "object" ? withNote(error, "for a merge patch, use --merge") : error;
  }
}

function editFiles(
  invocation: Invocation,
  files: readonly string[],
  edit: (text: string, file: FileContext) => JSONEditor,
): Promise<void> {
  return changeFiles(invocation, files, (text, file) => {
    try {
      return edit(text, file).toString();
    } catch (error) {
      const isLimit = error instanceof JSONException && error.code === "too-large";
      throw isLimit ? withNote(error, FIXED_LIMIT) : error;
    }
  });
}
