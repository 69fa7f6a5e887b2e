import { asTooDeep } from "../../errors/limits";
import { redacting } from "../../errors/place";
import type { Node } from "../../node/node";
import { Walk } from "../../node/walk";
import { toStyle, type Style } from "../../write/write-options";
import { Attempts, type Outcome } from "../codec/attempts";
import { Role, type Candidates, type Codec, type Writing } from "../codec/codec";
import type { Refusal } from "../codec/refusal";
import { omitsUndefined } from "../codec/layers";
import { Progress } from "../codec/progress";
import { mayRecur } from "../codec/search";
import { TreeEmitter } from "./emitters";
import { EncoderCall } from "./encoder-call";
import { areEqualData } from "./properties";
import { TextEmitter } from "./text-emitter";
import { WriteFault, WriteState } from "./write-state";

/** Returns the text of data, in chunks if it is long. */
export function writeText(codec: Codec, data: unknown, style: Style): string | string[] {
  const writer = textWriter(style);
  const emitter = writer.emitter as TextEmitter;
  idle.writer ??= textWriter(toStyle({ keyOrder: "source" }));
  try {
    writer.write(codec, data);
    return emitter.finish();
  } catch (error) {
    throw asTooDeep(error, () => writer.walk.place());
  }
}

function textWriter(style: Style): WriteInterpreter {
  const walk = new Walk(undefined, style.redact);
  const emitter = new TextEmitter(style, walk);
  const writer = new WriteInterpreter(emitter, walk, style);
  if (EncoderCall.suits(style)) writer.encoding = new EncoderCall(writer, emitter);
  return writer;
}

/** A writer that holds no data. V8 drops the optimised encoders once no object with its hidden classes is left. */
const idle: { writer?: WriteInterpreter } = {};

/** Returns the wire form of data, as nodes. */
export function writeTree(codec: Codec, data: unknown): Node {
  const walk = new Walk();
  const emitter = new TreeEmitter();
  const writer = new WriteInterpreter(emitter, walk, toStyle({ keyOrder: "source", maxDepth: -1 }));
  walk.run(() => writer.write(codec, data));
  return emitter.last;
}

/** Stands for -0 as the key of a `Map`, which would take it for 0. */
const MINUS_ZERO = /* @__PURE__ */ Symbol("-0");

/** Checks data against any codec, and emits it. It hands what it can to a generated encoder. */
class WriteInterpreter extends WriteState implements Writing {
  encoding: EncoderCall | undefined = undefined;
  /** Is set while several choices of an `anyOf` are being tried. */
  private attempts: Attempts<unknown> | undefined = undefined;

  get isChoosing(): boolean {
    return this.attempts !== undefined;
  }

  /**
   * With `skipsShortcuts` the codec itself writes the value: no encoder is tried, and no remembered
   * outcome. Both set it when they hand a value back, which would otherwise pass back and forth.
   */
  write(codec: Codec, data: unknown, skipsShortcuts = false): void {
    if (data === undefined && omitsUndefined(codec)) throw this.notAMember("use null");
    for (let inner; (inner = codec.codecForData(this, data)) !== codec;) codec = inner;
    const { attempts } = this;
    if (attempts) {
      attempts.work++;
      if (!skipsShortcuts && attempts.isShared(codec)) return this.writeOnce(codec, data);
    }
    if (codec.role < Role.Collection) return codec.write(this, data);
    if (!skipsShortcuts && !attempts && this.encoding?.tryEncoder(codec, data)) return;
    const open = mayRecur(codec) ? this.track(codec, data) : undefined;
    try {
      codec.write(this, data);
    } finally {
      // An `anyOf` goes on after an error.
      open?.leave();
    }
  }

  writeBestFit(
    candidates: Candidates,
    data: unknown,
    refuse: (isWrongType: boolean) => Refusal | undefined,
  ): void {
    const outer = this.attempts;
    this.attempts ??= new Attempts(rankOfWrite, areEqualData);
    const best = this.attempts.choose(candidates, (choice) => this.writeApart(choice, data, false));
    this.attempts = outer;
    const refusal = best.result instanceof WriteFault && refuse(rankOfWrite(best) === 0);
    if (refusal) throw this.refuse(refusal, data);
    this.adopt(best);
  }

  /** Writes by a codec that several choices share. An outcome serves at one depth only, because of its indent. */
  private writeOnce(codec: Codec, data: unknown): void {
    const key = Object.is(data, -0) ? MINUS_ZERO : data;
    const attempt = (): Outcome<unknown> => this.writeApart(codec, data, true);
    this.adopt(this.attempts!.once(codec, this.walk.depth, key, attempt));
  }

  /** Writes with no effect on the output, the progress or the loss. */
  private writeApart(codec: Codec, data: unknown, skipsShortcuts: boolean): Outcome<unknown> {
    const { emitter, progress, loss, walk } = this;
    const { depth } = walk;
    const fork = (this.emitter = emitter.fork());
    this.progress = this.loss = 0;
    let result: unknown;
    try {
      this.write(codec, data, skipsShortcuts);
      result = fork.take();
    } catch (thrown) {
      result = WriteFault.of(thrown);
      while (walk.depth > depth) walk.leave();
    }
    const outcome = { result, progress: this.progress, loss: this.loss };
    this.emitter = emitter;
    this.progress = progress;
    this.loss = loss;
    return outcome;
  }

  private adopt({ result, progress, loss }: Outcome<unknown>): void {
    this.progress += progress;
    this.loss += loss;
    if (!(result instanceof WriteFault)) return this.emitter.adopt(result);
    // An earlier choice may have had this value under other keys.
    const here = this.walk.path;
    const path = [...here, ...result.path.slice(here.length)];
    if (this.attempts) throw new WriteFault(result.code, path, result.errorAt);
    throw result.errorAt(redacting({ path }, this.style.redact));
  }
}

/** Returns how far a choice got. It is 0 only if the choice refused the data for its type alone. */
function rankOfWrite({ result, progress }: Outcome<unknown>): number {
  if (!(result instanceof WriteFault)) return Infinity;
  if (progress === 0) return result.code === "wrong-type" ? 0 : Progress.WrongValue;
  return progress + (result.code === "missing-key" ? 0 : Progress.WrongValue);
}
