import { Document, type Origin } from "./document";
import { tagAt } from "./entries";
import { kernelTape } from "./kernel/parse";
import type { Rules } from "./options";
import { Tag } from "./tape";
import { Twin } from "./twin";

/** Checks decoded text and records its tape: by the kernel if it will, or else by the twin. */
export function parseText(
  text: string,
  rules: Rules,
  origin?: Origin,
  isForEngine = false,
): Document {
  let stored = kernelTape(text, rules, isForEngine);
  if (!stored || (rules.containerRoot && tagAt(stored.tape, stored.root) < Tag.Array)) {
    stored = new Twin(text, rules, origin, false).parse();
  }
  return new Document(text, stored.tape, stored.root, rules.filename, origin);
}
