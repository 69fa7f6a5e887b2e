// Reads a pattern of `match` and `search`, which is an I-Regexp (RFC 9485), into states.

import { tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";
import { Char } from "../text/char";
import { TextCursor } from "./text-cursor";

/** The parts of a pattern are counted with each repetition written out, so `a{1000}` has about 1000. */
const MOST_PARTS = 100_000;
const DEEPEST_GROUP = 100;

/**
 * A state of a nondeterministic automaton, as in Thompson's construction. It is made only once a
 * text comes near it, so that `a{99000}` costs no more than the text that it is tried on.
 */
export class State {
  /** The matcher numbers the states from 1, and notes when it last came to each. */
  id = 0;
  lastVisit = 0;

  constructor(
    /** What it takes to go on: one of these characters, a place in the text, or nothing. A match ends at "accept". */
    readonly needs: CharacterTest | "start" | "end" | "accept" | undefined,
    private following: State[] | (() => State[]),
  ) {}

  get next(): State[] {
    if (typeof this.following === "function") this.following = this.following();
    return this.following;
  }
}

interface Part {
  /** What it counts against {@link MOST_PARTS}. */
  readonly size: number;
  /** Makes the first of its states, which lead on to `next`. */
  start(next: State): State;
}

const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const ESCAPE = /\\([()*+\-.?[\\\]^{|}nrt])/y;
const PLAIN_CHARACTER = /[^()*+.?[\\\]{|}\p{Cs}]/uy;
const PLAIN_CLASS_CHARACTER = /[^\-[\\\]\p{Cs}]/uy;
const CATEGORY = /\\([pP])\{(L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}/y;
const ESCAPED_CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/**
 * The first state of a pattern, or `undefined` if that is not valid. Unless `isWhole`, any text may
 * come before the match.
 *
 * @throws `JSONException` `too-large`, placed at `locate`.
 */
export function readPattern(text: string, isWhole: boolean, locate: Locator): State | undefined {
  if (text.length > MOST_PARTS) throw tooManyParts(locate);
  const pattern = new PatternReader(text, locate).read();
  if (!pattern) return undefined;
  if (pattern.size > MOST_PARTS) throw tooManyParts(locate);
  const first = pattern.start(new State("accept", []));
  if (isWhole) return first;
  const anyCharacter = oneState(() => true);
  return repeated(anyCharacter, 0, Infinity).start(first);
}

function tooManyParts(locate: Locator): Error {
  const limit = `${MOST_PARTS} characters in a pattern with its repetitions written out`;
  return tooLarge(locate(), limit);
}

/** A method that reads gives `undefined` or false if the text is not what it reads. */
class PatternReader extends TextCursor {
  constructor(
    text: string,
    private readonly locate: Locator,
  ) {
    super(text);
  }

  read(): Part | undefined {
    const pattern = this.readAlternatives(0);
    return this.at === this.text.length ? pattern : undefined;
  }

  private readAlternatives(depth: number): Part | undefined {
    if (depth > DEEPEST_GROUP)
      throw tooLarge(this.locate(), `${DEEPEST_GROUP} levels of groups in a pattern`);
    const branches: Part[][] = [[]];
    while (this.at < this.text.length && this.text[this.at] !== ")") {
      if (this.skip("|")) {
        branches.push([]);
      } else {
        const atom = this.readAtom(depth);
        const piece = atom && this.readQuantifier(atom);
        if (!piece) return undefined;
        branches.at(-1)!.push(piece);
      }
    }
    return alternatives(branches);
  }

  private readAtom(depth: number): Part | undefined {
    if (this.skip("(")) {
      const group = this.readAlternatives(depth + 1);
      return this.skip(")") ? group : undefined;
    }
    // The RFC's grammar has these two as plain characters. Its mapping to ECMAScript (section 5.3)
    // leaves them anchors, and the JSONPath Compliance Test Suite demands that.
    if (this.skip("^")) return oneState("start");
    if (this.skip("$")) return oneState("end");
    if (this.skip(".")) return oneState((it) => it !== Char.LineFeed && it !== Char.Return);
    const character = this.readCharacter(PLAIN_CHARACTER);
    if (character !== undefined) return oneState((it) => it === character);
    if (this.skip("[")) return this.readClass();
    const category = new CharacterClass();
    return this.readCategory(category) ? oneState(category.toTest(false)) : undefined;
  }

  private readQuantifier(atom: Part): Part | undefined {
    const [quantifier, first, comma, second] = this.take(QUANTIFIER) ?? [];
    if (quantifier === undefined) return atom;
    if (first === undefined)
      return repeated(atom, quantifier === "+" ? 1 : 0, quantifier === "?" ? 1 : Infinity);
    const least = Number(first);
    const most = comma ? Number(second || Infinity) : least;
    return least <= most ? repeated(atom, least, most) : undefined;
  }

  /** Reads what follows a `[`. A bare hyphen may stand only first or last. */
  private readClass(): Part | undefined {
    const isNegated = this.skip("^");
    const characters = new CharacterClass();
    const first = this.at;
    do {
      const mayBeHyphen = this.at === first || this.text[this.at + 1] === "]";
      if (mayBeHyphen && this.skip("-")) characters.addRange(Char.Minus, Char.Minus);
      else if (!this.readCategory(characters) && !this.readRange(characters)) return undefined;
    } while (!this.skip("]"));
    return oneState(characters.toTest(isNegated));
  }

  private readRange(into: CharacterClass): boolean {
    const least = this.readCharacter(PLAIN_CLASS_CHARACTER);
    const hasEnd = this.text[this.at + 1] !== "]" && this.skip("-");
    const most = hasEnd ? this.readCharacter(PLAIN_CLASS_CHARACTER) : least;
    if (least === undefined || most === undefined || most < least) return false;
    into.addRange(least, most);
    return true;
  }

  private readCategory(into: CharacterClass): boolean {
    const [, letter, name] = this.take(CATEGORY) ?? [];
    if (name !== undefined) into.addCategory(name, letter === "P");
    return name !== undefined;
  }

  private readCharacter(plain: RegExp): number | undefined {
    const escaped = this.take(ESCAPE)?.[1];
    const character = escaped ? (ESCAPED_CONTROLS[escaped] ?? escaped) : this.take(plain)?.[0];
    return character?.codePointAt(0);
  }
}

function oneState(needs: State["needs"]): Part {
  return { size: 1, start: (next) => new State(needs, [next]) };
}

function alternatives(branches: readonly (readonly Part[])[]): Part {
  const startAt = (pieces: readonly Part[], index: number, next: State): State => {
    if (index === pieces.length) return next;
    return new State(undefined, () => [pieces[index]!.start(startAt(pieces, index + 1, next))]);
  };
  return {
    size: branches.flat().reduce((sum, { size }) => sum + size, branches.length),
    start: (next) => new State(undefined, () => branches.map((pieces) => startAt(pieces, 0, next))),
  };
}

function repeated(part: Part, least: number, most: number): Part {
  // With no upper bound the last required copy is the loop's body too, so that nested `+` does not double in size.
  const copies = most === Infinity ? Math.max(least, 1) : most;
  const afterCopies = (count: number, next: State): State => {
    if (count === copies) return next;
    return new State(undefined, () => {
      const isLoop = most === Infinity && count + 1 === copies;
      const body: State = part.start(
        isLoop ? new State(undefined, () => [body, next]) : afterCopies(count + 1, next),
      );
      return count < least ? [body] : [body, next];
    });
  };
  return { size: copies === 0 ? 1 : copies * part.size, start: (next) => afterCopies(0, next) };
}

// A pattern's `[…]` and `\p{…}`. A test takes about the same time however long the class is.

type CharacterTest = (codePoint: number) => boolean;

/** Unicode's general categories. Each character has exactly one. */
const CATEGORIES =
  "Ll Lm Lo Lt Lu Mc Me Mn Nd Nl No Pc Pd Pe Pf Pi Po Ps Zl Zp Zs Sc Sk Sm So Cc Cf Cn Co Cs";

class CharacterClass {
  private readonly ranges: [least: number, most: number][] = [];
  /** One bit for each of {@link CATEGORIES}. */
  private categories = 0;

  addRange(least: number, most: number): void {
    this.ranges.push([least, most]);
  }

  /** `name` is a category, or the letter that several start with. */
  addCategory(name: string, isNegated: boolean): void {
    CATEGORIES.split(" ").forEach((category, index) => {
      if (category.startsWith(name) !== isNegated) this.categories |= 1 << index;
    });
  }

  toTest(isNegated: boolean): CharacterTest {
    const { categories } = this;
    const ranges = this.ranges.sort(([a], [b]) => a - b);
    // Each range is stretched as far as any before it reaches, so that one range settles a test.
    let reach = 0;
    for (const range of ranges) reach = range[1] = Math.max(range[1], reach);
    return (codePoint) => {
      let low = 0;
      for (let high = ranges.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (ranges[middle]![0] <= codePoint) low = middle + 1;
        else high = middle;
      }
      const isInRange = low > 0 && codePoint <= ranges[low - 1]![1];
      const isIn = isInRange || (categories !== 0 && (categories & categoryBitOf(codePoint)) !== 0);
      return isIn !== isNegated;
    };
  }
}

/** Has a group for each category, since only the engine has Unicode's tables. */
let anyCategory: RegExp | undefined;
/** All the states of a pattern ask about one character in turn. */
let last = { codePoint: -1, bit: 0 };

function categoryBitOf(codePoint: number): number {
  if (codePoint !== last.codePoint) {
    anyCategory ??= new RegExp(CATEGORIES.replace(/\w+/g, "(\\p{$&})").replaceAll(" ", "|"), "u");
    const character = String.fromCodePoint(codePoint);
    last = { codePoint, bit: 1 << (anyCategory.exec(character)!.indexOf(character, 1) - 1) };
  }
  return last.bit;
}
