import type { JSONException } from "../../errors/exceptions";
import { redacting, type Locator, type Path, type Place } from "../../errors/place";
import { describeNode } from "../../node/getters";
import { placedDocumentOf, placeOf, type Node } from "../../node/node";
import { Walk } from "../../node/walk";
import { isLongKey, LongKeyGuard } from "../../tape/key-table";
import { MemberCounter } from "../codec/loss";
import { Progress } from "../codec/progress";
import type { Refusal } from "../codec/refusal";
import type { ReadFault } from "./faults";

/** Stands for a value that does not fit. Its fault has been noted. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for("std-json.failed");

/** A callback that gets a container before its content is read, so that the content can refer to it. */
export type OnContainerCreated = (container: object) => void;

export interface ReadSettings {
  /** Reading ends with this many faults. */
  readonly mostFaults: number;
  readonly redact: boolean;
  /** A repeated key of a `map` is a fault. Those of an object are the parser's business. */
  readonly uniqueKeys?: boolean | undefined;
  /** The tree is the caller's, so `json` must give its own nodes. */
  readonly keepsNodes: boolean;
  /** The nodes that were made from JavaScript numbers that an earlier parser may have rounded. */
  readonly mayBeRounded?: ReadonlySet<Node> | undefined;
}

/** The state of one call that reads: where it stands, and the faults that it has found. */
export abstract class ReadState {
  readonly walk: Walk;
  faults: ReadFault[] = [];
  /** How far the call has come, in steps of {@link Progress}. */
  progress = 0;
  /** The loss so far of the choice that is being tried. See codec/loss.ts. */
  loss = 0;
  /** What `ref` keeps for the length of the call. */
  refs: unknown = undefined;
  private counter: MemberCounter | undefined = undefined;
  private guard: LongKeyGuard | undefined = undefined;

  constructor(readonly settings: ReadSettings) {
    this.walk = new Walk(undefined, settings.redact);
  }

  /** Whether several choices of an `anyOf` are being tried. */
  abstract get isChoosing(): boolean;

  get hasEnoughFaults(): boolean {
    return this.faults.length >= this.settings.mostFaults;
  }

  enter(container: Node): void {
    this.walk.enter(container);
    this.progress += Progress.Value;
  }

  leave(): void {
    this.walk.leave();
  }

  /** Adds a member that is in no result to the loss. */
  leaveOut(member: Node): void {
    this.loss += 1 + (this.counter ??= new MemberCounter()).countInside(member);
  }

  /** Returns the place of a node. `path` is used only for one that has no place in a text. */
  placeOf(node: Node, path: Path | Walk = this.walk): Place {
    return redacting(placeOf(node, path), this.settings.redact);
  }

  locatorOf(node: Node): Locator {
    return () => this.placeOf(node);
  }

  /** Notes a fault of the node in hand. */
  fail(
    node: Node,
    errorAt: (place: Place) => JSONException,
    more?: Pick<ReadFault, "missingKey" | "ruleIssues">,
  ): typeof FAILED {
    const path = placedDocumentOf(node) ? [] : this.walk.path;
    const progress = this.progress + (more?.missingKey === undefined ? Progress.WrongValue : 0);
    this.faults.push({ node, progress, toError: () => errorAt(this.placeOf(node, path)), ...more });
    return FAILED;
  }

  refuse(node: Node, refusal: Refusal): typeof FAILED {
    return this.fail(node, (place) => refusal.toError(place, describeNode(node)));
  }

  /** Guards against many long keys. Call it for each key before that goes into an object, a `Map` or a `Set`. */
  admit(key: unknown, container: Node): void {
    if (typeof key !== "string" || !isLongKey(key)) return;
    (this.guard ??= new LongKeyGuard()).admit(key, this.locatorOf(container));
  }
}
