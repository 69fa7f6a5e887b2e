import { DataClassifier, Form, type Classifier } from "../data/classifier";
import { mayGenerateCode } from "../runtime/codegen";
import { Char } from "../text/char";
import { Copier, type CopiedPart } from "./copier";
import { suitsEngine } from "./engine-text";
import type { ArrayFrame } from "./frames";
import { STOP } from "./member-copiers";
import type { Style } from "./write-options";
import { Writer } from "./writer";

/** A call of the engine costs as much as writing this many elements one by one. */
const SHORTEST_RUN = 4;

/** The writer for plain data. It leaves what it can to the copier, and goes on where that stops. */
export class DataWriter extends Writer {
  private readonly copier: Copier | undefined = undefined;

  constructor(style: Style, classifier: Classifier = new DataClassifier(style.convert)) {
    const usesEngine = suitsEngine(style, classifier);
    super(style, classifier, undefined, usesEngine);
    if (usesEngine && mayGenerateCode())
      this.copier = new Copier(style, classifier, this.walk, this.sorter, this.speller);
  }

  override writeElements(frame: ArrayFrame): boolean {
    const { copier } = this;
    const isTooDeep = this.walk.depth > this.style.maxDepth;
    if (!copier || isTooDeep || frame.length - frame.next < SHORTEST_RUN)
      return super.writeElements(frame);
    this.walk.step = frame.next;
    const run = copier.copyRun(frame);
    this.writeCopiedItems(run);
    if (run.step !== undefined) this.takeOver(run);
    return run.step !== undefined || this.output.chunks.length > 0;
  }

  protected override writeClassified(form: Form, item: unknown): boolean {
    const { copier } = this;
    if (!copier || (form !== Form.Object && form !== Form.Array))
      return super.writeClassified(form, item);
    const copy = copier.copy(form, item);
    if (copy === STOP) this.takeOver();
    else this.output.append(copier.textOf(copy, this.walk.depth));
    return copy === STOP;
  }

  /**
   * Opens the containers in which the copier has stopped, and writes the item that it stopped at.
   * `outer` is the open container whose elements it was copying, if any.
   */
  private takeOver(outer?: CopiedPart): void {
    const { open, stoppedForm, stoppedItem } = this.copier!;
    for (let inner; (inner = open.pop()); outer = inner) {
      if (outer) this.beginData(outer.frame, (this.walk.step = outer.step!));
      this.open(inner.frame);
      this.writeCopiedItems(inner);
      if (inner.step === undefined) return;
    }
    // A promise may turn out to be an absent member, so its key has to wait too.
    if (stoppedForm === Form.Pending)
      return void this.deferItem(outer!.frame, outer!.step!, stoppedItem);
    if (outer) this.beginData(outer.frame, (this.walk.step = outer.step!));
    super.writeClassified(stoppedForm, stoppedItem);
  }

  /** Writes what was copied of the innermost open container. */
  private writeCopiedItems({ frame, copy }: CopiedPart): void {
    const items = copy ? this.copier!.itemsOf(copy, this.walk.depth - 1) : "";
    if (items === "") return;
    if (frame.hasItems) this.output.put(Char.Comma);
    frame.hasItems = true;
    this.output.append(items);
  }
}
