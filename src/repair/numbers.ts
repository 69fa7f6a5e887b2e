import { JSON5_NUMBER } from "../errors/causes";
import { LONGEST_NUMBER, tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";

/**
 * Spells a number of JSON5 as JSON does, with the same digits, or `NaN` and the infinities as
 * JavaScript does. Gives `undefined` for any other word.
 */
export function respellNumber(word: string, locate: Locator): string | undefined {
  if (!JSON5_NUMBER.test(word)) return undefined;
  const magnitude = word.replace(/^[+-]/, "");
  const sign = word.startsWith("-") && magnitude !== "NaN" ? "-" : "";
  if (!/^0x/i.test(magnitude)) {
    return sign + magnitude.replace(/^\./, "0.").replace(/\.(?!\d)/, ".0");
  }
  if (word.length > LONGEST_NUMBER) {
    throw tooLarge(locate(), `${LONGEST_NUMBER} characters in a hexadecimal number`);
  }
  return sign + BigInt(magnitude).toString();
}
