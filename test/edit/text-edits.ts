import assert from "node:assert/strict";

/** Applies an editor's `edits`, which must be in order and must not overlap. */
export function applyEdits(text, edits) {
  let result = "";
  let kept = 0;
  for (const edit of edits) {
    assert.ok(edit.offset >= kept && edit.offset + edit.length <= text.length);
    result += text.slice(kept, edit.offset) + edit.text;
    kept = edit.offset + edit.length;
  }
  return result + text.slice(kept);
}
