/** Where the output for one input goes. */
export interface Sink {
  /** Settles once the text has been taken, which is the command's back-pressure. */
  write(text: string): Promise<void>;
  /** Is shown each chunk of the input, which it may not keep. */
  observe?(chunk: Uint8Array): void;
  /** The input was good, and all the output has been written. */
  commit?(): Promise<void>;
  /** Comes last, whatever happened. */
  dispose?(): void;
}
