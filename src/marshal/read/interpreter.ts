import type { Path, Step } from "../../errors/place";
import { follow } from "../../node/follow";
import { EditCheck } from "../../node/edits";
import { nodeAt, type Node } from "../../node/node";
import { DocumentBytes } from "../../tape/byte-view";
import { endAt, isContainerTag, startAt } from "../../tape/cursor";
import { pathTo } from "../../tape/locate";
import { Attempts, type Outcome } from "../codec/attempts";
import { Role, type Candidates, type Codec, type Reading } from "../codec/codec";
import { addLosses } from "../codec/loss";
import type { Refusal } from "../codec/refusal";
import type { OptionalLayer } from "../codec/layers";
import { decoderFor } from "./decoders";
import { ABSENT, Decoding, DEFERRED, type Decoded } from "./decoding";
import { Failure } from "./faults";
import { FAILED, ReadState, type OnContainerCreated, type ReadSettings } from "./read-state";

/** Runs the decoder of a codec on a parsed node in which nothing has been edited. */
export function decodeNode(codec: Codec, node: Node, bytes: DocumentBytes): Decoded<Codec> {
  const { document, slot } = node;
  const { text, tape } = document!;
  const decode = decoderFor(codec, endAt(tape, slot) - startAt(tape, slot));
  const loaded = bytes.load(document!, slot);
  return new Decoding<Codec>(text, tape, loaded, -bytes.start).run(decode, slot);
}

/** Reads any node by any codec, and finds every fault. It hands what it can to a decoder. */
export class ReadInterpreter extends ReadState implements Reading {
  /** False inside a value on which a decoder gave up, since it would do so again at each level. */
  mayDecode = true;
  private edits: EditCheck | undefined = undefined;
  /** Is set while several choices of an `anyOf` are being tried. */
  private attempts: Attempts<unknown> | undefined = undefined;
  /** The outermost value whose deferred parts are being read. The walk's path ends there. */
  private outermost: { readonly path: Path; readonly depthInDocument: number } | undefined =
    undefined;

  constructor(
    private readonly root: Node,
    settings: ReadSettings,
    readonly bytes = new DocumentBytes(),
  ) {
    super(settings);
  }

  get isChoosing(): boolean {
    return this.attempts !== undefined;
  }

  /**
   * With `skipsRemembered` the value is read afresh: the caller has found no remembered outcome.
   * Each level of the data costs two frames of the stack, this and the codec's.
   */
  read(codec: Codec, node: Node, onCreated?: OnContainerCreated, skipsRemembered = false): unknown {
    for (let inner; (inner = codec.codecForNode(node)) !== codec;) codec = inner;
    const { attempts, mayDecode } = this;
    if (attempts) {
      attempts.work++;
      if (!skipsRemembered && attempts.isShared(codec)) return this.readOnce(codec, node);
    }
    if (attempts || !mayDecode || codec.role !== Role.Container) {
      return codec.read(this, node, onCreated);
    }
    const decoded = this.tryDecoder(codec, node, onCreated);
    if (decoded) return decoded.deferred ? this.finish(node, decoded) : decoded.value;
    const value = codec.read(this, node, onCreated);
    this.mayDecode = true;
    return value;
  }

  /** Reads what a decoder has deferred inside `node`. */
  finish(node: Node, decoded: Decoded<Codec>): unknown {
    const outer = this.outermost;
    if (!outer && this.settings.keepsNodes) {
      const depthInDocument = pathTo(node.document!, node.slot).length;
      this.outermost = { path: this.walk.path, depthInDocument };
    }
    for (let i = 0; i < decoded.deferred!.length && !this.hasEnoughFaults; i++) {
      const part = decoded.deferred![i]!;
      const item =
        part.slot === ABSENT
          ? (part.codec as OptionalLayer).makeFallback(this.settings.redact)
          : this.read(part.codec, nodeAt(node, part.slot));
      if (item === FAILED) decoded.value = FAILED;
      else (part.holder as Record<Step, unknown>)[part.step] = item;
    }
    this.outermost = outer;
    return decoded.value;
  }

  /** `node` may have been made only for this reading, so the caller's own is looked up by its path. */
  keptNode(node: Node): Node {
    if (!this.settings.keepsNodes) return node;
    const { outermost } = this;
    const path = outermost
      ? [...outermost.path, ...pathTo(node.document!, node.slot).slice(outermost.depthInDocument)]
      : this.walk.path;
    return follow(this.root, path) ?? node;
  }

  readBestFit(candidates: Candidates, node: Node, refuse: () => Refusal | undefined): unknown {
    const outer = this.attempts;
    this.attempts ??= new Attempts(rankOfRead);
    const best = this.attempts.choose(candidates, (choice) => this.readApart(choice, node, false));
    this.attempts = outer;
    const refusal = best.result instanceof Failure && refuse();
    return refusal ? this.refuse(node, refusal) : this.adopt(best);
  }

  /** Returns `undefined` if the codec must read the container itself. */
  private tryDecoder(
    codec: Codec,
    node: Node,
    onCreated: OnContainerCreated | undefined,
  ): Decoded<Codec> | undefined {
    if (!isContainerTag(node.tag) || !this.isUnedited(node)) return undefined;
    const decoded = decodeNode(codec, node, this.bytes);
    this.mayDecode = decoded.value !== undefined;
    if (decoded.value === undefined || decoded.value === DEFERRED) return undefined;
    onCreated?.(decoded.value as object);
    return decoded;
  }

  private isUnedited(node: Node): boolean {
    return (this.edits ??= new EditCheck()).isUnedited(node);
  }

  /** Reads by a codec that several choices share. */
  private readOnce(codec: Codec, node: Node): unknown {
    const attempt = (): Outcome<unknown> => this.readApart(codec, node, true);
    // Each choice makes new nodes for parsed values, so those are known by their place on the tape.
    return this.adopt(
      this.isUnedited(node)
        ? this.attempts!.once(codec, node.document, node.slot, attempt)
        : this.attempts!.once(codec, undefined, node, attempt),
    );
  }

  /** Reads a value, and returns its faults, progress and loss instead of adding them to the call's. */
  private readApart(codec: Codec, node: Node, skipsRemembered: boolean): Outcome<unknown> {
    const { faults, progress, loss } = this;
    this.faults = [];
    this.progress = this.loss = 0;
    try {
      const value = this.read(codec, node, undefined, skipsRemembered);
      const result = value === FAILED ? new Failure(this.faults) : value;
      return { result, progress: this.progress, loss: this.loss };
    } finally {
      this.faults = faults;
      this.progress = progress;
      this.loss = loss;
    }
  }

  /** Adds the faults, progress and loss of an outcome to the call's, and returns its value. */
  private adopt({ result, progress, loss }: Outcome<unknown>): unknown {
    const start = this.progress;
    this.progress += progress;
    this.loss = addLosses(this.loss, loss);
    if (!(result instanceof Failure)) return result;
    for (const fault of result.faults) {
      this.faults.push({ ...fault, progress: start + fault.progress });
    }
    return FAILED;
  }
}

function rankOfRead({ result }: Outcome<unknown>): number {
  return result instanceof Failure ? result.faults[0]!.progress : Infinity;
}
