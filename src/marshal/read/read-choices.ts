import { listMembers } from "../../node/child-lists";
import { stringOf } from "../../node/getters";
import type { Node } from "../../node/node";
import { Tag } from "../../tape/layout";
import { choicesOf, orderForObject, refuseAsUnlisted, type ObjectAtHand } from "../codec/any-of";
import { Attempts, type Outcome } from "../codec/attempts";
import { Refusal } from "../codec/refusal";
import { expectedOnWire } from "../codec/scalar-forms";
import type { AnyOfCodec, Field, ScalarCodec, Codec } from "../codec/codec";
import { Failure } from "./faults";
import { readScalar } from "./read-scalar";
import { FAILED, type OnContainerCreated, type Reading } from "./reading";

function rankOf({ result }: Outcome<unknown>): number {
  return result instanceof Failure ? result.faults[0]!.progress : Infinity;
}

/** Reads the values of `anyOf`. */
export class ChoiceReader {
  /** Is set while several choices are being tried. */
  attempts: Attempts<unknown> | undefined = undefined;

  constructor(private readonly reading: Reading) {}

  read(codec: AnyOfCodec, node: Node, onCreated: OnContainerCreated | undefined): unknown {
    const { reading } = this;
    const { byTag } = choicesOf(codec);
    // A number that may have been rounded was most likely an integer, whose choices say so.
    let choices = byTag[reading.settings.mayBeRounded?.has(node) ? Tag.Integer : node.tag]!;
    if (choices.length === 0) return reading.wrongType(codec, node);
    if (choices.length > 1 && node.tag === Tag.Object) {
      choices = orderForObject(choices, objectAtHand(node, reading));
    }
    if (choices.length === 1) return reading.read(choices[0]!, node, onCreated);

    const outer = this.attempts;
    const attempts = (this.attempts ??= new Attempts(rankOf));
    const best = attempts.choose(choices, (choice) => this.apart(choice, node, false));
    this.attempts = outer;
    const refusal = best.result instanceof Failure && refuseAsUnlisted(choices, expectedOnWire);
    return refusal ? reading.refuse(node, refusal) : this.adopt(best);
  }

  /** Reads by a codec that several choices share. */
  once(codec: Codec, node: Node, isUnedited: boolean): unknown {
    // Each reading makes new nodes for parsed values, so those are known by their place on the tape.
    const attempt = (): Outcome<unknown> => this.apart(codec, node, true);
    return this.adopt(
      isUnedited
        ? this.attempts!.once(codec, node.source, node.slot, attempt)
        : this.attempts!.once(codec, undefined, node, attempt),
    );
  }

  /** Reads with no effect on the faults or the progress. */
  private apart(codec: Codec, node: Node, isNew: boolean): Outcome<unknown> {
    const { reading } = this;
    const { faults, progress } = reading;
    reading.faults = [];
    reading.progress = 0;
    try {
      const value = reading.read(codec, node, undefined, isNew);
      const result = value === FAILED ? new Failure(reading.faults) : value;
      return { result, progress: reading.progress };
    } finally {
      reading.faults = faults;
      reading.progress = progress;
    }
  }

  private adopt({ result, progress }: Outcome<unknown>): unknown {
    const { reading } = this;
    const start = reading.progress;
    reading.progress += progress;
    if (!(result instanceof Failure)) return result;
    for (const fault of result.faults) {
      reading.faults.push({ ...fault, progress: start + fault.progress });
    }
    return FAILED;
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
      return readScalar(field.codec as ScalarCodec, member, false, at) instanceof Refusal;
    },
    stringAt(field) {
      const member = memberOf(field);
      return member?.tag === Tag.String ? stringOf(member) : undefined;
    },
  };
}
