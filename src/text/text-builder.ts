import { Build } from "./build";
import { nativeBuffer } from "./unit-array";

/** Pieces are joined in batches, since a piece of one unit costs many bytes. */
const PIECES_PER_BATCH = Build.HasLowThresholds ? 3 : 4096;
/** Node keeps a string from a `Buffer` outside the heap once it passes about 1 MB. */
const UNITS_PER_BLOCK = Build.HasLowThresholds ? 16 : 1 << 21;
/** Text that fits any heap is spared the copy. */
const MOST_UNITS_ON_HEAP = Build.HasLowThresholds ? 64 : 1 << 24;

/**
 * Gathers text in linear time. Past a size it moves what it holds out of the
 * heap, so that an endless input reaches `maxLength` before the heap ends.
 */
export class TextBuilder {
  length = 0;
  private blocks: string[] = [];
  private pieces: string[] = [];
  private unitsInPieces = 0;

  append(piece: string): void {
    if (piece === "") return;
    if (piece.length > MOST_UNITS_ON_HEAP) return this.appendInBlocks(piece);
    this.pieces.push(piece);
    this.length += piece.length;
    this.unitsInPieces += piece.length;
    const isLarge = this.length > MOST_UNITS_ON_HEAP;
    const isBlock = isLarge && this.unitsInPieces >= UNITS_PER_BLOCK;
    if (!isBlock && this.pieces.length < PIECES_PER_BATCH) return;
    const joined = this.pieces.join("");
    if (isLarge && !isBlock) {
      this.pieces = [joined];
      return;
    }
    this.blocks.push(isBlock ? moveOffHeap(joined) : joined);
    this.pieces = [];
    this.unitsInPieces = 0;
  }

  /** All the text, and `tail` after it. The builder is then empty. */
  take(tail = ""): string {
    if (this.length === 0) return tail;
    const parts = this.parts();
    if (tail !== "") parts.push(tail);
    this.clear();
    return parts.join("");
  }

  /** All the text, which the builder goes on holding. */
  peek(): string {
    const text = this.parts().join("");
    this.blocks = [text];
    this.pieces = [];
    this.unitsInPieces = 0;
    return text;
  }

  parts(): string[] {
    return this.blocks.concat(this.pieces);
  }

  /** Joining a long piece whole would copy all of it on the heap. */
  private appendInBlocks(piece: string): void {
    for (let at = 0; at < piece.length; at += UNITS_PER_BLOCK)
      this.append(piece.slice(at, at + UNITS_PER_BLOCK));
  }

  private clear(): void {
    this.blocks = [];
    this.pieces = [];
    this.length = this.unitsInPieces = 0;
  }
}

/** The same text. In Node, a long one then lies outside the heap, which has a lower limit than the process. */
export function moveOffHeap(block: string): string {
  // eslint-disable-next-line no-control-regex
  const isLatin1 = !/[^\x00-\xff]/.test(block);
  const size = isLatin1 ? block.length : block.length * 2;
  const buffer = nativeBuffer(new ArrayBuffer(size));
  if (!buffer) return block;
  if (isLatin1) return buffer.latin1Slice(0, buffer.latin1Write(block, 0, size));
  return buffer.ucs2Slice(0, buffer.ucs2Write(block, 0, size));
}
