// Makes a tree of JavaScript data. A node with its `Map` takes ten times the memory of a small plain
// object, so past a size the containers are packed: written as text, and parsed into lazy nodes.

import { DataClassifier, Form, type Classifier } from "../data/classifier";
import { cycle, unsupportedValue } from "../errors/data-errors";
import type { Path } from "../errors/place";
import { openElements, openMembers } from "../node/children";
import { follow } from "../node/follow";
import { MOST_COPIED_NODES } from "../node/deep";
import { nodeIn, Trait, traitsOf, withTraits, type Node } from "../node/node";
import { Walk } from "../node/walk";
import type { Numeral } from "../number/numeral";
import { parseText } from "../parse/parse-input";
import { toRules } from "../parse/parse-options";
import { tagOfNumeral } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { TextBuilder } from "../text/text-builder";
import { QuotingOutput } from "../write/quoting-output";
import { toStyle } from "../write/write-options";
import { Writer } from "../write/writer";

/** Builds nodes for anything that `toJSON` can write. A node in the data is used as it is. */
export function fromData<N extends Node>(
  maker: N,
  data: unknown,
  path?: Path,
  classifier: Classifier = new DataClassifier(undefined),
): N {
  const traits = traitsOf(maker) & Trait.Redact;
  const walk = new Walk(path, traits !== 0);
  const builder = new TreeBuilder(maker, traits, classifier, walk);
  const node = walk.run(() => builder.build(data));
  if (!node) throw unsupportedValue(walk.place(), "undefined", "use null, or delete the key");
  return node;
}

class TreeBuilder<N extends Node> {
  /** The nodes that may still be made before containers are packed. */
  private room = MOST_COPIED_NODES;

  constructor(
    private readonly maker: N,
    private readonly traits: number,
    private readonly classifier: Classifier,
    private readonly walk: Walk,
  ) {}

  build(item: unknown): N | undefined {
    if (typeof item === "string" && !this.classifier.seesScalars)
      return this.make(Tag.String, item);
    return this.buildClassified(this.classifier.classify(item, this.walk), this.classifier.item);
  }

  private buildClassified(form: Form, item: unknown): N | undefined {
    switch (form) {
      case Form.String:
        return this.make(Tag.String, item);
      case Form.Number:
        return this.make(tagOfNumeral(item as Numeral), item);
      case Form.Null:
        return this.make(Tag.Null, undefined);
      case Form.Boolean:
        return this.make(item ? Tag.True : Tag.False, undefined);
      case Form.Node:
        return item as N;
      case Form.Object: {
        const keys = this.classifier.keysOf(item as object, this.walk);
        if (!this.hasRoomFor(keys.length)) return this.pack(form, item);
        return this.buildObject(item as object, keys, undefined);
      }
      case Form.Map: {
        const map = item as ReadonlyMap<string, unknown>;
        if (!this.hasRoomFor(map.size)) return this.pack(form, item);
        return this.buildObject(map, [...map.keys()], [...map.values()]);
      }
      case Form.Array:
      case Form.Sequence:
        if (Array.isArray(item) && item.length > this.room) return this.pack(form, item);
        return this.buildArray(item as Iterable<unknown>);
      case Form.Absent:
      case Form.Pending:
        return undefined;
    }
  }

  private make(tag: Tag, content: unknown): N {
    const node = this.maker.make(tag, content);
    return this.traits === 0 ? node : withTraits(node, this.traits);
  }

  private hasRoomFor(children: number): boolean {
    return children === 0 || (this.room -= children) >= 0;
  }

  private buildArray(items: Iterable<unknown>): N {
    const { walk } = this;
    const elements: N[] = [];
    const iterator = items[Symbol.iterator]();
    walk.enter(items);
    for (let next; this.room > 0 && !(next = iterator.next()).done; this.room--) {
      walk.step = elements.length;
      try {
        elements.push(this.build(next.value)!);
      } catch (error) {
        closeAfterFailure(iterator);
        throw error;
      }
    }
    walk.leave();
    if (this.room > 0) return this.make(Tag.Array, elements);
    // Nulls stand in for the elements so far, so that the rest keep their indexes in errors.
    const array = this.pack(Form.Sequence, items, afterNulls(elements.length, iterator));
    Object.assign(openElements(array), elements);
    return array;
  }

  /** Without `values`, the members are read from `holder`. */
  private buildObject(holder: object, keys: readonly string[], values: unknown[] | undefined): N {
    const { walk } = this;
    const members = new Map<string, N>();
    walk.enter(holder);
    for (let i = 0; i < keys.length; i++) {
      const key = (walk.step = keys[i]!);
      const member = this.build(values ? values[i] : (holder as Record<string, unknown>)[key]);
      if (member) members.set(key, member);
    }
    walk.leave();
    return this.make(Tag.Object, members);
  }

  /** `content` is what is written for `container`, if a part of that has been read already. */
  private pack(form: Form, container: unknown, content = container): N {
    const { walk, traits } = this;
    const redact = traits !== 0;
    const packer = new Packer<N>(container, form, this.classifier, (...item) => {
      this.room = MOST_COPIED_NODES;
      return this.buildClassified(...item)!;
    });
    const style = toStyle({ keyOrder: "source", doNotEscapeSlashes: true, maxDepth: -1, redact });
    const writer = new Writer(style, packer, {
      output: new QuotingOutput(style.escapes),
      path: walk,
    });
    for (const chunk of writer.toChunks(content)) packer.text.append(chunk);

    const document = parseText(packer.text.take(), toRules({ maxDepth: -1, redact }));
    document.hasPlaces = false;
    const root = nodeIn(document, document.root, this.maker);
    for (const { path, node } of packer.grafts) graft(root, path.slice(walk.depth), node);
    this.room = 0;
    return root;
  }
}

function closeAfterFailure(iterator: Iterator<unknown>): void {
  try {
    iterator.return?.();
  } catch {
    // As in `for…of`, the earlier error is the one to report.
  }
}

function* afterNulls(count: number, rest: Iterator<unknown>): Generator<unknown> {
  for (let i = 0; i < count; i++) yield null;
  yield* { [Symbol.iterator]: () => rest };
}

/** A longer string gets a node of its own, so that no one value can make the text too long. */
const LONGEST_PACKED_SCALAR = 1 << 16;
/** Past this length the rest of the data gets nodes, so that the text stays below the longest string. */
const LONGEST_PACKED_TEXT = 1 << 28;
/** A larger bigint may have more digits than the getters convert from text. */
const LARGEST_PACKED_BIGINT = 1e300;

/** Classifies for the writer. An item that does not suit the text is written as null, and noted as a graft: a node to put in that place afterwards. */
class Packer<N> implements Classifier {
  item: unknown = undefined;
  readonly seesScalars = true;
  readonly text = new TextBuilder();
  readonly grafts: { path: Path; node: N }[] = [];

  constructor(
    private readonly root: unknown,
    /** The root has been classified already, and its `toJSON` must not run again. */
    private rootForm: Form | undefined,
    private readonly inner: Classifier,
    private readonly build: (form: Form, item: unknown) => N,
  ) {}

  classify(given: unknown, at: Walk): Form {
    const { rootForm, inner } = this;
    this.rootForm = undefined;
    const form = rootForm ?? inner.classify(given, at);
    const item = (this.item = rootForm === undefined ? inner.item : given);
    // The walk cannot see this cycle where the writer has been given only the rest of the root.
    if (rootForm === undefined && item === this.root) throw cycle(at.place());
    if (form === Form.Absent || (suitsText(form, item) && this.text.length < LONGEST_PACKED_TEXT))
      return form;
    this.grafts.push({ path: at.path, node: this.build(form, item) });
    this.item = null;
    return Form.Null;
  }

  keysOf(object: object, at: Walk): readonly string[] {
    return this.inner.keysOf(object, at);
  }
}

function suitsText(form: Form, item: unknown): boolean {
  if (typeof item === "string") return item.length <= LONGEST_PACKED_SCALAR;
  if (typeof item === "bigint") return Math.abs(Number(item)) <= LARGEST_PACKED_BIGINT;
  return typeof item === "number" ? Number.isFinite(item) : form !== Form.Node;
}

function graft<N extends Node>(root: N, path: Path, node: N): void {
  const parent = follow(root, path.slice(0, -1), true)!;
  const step = path.at(-1)!;
  if (typeof step === "number") openElements(parent)[step] = node;
  else openMembers(parent).set(step, node);
}
