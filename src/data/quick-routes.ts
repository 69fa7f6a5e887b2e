// The routes to plain data that are quicker than checking a text and then calling `JSON.parse`, for
// numbers as the default policy has them. Each gives `undefined` where it is not quicker or cannot be
// exact, and for errors. Nothing else leads to the plans, and a build without them has the same results.

import { Cell } from "../kernel/plan-layout";
import { planEntry, planText, type LentPlan } from "../kernel/plans";
import type { Rules } from "../parse/parse-options";
import { mayGenerateCode } from "../runtime/codegen";
import { endAt, startAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import type { Data } from "./native-options";
import { followPlan } from "./plan-builder";

/** Plans are slow until the engine has compiled their code, so a process starts without them. */
let unitsBeforePlans = 1 << 19;
/** What a call costs, counted in units. */
const UNITS_OF_A_CALL = 256;

const LONGEST_PAUSE = 255;
/** Small texts come in runs of one kind. Each plan in a row that gains nothing doubles the pause before the next. */
let pause = 0;
let pauseLeft = 0;

/** Whether a text of this length should have a plan. It also counts the text. */
function takesPlan(length: number): boolean {
  if (unitsBeforePlans >= 0) unitsBeforePlans -= length + UNITS_OF_A_CALL;
  else if (length < Cell.ShortestBatchedText && pauseLeft > 0) pauseLeft--;
  else return mayGenerateCode();
  return false;
}

function followAndJudge(plan: LentPlan, text: string): Data | undefined {
  if (text.length < Cell.ShortestBatchedText)
    pauseLeft = pause = plan.isGain ? 0 : (2 * pause + 1) & LONGEST_PAUSE;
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
  const isGrammarEnough = !rules.uniqueKeys && !rules.specialFloats && !rules.containerRoot;
  const isShallow = text.length < Math.min(Cell.ShortestBatchedText, 2 * rules.maxDepth);
  // At the start of a process, this also spares compiling the kernel.
  if ((pause > 0 || unitsBeforePlans >= 0) && isGrammarEnough && isShallow) {
    try {
      const data: Data = JSON.parse(text);
      if (hasOnlySafeNumbers(data)) return data;
    } catch {
      // The text is wrong or lenient, and the kernel tells which.
    }
    pauseLeft = pause = 0;
  }
  return undefined;
}

/** For data that is mostly strings, this is far quicker than the kernel's check of its text. */
function hasOnlySafeNumbers(data: unknown): boolean {
  if (typeof data === "number") return Math.abs(data) <= Number.MAX_SAFE_INTEGER;
  if (typeof data !== "object" || data === null) return true;
  const children: unknown[] = Array.isArray(data) ? data : Object.values(data);
  for (let i = 0; i < children.length; i++) {
    if (typeof children[i] !== "string" && !hasOnlySafeNumbers(children[i])) return false;
  }
  return true;
}
