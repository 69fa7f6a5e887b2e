import { builtInName } from "../../data/built-ins";
import type { Codec } from "../codec";
import { expectString } from "./scalars";

const EXPECTED = 'an RFC 3339 date and time, such as "2024-02-29T12:00:00Z",';
const DATE_TIME =
  /^(\d{4})-(\d\d)-(\d\d)T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.(\d+))?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const LAST_YEAR = 9999;

export function dateCodec(): Codec {
  return {
    parts: ["date"],
    decode(node, reading) {
      const match = DATE_TIME.exec(expectString(node, reading, EXPECTED));
      if (!match) throw reading.invalid(node, EXPECTED);
      const [, year, month, day, hour, minute, second, fraction = "", sign, hours, minutes] = match;
      if (second === "60") throw reading.invalid(node, "a time that is not a leap second");

      // `Date.UTC` would take the years 0 to 99 for 1900 to 1999.
      const date = new Date(0);
      date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
      // A day or a month that does not exist has run over into another month.
      if (date.getUTCMonth() !== Number(month) - 1)
        throw reading.invalid(node, "a day that exists");

      const offset = sign ? (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : 0;
      const milliseconds = Number(fraction.slice(0, 3).padEnd(3, "0"));
      date.setUTCHours(Number(hour), Number(minute) - offset, Number(second), milliseconds);
      return date;
    },
    encode(data, writing) {
      if (builtInName(data) !== "Date") throw writing.wrongType(data, "a Date");
      const year = (data as Date).getUTCFullYear();
      if (year >= 0 && year <= LAST_YEAR) return (data as Date).toISOString();
      const found = Number.isNaN(year) ? "an invalid Date" : `the year ${year}`;
      throw writing.invalid(data, `a Date in the years 0 to ${LAST_YEAR}`, found);
    },
  };
}
