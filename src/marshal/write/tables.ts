// What writing text needs to know of a container, made once for each style and depth.

import { intern } from "../../text/units";
import { Label, makeLabels } from "../../write/key-lists";
import type { Separators } from "../../write/punctuation";
import { Role, type Codec, type Field, type Writing } from "../codec/codec";
import { isMeta, knownOptionalOf } from "../codec/layers";
import type { ScalarCodec } from "../kinds/scalars/scalar";

/** The four forms of the text before a value, in the order of {@link Label}. */
export type LabelForms = readonly string[];

/** The codec of a list or of an object. */
export interface Container extends Codec {
  readonly fields?: readonly Field[];
  /** Whether a field that is `undefined` goes to its codec, rather than being left out. It throws if the field is missing. */
  writesUndefined?(writing: Writing, field: Field, object: object): boolean;
  tables: SeparatorCache<Table> | undefined;
}

/** A field or an element. */
class Row {
  /** The scalar that writes any value here but `undefined` and, if `takesNull`, null. */
  readonly scalar: ScalarCodec | undefined;
  readonly takesNull: boolean = false;
  /** Whether `undefined` is known to be left out. */
  readonly isOptional: boolean;

  constructor(
    readonly codec: Codec,
    readonly label: LabelForms,
    readonly field?: Field,
  ) {
    const optional = knownOptionalOf(codec);
    this.isOptional = Boolean(optional) && optional!.fallback === undefined;
    while (isMeta(codec) || codec.kind === "optional" || codec.kind === "nullable") {
      this.takesNull ||= codec.kind === "nullable";
      codec = codec.children[0]!;
    }
    this.scalar = codec.role === Role.Scalar ? (codec as ScalarCodec) : undefined;
  }
}

export class Table {
  /** In a list, the last serves all further elements. */
  readonly rows: readonly Row[];
  /** Whether a field has the name of a property of `Object.prototype`, and so must be read by `propertyOf`. */
  readonly hasInheritedName: boolean;

  constructor({ fields, children }: Container, separators: Separators) {
    this.hasInheritedName = fields?.some(({ property }) => property in Object.prototype) ?? false;
    if (fields) {
      const keys = fields.map(({ wireKey }) => wireKey);
      const labels = makeLabels(keys, { ...separators, beforeFirst: `{${separators.beforeFirst}` });
      this.rows = fields.map(
        (field, i) =>
          new Row(field.codec, labels.slice(i * Label.PerKey, (i + 1) * Label.PerKey), field),
      );
    } else {
      const { firstElement, between } = containerLabels.get(separators);
      const codecs = children.length === 1 ? [...children, ...children] : children;
      this.rows = codecs.map((codec, i) => new Row(codec, i === 0 ? firstElement : between));
    }
  }
}

export function tableOf(container: Container, separators: Separators): Table {
  return (container.tables ??= tablesFor(container)).get(separators);
}

function tablesFor(container: Container): SeparatorCache<Table> {
  return new SeparatorCache((separators) => new Table(container, separators));
}

/** What has been made for each style and depth. */
class SeparatorCache<T> {
  private lastSeparators: Separators | undefined = undefined;
  private last: T | undefined = undefined;
  private readonly all = new WeakMap<Separators, T>();

  constructor(private readonly make: (separators: Separators) => T) {}

  get(separators: Separators): T {
    if (separators === this.lastSeparators) return this.last!;
    if (!this.all.has(separators)) this.all.set(separators, this.make(separators));
    this.last = this.all.get(separators);
    this.lastSeparators = separators;
    return this.last!;
  }
}

/** The labels of a container, other than those of its fields. The first takes the opening bracket with it. */
export class ContainerLabels {
  readonly firstElement: LabelForms;
  readonly firstKey: LabelForms;
  readonly between: LabelForms;
  readonly afterKey: LabelForms;
  readonly endOfArray: LabelForms;
  readonly endOfObject: LabelForms;

  constructor(readonly separators: Separators) {
    const { beforeFirst, between, afterKey, afterLast, isKept } = separators;
    const formsOf = (label: string): LabelForms =>
      [label, `${label}"`, `"${label}`, `"${label}"`].map(isKept ? intern : String);
    this.firstElement = formsOf(`[${beforeFirst}`);
    this.firstKey = formsOf(`{${beforeFirst}`);
    this.between = formsOf(between);
    this.afterKey = formsOf(afterKey);
    this.endOfArray = formsOf(`${afterLast}]`);
    this.endOfObject = formsOf(`${afterLast}}`);
  }
}

export const containerLabels: SeparatorCache<ContainerLabels> = /* @__PURE__ */ new SeparatorCache(
  (each) => new ContainerLabels(each),
);
