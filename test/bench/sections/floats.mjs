// Floats as typed data, by their number of digits.
import { t, unmarshal } from "std-json/marshal";
import { isSameData, ownString } from "../jobs.mjs";

const Floats = t.array(t.float);
const SPELLINGS = {
  prices: (angle) => (500 + 500 * Math.sin(angle)).toFixed(2),
  "coordinates of 17 digits": (angle) => (50 + 40 * Math.sin(angle)).toPrecision(17),
};

export const races = {
  "unmarshal, an array of floats": {
    inputs: () =>
      Object.entries(SPELLINGS).map(([name, spell]) => ({
        name,
        texts: [ownString(`[${Array.from({ length: 50_000 }, (_, i) => spell(i))}]`)],
      })),
    prepare({ texts: [text] }) {
      const expected = JSON.parse(text);
      return {
        contenders: {
          "JSON.parse": () => JSON.parse(text),
          "std-json": () => unmarshal(text, Floats),
        },
        check: (data) => isSameData(data, expected),
      };
    },
  },
};
