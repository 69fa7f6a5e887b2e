// A pattern's `[…]` and `\p{…}`. A test takes about the same time however long the class is.

export type CharacterTest = (codePoint: number) => boolean;

/** Unicode's general categories. Each character has exactly one. */
const CATEGORIES =
  "Ll Lm Lo Lt Lu Mc Me Mn Nd Nl No Pc Pd Pe Pf Pi Po Ps Zl Zp Zs Sc Sk Sm So Cc Cf Cn Co Cs";

export class CharacterClass {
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
