// Reads a pattern of `match` and `search`, which is an I-Regexp (RFC 9485), into an automaton.

import { tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";
import { Char } from "../text/char";
import { Automaton, type State } from "./automaton";
import { TextCursor } from "./text-cursor";

/** The parts of a pattern are counted with each repetition written out, so `a{1000}` has about 1000. */
const MOST_PARTS = 100_000;
const DEEPEST_GROUP = 100;

/** Makes the states for one part of a pattern, which lead on to `next`, and returns the first. */
type Part = (next: State) => State;
type CharacterTest = (codePoint: number) => boolean;

const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const ESCAPE = /\\([()*+\-.?[\\\]^{|}nrt])/y;
const PLAIN_CHARACTER = /[^()*+.?[\\\]{|}\p{Cs}]/uy;
const PLAIN_CLASS_CHARACTER = /[^\-[\\\]\p{Cs}]/uy;
const CATEGORY = /\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}/y;
const ESCAPED_CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/**
 * Gives `undefined` for a pattern that is not valid. With `isWhole` the automaton accepts a text that
 * the pattern matches, and without it one that has a match inside.
 *
 * @throws `JSONException` `too-large`, placed at `at`.
 */
export function compilePattern(
  pattern: string,
  isWhole: boolean,
  at: Locator,
): Automaton | undefined {
  const start = new PatternReader(pattern, at).read(isWhole);
  return start && new Automaton(start, isWhole);
}

/** A method that reads gives `undefined` if the text is not what it reads. */
class PatternReader extends TextCursor {
  private stateCount = 0;
  private partCount = 0;

  constructor(
    text: string,
    private readonly locate: Locator,
  ) {
    super(text);
  }

  read(isWhole: boolean): State | undefined {
    if (this.text.length > MOST_PARTS) throw this.tooManyParts();
    const pattern = this.readAlternatives(0);
    if (!pattern || this.at < this.text.length) return undefined;
    const start = pattern(this.newState(undefined, []));
    if (isWhole) return start;
    const anyCharacter = this.oneState(() => true);
    return this.repeated(anyCharacter, 0, Infinity)(start);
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
    return (next) => {
      const starts = branches.map((pieces) => {
        this.countPart();
        return pieces.reduceRight((after, piece) => piece(after), next);
      });
      return starts.length === 1 ? starts[0]! : this.newState(undefined, starts);
    };
  }

  private readAtom(depth: number): Part | undefined {
    if (this.skip("(")) {
      const group = this.readAlternatives(depth + 1);
      return this.skip(")") ? group : undefined;
    }
    // The RFC's grammar has these two as plain characters. Its mapping to ECMAScript (section 5.3)
    // leaves them anchors, and the JSONPath Compliance Test Suite demands that.
    if (this.skip("^")) return this.oneState("start");
    if (this.skip("$")) return this.oneState("end");
    if (this.skip(".")) return this.oneState((it) => it !== Char.LineFeed && it !== Char.Return);
    const character = this.readCharacter(PLAIN_CHARACTER);
    if (character !== undefined) return this.oneState((it) => it === character);
    const test = this.skip("[") ? this.readClass() : this.readCategory();
    return test && this.oneState(test);
  }

  private readQuantifier(atom: Part): Part | undefined {
    const [quantifier, first, comma, second] = this.take(QUANTIFIER) ?? [];
    if (quantifier === undefined) return atom;
    if (first === undefined)
      return this.repeated(atom, quantifier === "+" ? 1 : 0, quantifier === "?" ? 1 : Infinity);
    const least = Number(first);
    const most = comma ? Number(second || Infinity) : least;
    return least <= most ? this.repeated(atom, least, most) : undefined;
  }

  /** Reads what follows a `[`. A bare hyphen may stand only first or last. */
  private readClass(): CharacterTest | undefined {
    const isNegated = this.skip("^");
    const tests: CharacterTest[] = [];
    do {
      const mayBeHyphen = tests.length === 0 || this.text[this.at + 1] === "]";
      const test: CharacterTest | undefined =
        mayBeHyphen && this.skip("-")
          ? (it) => it === Char.Minus
          : (this.readCategory() ?? this.readRange());
      if (!test) return undefined;
      tests.push(test);
    } while (!this.skip("]"));
    return (codePoint) => tests.some((test) => test(codePoint)) !== isNegated;
  }

  private readRange(): CharacterTest | undefined {
    const least = this.readCharacter(PLAIN_CLASS_CHARACTER);
    const hasEnd = this.text[this.at + 1] !== "]" && this.skip("-");
    const most = hasEnd ? this.readCharacter(PLAIN_CLASS_CHARACTER) : least;
    if (least === undefined || most === undefined || most < least) return undefined;
    return (it) => it >= least && it <= most;
  }

  private readCategory(): CharacterTest | undefined {
    const escape = this.take(CATEGORY)?.[0];
    if (escape === undefined) return undefined;
    // Only the engine has Unicode's tables. It is given one of the fixed spellings of `CATEGORY`.
    const category = new RegExp(escape, "u");
    return (codePoint) => category.test(String.fromCodePoint(codePoint));
  }

  private readCharacter(plain: RegExp): number | undefined {
    const escaped = this.take(ESCAPE)?.[1];
    const character = escaped ? (ESCAPED_CONTROLS[escaped] ?? escaped) : this.take(plain)?.[0];
    return character?.codePointAt(0);
  }

  private oneState(needs: State["needs"]): Part {
    return (next) => {
      this.countPart();
      return this.newState(needs, [next]);
    };
  }

  private repeated(part: Part, least: number, most: number): Part {
    return (next) => {
      let first = next;
      let required = least;
      if (most === Infinity) {
        // The last required copy is the loop's body too, so that nested `+` does not double in size.
        const loop = this.newState(undefined, [next]);
        const body = part(loop);
        loop.next.push(body);
        first = required-- > 0 ? body : loop;
      } else {
        for (let i = least; i < most; i++) first = this.newState(undefined, [part(first), next]);
      }
      if (most === 0) this.countPart();
      for (; required > 0; required--) first = part(first);
      return first;
    };
  }

  private newState(needs: State["needs"], next: State[]): State {
    return { id: this.stateCount++, needs, next };
  }

  private countPart(): void {
    if (++this.partCount > MOST_PARTS) throw this.tooManyParts();
  }

  private tooManyParts(): Error {
    const limit = `${MOST_PARTS} characters in a pattern with its repetitions written out`;
    return tooLarge(this.locate(), limit);
  }
}
