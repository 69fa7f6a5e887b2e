import type { Piece } from "../input/decoder";
import type { Rules } from "../parse/parse-options";
import type { Producer } from "../stream/drive";
import { JSONLexer } from "../stream/lexer";
import { LineMatches } from "../stream/line-matches";
import { endAt, flagsAt, startAt } from "../tape/cursor";
import { Flag } from "../tape/layout";
import type { JSONValue } from "../value/json-value";
import { minified } from "./renderers";
import { Rendering } from "./rendering";
import type { RecentText } from "./report/recent-text";

/** `fmt --lines`: it minifies each line, but leaves one that has a comment as it is. */
export class CommentedLines implements Producer<string> {
  private readonly documents: Rendering;
  /** The lines with only comments that came before `next`. */
  private passed = "";
  private next: string | undefined = undefined;

  constructor(rules: Rules, recent: RecentText) {
    const minify = minified(rules);
    const lines = new LineMatches(rules, [], undefined, (blank) => {
      if (blank.includes("/")) this.passed += `${blank.trim()}\n`;
    });
    const render = (root: JSONValue): Iterable<string> =>
      hasComment(root) ? [root.source!.text.trim()] : minify(root);
    this.documents = new Rendering(lines, render, recent);
  }

  feed(piece: Piece): void {
    this.documents.feed(piece);
  }

  finish(): void {
    this.documents.finish();
  }

  take(): string | undefined {
    const next = this.next ?? this.documents.take();
    const { passed } = this;
    this.passed = "";
    this.next = passed ? next : undefined;
    return passed || next;
  }
}

function hasComment({ source, slot }: JSONValue): boolean {
  const { text, tape } = source!;
  const around = text.slice(0, startAt(tape, slot)) + text.slice(endAt(tape, slot));
  if (around.includes("/")) return true;
  if ((flagsAt(tape, slot) & Flag.Irregular) === 0) return false;
  const lexer = new JSONLexer(text, { specialFloatLiterals: true });
  while (lexer.next() !== "end" && lexer.kind !== "comment");
  return lexer.kind === "comment";
}
