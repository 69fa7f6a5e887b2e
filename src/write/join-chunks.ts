import { LONGEST_STRING, outputTooLong } from "../errors/limits";
import { TextBuilder } from "../text/text-builder";

export function joinChunks(chunks: Iterable<string>): string {
  const text = new TextBuilder();
  for (const chunk of chunks) {
    text.append(chunk);
    if (text.length > LONGEST_STRING) throw outputTooLong();
  }
  return text.take();
}
