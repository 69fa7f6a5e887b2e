import { checkSwitch, checkType, wrongArgument } from "../errors/arguments";
import { Expected } from "../errors/causes";
import { kindError, unsupportedValue } from "../errors/data-errors";
import { Hint } from "../errors/hints";
import { LineCounter, type Path, type Step } from "../errors/place";
import { syntaxError, unexpectedEnd } from "../errors/syntax-errors";
import { ofLength, quote } from "../errors/wording";
import { asBytes, chunksOf, type JSONInput } from "../input/chunks";
import { ChunkDecoder } from "../input/decoder";
import { encodeText, UTF8, type Encoding } from "../input/encodings";
import { checkStep } from "../node/children";
import { parseText, readWithBytes } from "../parse/parse-input";
import {
  expandFlags,
  toRules,
  type JSONOptions,
  type ParseOptions,
  type Rules,
} from "../parse/parse-options";
import { isBlank } from "../parse/scan";
import { DEFAULT_MAX_COPIED, toMaxCopied } from "../patch/copy-limits";
import { asNode, readMergePatch, readPatch } from "../patch/operations";
import { checkWritable, noSuchPlace, reach, valueAt, type Site } from "../patch/patch-target";
import { parsePointer } from "../patch/pointer";
import { runMerge, runPatch } from "../patch/run-patch";
import { Tag } from "../tape/layout";
import { rootOf, type JSONValue } from "../value/json-value";
import { compareCodePoints } from "../write/key-order";
import type { Item } from "./container";
import { lineEndIn } from "./detect-style";
import { EditedText } from "./edited-text";
import { runUpdate } from "./update";

const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");
/** `console.log` cuts a string at this length too. */
const LONGEST_SHOWN_TEXT = 10_000;
const LONE_SURROGATE = /\p{Cs}/u;

/** The options of a {@link JSONEditor}. */
export interface EditorOptions extends ParseOptions {
  /**
   * Accepts text with only space and comments. The first `set`, `update` or `mergePatch` adds a root
   * and a line end after them. Until then `delete` does nothing, and `value` and the other edits throw.
   */
  allowEmpty?: boolean | undefined;
}

/**
 * Changes JSON text, and leaves all outside the edited places as it is: comments, blank lines,
 * line ends, escapes, number spellings and key order. New text is laid out like its neighbours.
 *
 * A `place` is a path or a JSON Pointer, and `data` is anything that `toJSON` can write.
 * A malformed place, like any wrong argument, is a `TypeError`. So is an edit from inside another,
 * as from a getter or a `toJSON` method of its data.
 *
 * A call that throws has changed nothing, and the text can always be read with the editor's options:
 * strict text stays strict. `redact` holds for the errors of edits too.
 *
 * An error's line and column take a pass over the edited text. So a long loop that mixes edits with
 * caught errors gets them only for its first errors, and then now and again. `code` and `path` are always there.
 *
 * **A new item** looks like its neighbours, in its line, its indent, the space around `:` and `,`, and
 * a leading or trailing comma.
 *
 * - It comes directly after the item before it and that item's comment. In an empty container it comes
 *   after the comments. A new member goes last.
 * - With no neighbour, the nearest enclosing container gives the example, and a comma takes the
 *   colon's spacing. The defaults are `": "`, `", "`, LF, and for an empty root several lines and two
 *   spaces.
 * - A new container takes several lines if its parent does. Its keys keep their order, and slashes
 *   stay bare.
 *
 * **A comment** that ends a line belongs to the item before it, and stays on that line, after any new
 * comma. One within a line belongs to the item on its side of the comma. One on its own line, or after
 * an opening bracket at a line's end, goes only with the value around it.
 *
 * **A moved item** takes along its comments. If it has its line alone, it also takes the comment lines
 * directly above it, up to a blank line. Blank lines stay. A line is broken where a comment needs
 * that, as when `// note` moves into a container of one line.
 *
 * **A deleted item** takes its comments, its comma, and its lines if it had them alone; within a line,
 * the space after it. The last item takes the comma and space before it, unless a comma follows it. An
 * emptied container becomes `{}` or `[]`, unless a comment is left.
 *
 * Within one call, layout is judged from the text before the call. So a patch that removes the only
 * member and adds another keeps the object's layout, where `delete` and then `set` start from `{}`.
 *
 * @example
 * const file = new JSONEditor('{ "version": "1.0.0" } // ours');
 * file.set(["version"], "1.0.1").toString(); // { "version": "1.0.1" } // ours
 */
export class JSONEditor {
  /** @internal */
  private readonly edited: EditedText;
  /** @internal */
  private readonly encoding: Encoding;
  /** @internal */
  private readonly mark: string;
  /** @internal */
  private readonly rules: Rules;
  /** @internal The input, if it had no root. */
  private readonly emptyInput: string | undefined;
  /** @internal It is false while the text is empty, and `edited` holds a stand-in root: see `withEmptyRoot`. */
  private hasRoot: boolean;

  /**
   * Reads the input as `parseJSON` does.
   *
   * @throws What `parseJSON` throws.
   */
  constructor(input: JSONInput, options?: EditorOptions | JSONOptions) {
    const rules = (this.rules = toRules(options));
    const allowEmpty = checkSwitch("allowEmpty", expandFlags(options).allowEmpty);
    const { text, utf8, encoding, mark } = readWithEncoding(input, rules);
    this.hasRoot = !isBlank(text, rules.strict);
    this.emptyInput = this.hasRoot ? undefined : text;
    if (!allowEmpty) this.expectRoot();
    const document = this.hasRoot
      ? parseText(text, rules, undefined, utf8)
      : parseText(withEmptyRoot(text), rules);
    this.edited = new EditedText(document, rules);
    this.encoding = encoding;
    this.mark = mark;
  }

  /**
   * A new `JSONValue` of the current text. Changing it does not change the text.
   *
   * @throws `JSONParseException` `unexpected-end` while the text is empty.
   */
  get value(): JSONValue {
    this.expectRoot();
    return rootOf(this.edited.versions.document);
  }

  /** The edits that turn the first `toString()` into the current one. They are in order, and do not overlap. */
  get edits(): { offset: number; length: number; text: string }[] {
    if (!this.hasRoot) return [];
    if (this.emptyInput !== undefined) {
      const offset = this.mark.length + this.emptyInput.length;
      return [{ offset, length: 0, text: this.toString().slice(offset) }];
    }
    return this.edited.versions.edits.map((edit) => ({
      ...edit,
      offset: edit.offset + this.mark.length,
    }));
  }

  /**
   * Replaces a value, or adds a member, with any containers that are missing on the way. The number
   * 0 in a path and `-` in a pointer make an array, and any other step an object. No value on the way
   * is replaced, not even null. An index must exist or be the length, which appends, as `-` does in
   * a pointer. Of a repeated key, the last is changed.
   *
   * @throws `JSONKindException` `wrong-type` or `index-out-of-range`.
   * @throws `JSONException` for data that `toJSON` refuses, and past `maxDepth` or `maxLength`.
   */
  set(place: Path | string, data: unknown): this {
    const { edited } = this;
    this.changeAt(place, (site, rest) => {
      checkWritable(edited, site);
      if (rest.length === 0) return edited.set(site, { data });
      const bad = rest.findIndex((step) => typeof step === "number" && step !== 0);
      if (bad < 0) return edited.set(site, { data, inside: rest });
      const path = [...site.path, ...rest.slice(0, bad)];
      throw kindError("index-out-of-range", { path }, `the index ${rest[bad]}`, ofLength(0));
    });
    this.hasRoot = true;
    return this;
  }

  /**
   * Adds an element before an index of an array, or at its end.
   *
   * @throws `JSONKindException` `wrong-type`, `missing-key` or `index-out-of-range`.
   * @throws `JSONException` as {@link JSONEditor.set} does.
   */
  insert(place: Path | string, data: unknown): this {
    this.expectRoot();
    return this.changeAt(place, (site, rest) => {
      const { edited } = this;
      if (rest.length > 0) throw noSuchPlace(edited, site);
      this.expectParent(site, Tag.Array);
      checkWritable(edited, site);
      edited.insert(site, { data });
    });
  }

  /**
   * Removes an element, or every member with a key, if it is there. Its own comments go with it.
   *
   * @throws `JSONKindException` `invalid-value` for the root.
   */
  delete(place: Path | string): this {
    return this.changeAt(place, (site) => {
      if (!this.hasRoot) return;
      this.expectParent(site);
      if (site.value) this.edited.remove(site);
    });
  }

  /**
   * Changes the key of a member, wherever it is repeated, and leaves it in its place.
   *
   * @throws `JSONKindException` `invalid-value` if the new key is taken; `missing-key`,
   * `index-out-of-range` or `wrong-type` if there is no such member.
   */
  rename(place: Path | string, key: string): this {
    checkType(key, "string", "the key");
    this.expectRoot();
    return this.changeAt(place, (site) => {
      const { edited } = this;
      const member = valueAt(edited, site);
      this.expectParent(site, Tag.Object);
      const other = edited.childOf(site.parent!, key);
      if (!other) return edited.rename(member, site.path.at(-1) as string, key);
      if (other === member) return;
      const at = edited.placeOf(site.parent!, site.path.slice(0, -1));
      throw kindError("invalid-value", at, "a new key", `the key ${quote(key)}, which is taken`);
    });
  }

  /**
   * Orders the members of one object, by default the root's and by code point. Objects inside it
   * stay as they are. A member takes along its comments, and the comment lines directly above it.
   * Commas and blank lines stay where they are, and repeated keys keep their order.
   *
   * It takes a pass over the object's text, and if a member moves, `edits` has that text as one edit.
   *
   * @throws `JSONKindException` `wrong-type`, `missing-key` or `index-out-of-range` if no object is there.
   * @example
   * file.set(["dependencies", "marked"], "^12").sort(["dependencies"]);
   */
  sort(
    place: Path | string = [],
    compare: (a: string, b: string) => number = compareCodePoints,
  ): this {
    checkType(compare, "function", "compare");
    this.expectRoot();
    return this.changeAt(place, (site) => {
      const object = valueAt(this.edited, site);
      this.expectTag(object, site.path, Tag.Object);
      this.edited.sort(object, compare);
    });
  }

  /**
   * Applies an RFC 6902 patch, as `applyPatch` of `std-json/patch` does.
   *
   * A value that is moved or copied is written as a new one, with its numbers as they were spelled.
   * If a moved value has comments inside, its text is kept and indented anew. A move onto a member
   * that has comments keeps both sets, and a move to the root only those inside the value.
   *
   * Text that is copied, moved or added as indentation may take 40 million units, beyond the length of
   * the file and four times that of the patch's values. A larger `maxCopied` raises that in
   * proportion.
   *
   * @throws `JSONPatchException` if the patch is malformed, or does not fit the text.
   */
  applyPatch(patch: unknown, options?: { maxCopied?: number | undefined }): this {
    const maxCopied = toMaxCopied(options);
    this.expectRoot();
    const operations = readPatch(patch, this.rules.redact);
    this.edited.change(() => runPatch(this.edited, operations, maxCopied), maxCopied);
    return this;
  }

  /**
   * Applies an RFC 7396 merge patch, as `mergePatch` of `std-json/patch` does.
   *
   * @throws `JSONException` as {@link JSONEditor.set} does.
   */
  mergePatch(patch: unknown): this {
    const node = readMergePatch(patch, this.rules.redact);
    this.edited.change(() => runMerge(this.edited, node), DEFAULT_MAX_COPIED);
    this.hasRoot = true;
    return this;
  }

  /**
   * Makes the text mean `data`, and leaves alone what is already equal. A JavaScript number equals
   * a float whose nearest double it is. Keys keep their order, and new ones go last.
   *
   * Arrays are aligned as by `diff`. An element that has moved within its array takes its text and
   * its comments along. It is known by being equal or, in an array with comments, by a member or an
   * element that no other has, such as an id, if at least half of it is unchanged.
   *
   * A number that leaves one place, while its nearest double arrives at another, keeps its spelling.
   *
   * @throws `JSONKindException` `invalid-value` if two unequal numbers have one nearest double, and
   * the data does not tell which was removed. Read it with `floats: "decimal"` then.
   * @throws `JSONException` as {@link JSONEditor.set} does.
   * @example
   * const config = file.value.toNative() as { retries: number };
   * config.retries++;
   * file.update(config);
   */
  update(data: unknown): this {
    const { edited } = this;
    if (data === undefined || !this.hasRoot) return this.set([], data);
    const before = this.value;
    edited.change(() => runUpdate(edited, before, asNode(data, this.rules.redact)));
    return this;
  }

  /** The current text, with its byte order mark if it had one. `console.log` shows it too. */
  toString(): string {
    return this.mark + this.text;
  }

  /**
   * The current text as bytes, in the encoding of the input, or in UTF-8 if that was a string.
   *
   * @throws `JSONException` `unsupported-value` if that string had a bare lone surrogate.
   */
  toBytes(): Uint8Array {
    const text = this.toString();
    if (!LONE_SURROGATE.test(text)) return encodeText(text, this.encoding.name);
    const note = "bytes cannot hold it, so escape it or use toString()";
    throw unsupportedValue({ path: [] }, "a lone surrogate in the text", note);
  }

  /** @internal What `console.log` shows. */
  [INSPECT](): string {
    const { text } = this;
    const isCut = text.length > LONGEST_SHOWN_TEXT;
    return `JSONEditor(${isCut ? `${text.slice(0, LONGEST_SHOWN_TEXT)}…` : text})`;
  }

  /** @internal */
  private get text(): string {
    return this.hasRoot ? this.edited.versions.text : this.emptyInput!;
  }

  /**
   * @internal Runs one edit at a place. `rest` holds the steps after the first that leads nowhere,
   * with 0 for a pointer's `-`. In empty text, `site` is the root and `rest` has every step.
   */
  private changeAt(place: Path | string, change: (site: Site<Item>, rest: Path) => void): this {
    const isPointer = typeof place === "string";
    if (!isPointer && !Array.isArray(place)) {
      throw wrongArgument("the place", "a path or a JSON Pointer", place);
    }
    const steps = isPointer ? parsePointer(place) : Array.from<Step, Step>(place, checkStep);
    this.edited.change(() => {
      const site = reach(this.edited, this.hasRoot ? steps : [], isPointer);
      const rest = steps.slice(site.path.length);
      change(site, isPointer ? rest.map((token) => (token === "-" ? 0 : token)) : rest);
    });
    return this;
  }

  /** @internal Throws for the root, and for what is not in a container with this tag. */
  private expectParent({ parent, path }: Site<Item>, tag?: Tag.Array | Tag.Object): void {
    const { edited } = this;
    if (!parent) {
      const place = edited.placeOf(edited.root, []);
      throw kindError("invalid-value", place, "a member or an element", "the root");
    }
    if (tag !== undefined) this.expectTag(parent, path.slice(0, -1), tag);
  }

  /** @internal */
  private expectTag(item: Item, path: Path, tag: Tag.Array | Tag.Object): void {
    const { edited } = this;
    if (edited.tagOf(item) === tag) return;
    const expected = tag === Tag.Array ? "array" : "object";
    throw kindError("wrong-type", edited.placeOf(item, path), expected, edited.describe(item));
  }

  /** @internal */
  private expectRoot(): void {
    if (!this.hasRoot) throw noRoot(this.emptyInput!, this.rules);
  }
}

// Text with only space and comments. The editor works on it with an empty object put at its end,
// and hides that until an edit has given the text a value.

function withEmptyRoot(text: string): string {
  const lineEnd = lineEndIn(text) ?? "\n";
  const isAtLineStart = text === "" || lineEndIn(text.slice(-1)) !== undefined;
  return `${text}${isAtLineStart ? "" : lineEnd}{}${lineEnd}`;
}

/** What `parseJSON` throws for such text, with the advice of an editor. */
function noRoot(text: string, { filename, containerRoot }: Rules): Error {
  const place = new LineCounter().advance(text).toLocation(filename, []);
  const expected = containerRoot ? Expected.Container : Expected.Value;
  return syntaxError({ ...unexpectedEnd(text.length, expected), note: Hint.EmptyText }, place);
}

// Finds out how the editor's input is encoded, so that its output can be encoded alike.

/** This many bytes hold a byte order mark in any encoding. */
const PROBED_LENGTH = 4;

/** {@link readWithBytes}, with the input's encoding and its byte order mark, which is empty if it has none. */
function readWithEncoding(
  input: JSONInput,
  rules: Rules,
): { text: string; utf8: Uint8Array | undefined; encoding: Encoding; mark: string } {
  const probe = new ChunkDecoder(false, PROBED_LENGTH);
  const { text, utf8 } = readWithBytes(showStart(input, probe), rules);
  return { text, utf8, encoding: probe.encoding ?? UTF8, mark: probe.hasMark ? "\ufeff" : "" };
}

/** Gives the same input, and has `probe` decode its first bytes. An iterator can be read only once, so it is wrapped. */
function showStart(input: JSONInput, probe: ChunkDecoder): JSONInput {
  let shown = 0;
  function show(chunk: unknown): void {
    if (shown >= PROBED_LENGTH) return;
    const start = (typeof chunk === "string" ? chunk : asBytes(chunk))?.slice(0, PROBED_LENGTH);
    shown += start?.length ?? 0;
    Array.from(probe.decode(start ?? chunk));
  }

  const chunks = chunksOf(input);
  if (Array.isArray(chunks)) {
    chunks.forEach(show);
    return input;
  }
  return (function* () {
    for (const chunk of chunks) {
      show(chunk);
      yield chunk as string | Uint8Array;
    }
  })();
}
