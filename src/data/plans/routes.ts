// The routes to plain data that are quicker than checking a text and then calling `JSON.parse`, for
// numbers as the default policy has them. Each gives `undefined` where it is not quicker or cannot be
// exact, and for errors. Nothing else leads to the plans, and a build without them has the same results.

import type { Rules } from "../../parse/parse-options";
import { mayGenerateCode } from "../../runtime/codegen";
import { endAt, startAt } from "../../tape/cursor";
import type { Document } from "../../tape/document";
import { Build } from "../../text/build";
import { engineParse } from "../../text/engine-json";
import type { Data } from "../native-options";
import { followPlan } from "./builder";
import { Cell } from "./layout";
import { planEntry, planText, type LentPlan } from "./planner";

/**
 * The text that must still be parsed before plans begin. They are slow until the engine has
 * compiled their code, so a process starts without them.
 */
let unitsBeforePlans = Build.HasLowThresholds ? 1024 : 1 << 19;
/** Each call counts as this much more text, so that many tiny ones also start the plans. */
const UNITS_OF_A_CALL = 256;

// When the plan of a small text gains nothing, the next small texts go without one, since they
// come in runs of one kind. Each such plan in a row doubles the backoff: 1, 3, 7 texts and so on.
// It stays at the longest until a plan gains.
const LONGEST_BACKOFF = Build.HasLowThresholds ? 1 : 255;
/** The length of the current backoff, in texts, or 0 while plans gain. */
let backoff = 0;
let textsToSkip = 0;

function isWarmingUp(): boolean {
  return unitsBeforePlans >= 0;
}

function isSmall(length: number): boolean {
  return length < Cell.ShortestBatchedText;
}

/** Whether a text of this length should have a plan. It also counts the text. */
function takesPlan(length: number): boolean {
  if (isWarmingUp()) {
    unitsBeforePlans -= length + UNITS_OF_A_CALL;
    return false;
  }
  if (isSmall(length) && textsToSkip > 0) {
    textsToSkip--;
    return false;
  }
  return mayGenerateCode();
}

/** Follows a plan, and sets the backoff by what it gains. */
function followAndJudge(plan: LentPlan, text: string): Data | undefined {
  if (isSmall(text.length))
    textsToSkip = backoff = plan.isGain ? 0 : (2 * backoff + 1) & LONGEST_BACKOFF;
  return followPlan(plan, text);
}

/** The data of an unedited container. */
export function buildQuickly(document: Document, slot: number): Data | undefined {
  const length = endAt(document.tape, slot) - startAt(document.tape, slot);
  return takesPlan(length) ? planEntry(document, slot, followAndJudge) : undefined;
}

/** The data of a text that has not been checked. */
export function parseQuickly(text: string, rules: Rules): Data | undefined {
  if (takesPlan(text.length)) return planText(text, rules, followAndJudge);
  // A small text without a plan goes to the engine first, and its numbers are checked afterwards.
  // At the start of a process, this also spares compiling the kernel.
  if ((backoff > 0 || isWarmingUp()) && isSmall(text.length) && engineKeepsRules(text, rules)) {
    try {
      const data: Data = engineParse(text);
      if (isExact(data, text.includes("\\"))) return data;
    } catch {
      // The text is wrong or lenient, and the kernel tells which.
    }
    textsToSkip = backoff = 0;
  }
  return undefined;
}

/** Whether a text that `JSON.parse` accepts is sure to keep the rules. Each level of depth takes two brackets. */
function engineKeepsRules(text: string, rules: Rules): boolean {
  const isGrammarEnough = !rules.uniqueKeys && !rules.specialFloats && !rules.containerRoot;
  return isGrammarEnough && text.length < 2 * rules.maxDepth;
}

/**
 * Whether what `JSON.parse` has made is sure to be right: no number may have been rounded or have
 * overflowed, and no key has a backslash, as a misread one would (see `Flag.Irregular`). For data
 * that is mostly strings, this is far quicker than the kernel's check of its text.
 */
function isExact(data: unknown, hasEscapes: boolean): boolean {
  if (typeof data === "number") return Math.abs(data) <= Number.MAX_SAFE_INTEGER;
  if (typeof data !== "object" || data === null) return true;
  const isArray = Array.isArray(data);
  if (hasEscapes && !isArray && Object.keys(data).some((key) => key.includes("\\"))) return false;
  const children: unknown[] = isArray ? data : Object.values(data);
  for (let i = 0; i < children.length; i++) {
    if (typeof children[i] !== "string" && !isExact(children[i], hasEscapes)) return false;
  }
  return true;
}
