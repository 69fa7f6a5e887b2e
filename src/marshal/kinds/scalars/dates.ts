// The kinds `date`, `looseDate`, `dateTime` and `dateOnly`. Reading and JSON Schema use the same patterns.

import { builtInName } from "../../../data/built-ins";
import { Char } from "../../../text/char";
import { isDigit, unitAt } from "../../../text/units";
import { Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { isObjectData } from "../../write/properties";
import { isString, textCodec } from "./scalar";

const LEAP_YEAR = "(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH_AND_DAY =
  "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const REAL_DAY = `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const HOUR = "(?:[01]\\d|2[0-3])";
const TIME = `${HOUR}:[0-5]\\d:[0-5]\\d(?:\\.\\d+)?`;

const DAY_PATTERN = `^${REAL_DAY}$`;
const DATE_PATTERN = `^${REAL_DAY}[Tt]${TIME}(?:[Zz]|[+-]${HOUR}:[0-5]\\d)$`;
const LOOSE_DATE_PATTERN = `^${REAL_DAY}[Tt ]${TIME}(?:[Zz]|[+-]${HOUR}(?::?[0-5]\\d)?)$`;

const DAY = /* @__PURE__ */ new RegExp(DAY_PATTERN);
const DATE = /* @__PURE__ */ new RegExp(DATE_PATTERN);
const LOOSE_DATE = /* @__PURE__ */ new RegExp(LOOSE_DATE_PATTERN);

const EXPECTED_DATE = 'an RFC 3339 date and time, such as "2024-02-29T12:00:00Z",';
const EXPECTED_DAY = 'a day, such as "2024-02-29",';
const EXPECTED_REAL_DAY = "a day that exists";
const LAST_YEAR = 9999;

export function dateCodec(isLoose: boolean): Codec {
  return textCodec({
    kind: "date",
    settings: [isLoose],
    expectedOnWire: EXPECTED_DATE,
    expectedInData: "a Date",
    isSameOnWire: false,
    takesData: isObjectData,
    schema: () => ({
      type: "string",
      format: "date-time",
      pattern: isLoose ? LOOSE_DATE_PATTERN : DATE_PATTERN,
    }),
    fromText: (text) =>
      (isLoose ? LOOSE_DATE : DATE).test(text) ? toDate(text) : refuseDate(text),
    toText: (data) => (builtInName(data) === "Date" ? spellDate(data as Date) : undefined),
  });
}

export function dateTimeCodec(): Codec {
  const check = (text: string): string | Refusal => (DATE.test(text) ? text : refuseDate(text));
  return textCodec({
    kind: "dateTime",
    settings: [],
    expectedOnWire: EXPECTED_DATE,
    expectedInData: `a string with ${EXPECTED_DATE}`,
    isSameOnWire: true,
    takesData: isString,
    schema: () => ({ type: "string", format: "date-time", pattern: DATE_PATTERN }),
    fromText: check,
    toText: (data) => (isString(data) ? check(data) : undefined),
  });
}

export function dateOnlyCodec(): Codec {
  return textCodec({
    kind: "dateOnly",
    settings: [],
    expectedOnWire: EXPECTED_DAY,
    expectedInData: EXPECTED_DAY,
    isSameOnWire: true,
    takesData: isString,
    schema: () => ({ type: "string", format: "date", pattern: DAY_PATTERN }),
    fromText: checkDay,
    toText: (data) => (isString(data) ? checkDay(data) : undefined),
  });
}

function checkDay(text: string): string | Refusal {
  if (DAY.test(text)) return text;
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return new Refusal("invalid-value", EXPECTED_REAL_DAY);
  const hint = DATE.test(text) ? "use date" : LOOSE_DATE.test(text) ? "use looseDate" : undefined;
  return new Refusal("invalid-value", EXPECTED_DAY, hint);
}

function spellDate(date: Date): string | Refusal {
  const year = date.getUTCFullYear();
  if (year >= 0 && year <= LAST_YEAR) return date.toISOString();
  const found = Number.isNaN(year)
    ? "an invalid Date"
    : { shown: `the year ${year}`, redacted: "another year" };
  return new Refusal("invalid-value", `a Date in the years 0 to ${LAST_YEAR}`, undefined, found);
}

function refuseDate(text: string): Refusal {
  const refuse = (expected: string, hint?: string): Refusal =>
    new Refusal("invalid-value", expected, hint);
  if (LOOSE_DATE.test(text)) return refuse(EXPECTED_DATE, "use looseDate");
  if (DAY.test(text)) return refuse(EXPECTED_DATE, "use dateOnly");
  if (LOOSE_DATE.test(`${text}Z`)) {
    return refuse(EXPECTED_DATE, "a time with no offset is ambiguous");
  }
  if (LOOSE_DATE.test(text.replace(/^(.{16}):60/, "$1:59"))) {
    return refuse("a time that is not a leap second");
  }
  const isDayAtFault = LOOSE_DATE.test(text.replace(/^\d{4}-\d\d-\d\d/, "2000-01-01"));
  return refuse(isDayAtFault ? EXPECTED_REAL_DAY : EXPECTED_DATE);
}

/** `Date.UTC` takes the years 0 to 99 for 1900 to 1999. So we add one cycle of the calendar, and take it off again. */
const CYCLE_YEARS = 400;
const CYCLE_MILLISECONDS = 146_097 * 86_400_000;

/** Converts text that fits the loose pattern. Everything up to the seconds has a fixed position there. */
function toDate(text: string): Date {
  let at = "YYYY-MM-DDThh:mm:ss".length;
  let milliseconds = 0;
  if (unitAt(text, at) === Char.Dot) {
    for (let weight = 100; isDigit(unitAt(text, ++at)); weight = (weight / 10) | 0) {
      milliseconds += (unitAt(text, at) - Char.Zero) * weight;
    }
  }
  const zoneLength = text.length - at;
  let offset = zoneLength > "Z".length ? twoDigits(text, at + 1) * 60 : 0;
  if (zoneLength > "+hh".length) offset += twoDigits(text, text.length - 2);
  const time = Date.UTC(
    twoDigits(text, 0) * 100 + twoDigits(text, 2) + CYCLE_YEARS,
    twoDigits(text, 5) - 1,
    twoDigits(text, 8),
    twoDigits(text, 11),
    twoDigits(text, 14) + (unitAt(text, at) === Char.Minus ? offset : -offset),
    twoDigits(text, 17),
    milliseconds,
  );
  return new Date(time - CYCLE_MILLISECONDS);
}

function twoDigits(text: string, at: number): number {
  return (unitAt(text, at) - Char.Zero) * 10 + unitAt(text, at + 1) - Char.Zero;
}
