import { listMembers } from "../../node/child-lists";
import { stringOf } from "../../node/getters";
import type { Node } from "../../node/node";
import { Tag } from "../../tape/layout";
import {
  Attempts,
  choicesOf,
  orderForObject,
  refuseAsUnlisted,
  type ObjectAtHand,
} from "../shape/any-of";
import { Refusal } from "../shape/refusal";
import { expectedOnWire } from "../shape/scalar-forms";
import type { AnyOfShape, Field, ScalarShape, Shape } from "../shape/shape";
import type { Fault } from "./faults";
import { readScalar } from "./read-scalar";
import { FAILED, type OnContainerCreated, type Reading } from "./reading";

/** What a shape made of a value. Progress counts from where it began. */
interface Outcome {
  readonly value: unknown;
  readonly faults: readonly Fault[];
  readonly progress: number;
}

/** Reads the values of `anyOf`. */
export class ChoiceReader {
  /** Is set while several choices are being tried. */
  attempts: Attempts<Outcome> | undefined = undefined;

  constructor(private readonly reading: Reading) {}

  read(shape: AnyOfShape, node: Node, onCreated: OnContainerCreated | undefined): unknown {
    const { reading } = this;
    const { byTag } = choicesOf(shape);
    // A number that may have been rounded was most likely an integer, whose choices say so.
    let choices = byTag[reading.settings.mayBeRounded?.has(node) ? Tag.Integer : node.tag]!;
    if (choices.length === 0) return reading.wrongType(shape, node);
    if (choices.length > 1 && node.tag === Tag.Object) {
      choices = orderForObject(choices, objectAtHand(node, reading));
    }
    if (choices.length === 1) return reading.read(choices[0]!, node, onCreated);

    const outer = this.attempts;
    this.attempts ??= new Attempts(reading.depth);
    let best: Outcome | undefined;
    for (const choice of choices) {
      const outcome = this.apart(() => reading.read(choice, node));
      const fits = outcome.value !== FAILED;
      if (fits || !best || outcome.faults[0]!.progress > best.faults[0]!.progress) best = outcome;
      if (fits) break;
    }
    this.attempts = outer;
    const refusal = best!.value === FAILED && refuseAsUnlisted(choices, expectedOnWire);
    return refusal ? reading.refuse(node, refusal) : this.adopt(best!);
  }

  /** What `read` makes of the value in hand, unless this shape has met that value already. */
  once(shape: Shape, read: () => unknown): unknown {
    const outcomes = this.attempts!.at(this.reading.depth, this.reading.walk.step);
    let outcome = outcomes.get(shape);
    if (!outcome) outcomes.set(shape, (outcome = this.apart(read)));
    return this.adopt(outcome);
  }

  /** Reads with no effect on the faults or the progress. */
  private apart(read: () => unknown): Outcome {
    const { reading } = this;
    const { faults, progress } = reading;
    reading.faults = [];
    reading.progress = 0;
    try {
      return { value: read(), faults: reading.faults, progress: reading.progress };
    } finally {
      reading.faults = faults;
      reading.progress = progress;
    }
  }

  private adopt({ value, faults, progress }: Outcome): unknown {
    const { reading } = this;
    for (const fault of faults) {
      reading.faults.push({ ...fault, progress: reading.progress + fault.progress });
    }
    reading.progress += progress;
    return value;
  }
}

function objectAtHand(node: Node, reading: Reading): ObjectAtHand {
  const members = listMembers(node);
  const memberOf = ({ wireKey }: Field): Node | undefined => {
    const index = members.keys.indexOf(wireKey);
    return index < 0 ? undefined : members.at(index);
  };
  return {
    isWire: true,
    isDeclaredBy: ({ rest, byWireKey }) =>
      rest !== undefined || members.keys.every((key) => byWireKey.has(key)),
    contradicts(field) {
      const member = memberOf(field);
      if (!member) return false;
      const at = reading.locatorOf(member);
      return readScalar(field.shape as ScalarShape, member, false, at) instanceof Refusal;
    },
    stringAt(field) {
      const member = memberOf(field);
      return member?.tag === Tag.String ? stringOf(member) : undefined;
    },
  };
}
