// A node with its `Map` takes ten times the memory of a small plain object. So past a size, converted
// data and copies are packed: written as text, and parsed into lazy nodes. Packing changes nothing
// that a node would keep. What the text cannot say gets a node, which is stored in its place.

import { Form, type Classifier } from "../data/classifier";
import { cycle } from "../errors/data-errors";
import type { Path } from "../errors/place";
import { storeChild } from "../node/children";
import { follow } from "../node/follow";
import { nodeIn, Trait, traitsOf, type Node } from "../node/node";
import type { Walk } from "../node/walk";
import { parseText } from "../parse/parse-input";
import { toRules } from "../parse/parse-options";
import { ROOT } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { Build } from "../text/build";
import { TextBuilder } from "../text/text-builder";
import { punctuationFor } from "../write/punctuation";
import { Escapes } from "../write/quoting";
import { toStyle, type Style } from "../write/write-options";
import { Writer } from "../write/writer";

/** A clone, or a tree made of data, gets about this many nodes at once. */
export const MOST_NODES = Build.HasLowThresholds ? 4 : 1 << 15;

/** Counts the memory that building has taken, and so tells when to pack. */
export class NodeBudget {
  nodes = 0;
  packedUnits = 0;

  /** `check` is called after each expense, and may throw. */
  constructor(
    private readonly mostNodes = MOST_NODES,
    private readonly check?: () => void,
  ) {}

  /** Spends so many nodes, unless that would be too many. */
  trySpend(nodes: number): boolean {
    if (nodes > 0 && this.nodes + nodes > this.mostNodes) return false;
    this.spend(nodes, 0);
    return true;
  }

  spend(nodes: number, packedUnits: number): void {
    this.nodes += nodes;
    this.packedUnits += packedUnits;
    this.check?.();
  }
}

/** What makes nodes while its budget lasts. */
export interface NodeBuilder<N extends Node> {
  readonly maker: N;
  readonly classifier: Classifier;
  readonly walk: Walk;
  readonly budget: NodeBudget;
  /** Whether a node among the items is to be copied, and not stored as it is. */
  readonly copiesNodes: boolean;
  buildClassified(form: Form, item: unknown): N | undefined;
}

/** A longer string gets a node of its own, so that no one value can make the text too long. */
const LONGEST_PACKED_STRING = Build.HasLowThresholds ? 8 : 1 << 16;
/** Past this length the rest gets nodes, so that the text stays below the longest string. */
const LONGEST_PACKED_TEXT = Build.HasLowThresholds ? 256 : 1 << 28;
/** A larger bigint may have more digits than the getters convert from text. */
const LARGEST_PACKED_BIGINT = Build.HasLowThresholds ? 1e19 : 1e300;

/** Packs one container. It classifies for the writer, and has null written for each item that gets a node. */
export class Packer<N extends Node> implements Classifier {
  item: unknown = undefined;
  readonly seesScalars = true;
  private readonly text = new TextBuilder();
  private readonly unpacked: { path: Path; node: N }[] = [];
  private isAtRoot = true;

  /** `root` has been classified as `form` already, and its `toJSON` must not run again. */
  constructor(
    private readonly builder: NodeBuilder<N>,
    private readonly traits: number,
    private readonly form: Form,
    private readonly root: unknown,
  ) {}

  /** `content` is what is written for the root, if a part of that has been read already. */
  pack(content = this.root): N {
    const { walk, budget, maker } = this.builder;
    const { text, traits } = this;
    const redact = (traits & Trait.Redact) !== 0;
    const style: Style = {
      ...toStyle({ keyOrder: "source", maxDepth: -1, redact }),
      punctuation: punctuationFor(undefined, false, Escapes.Minimal),
      packs: true,
    };
    for (const chunk of new Writer(style, this, walk).toChunks(content)) {
      text.append(chunk);
      budget.spend(0, chunk.length);
    }

    const preserveObjectOrder = (traits & Trait.Ordered) !== 0;
    const rules = toRules({ maxDepth: -1, preserveObjectOrder, redact });
    const settings = { ...rules, bareFloats: true, isPacked: true } as const;
    const root = nodeIn(parseText(text.take(), settings), ROOT, maker);
    for (const { path, node } of this.unpacked) {
      storeChild(follow(root, path.slice(walk.depth, -1))!, path.at(-1)!, node);
    }
    return root;
  }

  classify(given: unknown, at: Walk): Form {
    this.item = given;
    if (this.isAtRoot) {
      this.isAtRoot = false;
      return this.form;
    }
    const { builder } = this;
    const form = builder.classifier.classify(given, at);
    const item = (this.item = builder.classifier.item);
    // The walk cannot see this cycle where the writer has been given only the rest of the root.
    if (item === this.root) throw cycle(at.place());
    if (form === Form.Absent || this.suitsText(form, item)) return form;
    builder.budget.spend(1, 0);
    this.unpacked.push({ path: at.path, node: builder.buildClassified(form, item)! });
    this.item = null;
    return Form.Null;
  }

  keysOf(object: object, at: Walk): readonly string[] {
    return this.builder.classifier.keysOf(object, at);
  }

  private suitsText(form: Form, item: unknown): boolean {
    if (this.text.length >= LONGEST_PACKED_TEXT) return false;
    if (form !== Form.Node) return isShort(item);
    const node = item as Node;
    const isAlike = node.tag !== Tag.UInteger && traitsOf(node) === this.traits;
    return this.builder.copiesNodes && isAlike && isShort(node.content);
  }
}

function isShort(item: unknown): boolean {
  if (typeof item === "string") return item.length <= LONGEST_PACKED_STRING;
  return typeof item !== "bigint" || Math.abs(Number(item)) <= LARGEST_PACKED_BIGINT;
}
