// The commands set, delete, patch and diff.

import { JSONEditor } from "../../edit/json-editor";
import { JSONException } from "../../errors/exceptions";
import { isBlank } from "../../parse/scan";
import { diff } from "../../patch/diff";
import { readPatch, type Operation } from "../../patch/operations";
import type { JSONValue } from "../../value/json-value";
import { parseJSON } from "../../value/parse-json";
import { toChars } from "../../write/to-json";
import { parseOptionsOf, type Command, type Invocation } from "../command";
import { BATCH_SIZE } from "../conversion";
import { FileFailure, Status, UsageError } from "../failure";
import { STANDARD_INPUT } from "../io/input-file";
import { FIXED_LIMIT, inTermsOfFlags, withNote } from "../report/flag-hints";
import { isSinglePlace, placesIn, readPlace, splitKeyWarning, type PlaceOperand } from "./places";
import { changeFiles, readValues } from "./whole-files";

const KEEPS_THE_REST = "Comments, key order and all other text stay as they are.";
const ABOUT_PLACE =
  "PLACE is a JSON Pointer such as /a/0, or a JSONPath query such as $.a[0] or\n$..[?@.id == 7].";

export const setCommand: Command = {
  synopsis: "[--write] [--string] PLACE VALUE [FILE...]",
  summary: "Replace every match, or add one value.",
  details:
    `${ABOUT_PLACE} Where it names a single place, objects that are missing on the\n` +
    `way are made, and /a/- appends to an array. VALUE is JSON, or with --string the\ntext itself. ${KEEPS_THE_REST}`,
  example: "--write --string /version 1.2.0 package.json",
  flags: ["write", "string"],
  takesValue: true,
  run(invocation) {
    const [placeText, valueText, ...files] = invocation.operands;
    if (valueText === undefined) throw new UsageError("set needs a PLACE and a VALUE, as in /a 1");
    const place = readPlace(placeText!, invocation.reporter);
    const value = invocation.flags.has("string")
      ? valueText
      : readValueOperand(valueText, invocation);
    const setMatches = (editor: JSONEditor, isEmpty: boolean): JSONEditor => {
      const places = isEmpty && !isSinglePlace(place) ? [] : placesIn(editor, place);
      if (places.length === 0) throw new FileFailure(`no match for ${placeText}`, Status.Refused);
      return places.reduce((_, each) => editor.set(each, value), editor);
    };
    return editFiles(invocation, files, setMatches, place);
  },
};

export const deleteCommand: Command = {
  synopsis: "[--write] PLACE [FILE...]",
  summary: "Remove every member or element that matches.",
  details: `${ABOUT_PLACE} An item's own comments go with it, and all other text stays.`,
  example: "--write '$.scripts.prepare' package.json",
  flags: ["write"],
  run(invocation) {
    const [placeText, ...files] = invocation.operands;
    if (placeText === undefined) throw new UsageError("delete needs a PLACE, such as /a");
    const place = readPlace(placeText, invocation.reporter);
    if (isSinglePlace(place) && place.length === 0)
      throw new UsageError("PLACE is the root, which cannot be deleted");
    const deleteMatches = (editor: JSONEditor): JSONEditor =>
      placesIn(editor, place).reduce((_, each) => editor.delete(each), editor);
    return editFiles(invocation, files, deleteMatches, place);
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
    await editFiles(invocation, files, (editor) =>
      isMerge ? editor.mergePatch(patch) : editor.applyPatch(patch),
    );
  },
};

export const diffCommand: Command = {
  synopsis: "FILE FILE",
  summary: "Print the JSON Patch that turns the first file into the second.",
  details:
    "Layout, comments, key order and the spelling of numbers do not count. As with\n" +
    "diff(1), the exit status is 1 if the files differ, and 2 for bad data.",
  example: "old.json new.json > changes.json",
  flags: [],
  async run(invocation) {
    const { operands, reporter, stdout } = invocation;
    if (operands.length !== 2) throw new UsageError("diff needs two files");
    const values = await readValues(invocation, operands, Status.Trouble);
    const operations = values && diffOrReport(values, invocation);
    if (!operations) return;
    if (operations.length > 0) reporter.status = Status.Refused;
    for (const text of textOfPatch(operations, invocation)) await stdout.write(text);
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
  edit: (editor: JSONEditor, isEmpty: boolean) => JSONEditor,
  place?: PlaceOperand,
): Promise<void> {
  return changeFiles(invocation, files, (text, file) => {
    try {
      const isEmpty = invocation.command === setCommand && isBlank(text, file.rules.strict);
      const editor = new JSONEditor(text, { ...file.options, allowEmpty: isEmpty });
      const mayMisname = place !== undefined && isSinglePlace(place) && !isEmpty;
      const warning = mayMisname && splitKeyWarning(editor.value, place);
      if (warning) file.warn(warning);
      return edit(editor, isEmpty).toString();
    } catch (error) {
      const isLimit = error instanceof JSONException && error.code === "too-large";
      throw isLimit ? withNote(error, FIXED_LIMIT) : error;
    }
  });
}

function diffOrReport(values: JSONValue[], invocation: Invocation): Operation[] | undefined {
  try {
    return diff(values[0], values[1]);
  } catch (error) {
    if (!(error instanceof JSONException)) throw error;
    invocation.reporter.add(Status.Trouble, inTermsOfFlags(error, invocation));
    return undefined;
  }
}

/** One operation a line. */
function* textOfPatch(operations: Operation[], { flags }: Invocation): Generator<string, void> {
  const options = {
    keyOrder: "source",
    doNotEscapeSlashes: true,
    specialFloatLiterals: flags.has("special-floats"),
    maxDepth: -1,
  } as const;
  let batch = "[";
  for (const operation of operations) {
    batch += operation === operations[0] ? "\n  " : ",\n  ";
    for (const chunk of toChars(operation, options)) {
      if ((batch += chunk).length < BATCH_SIZE) continue;
      yield batch;
      batch = "";
    }
  }
  yield batch + (operations.length > 0 ? "\n]\n" : "]\n");
}
