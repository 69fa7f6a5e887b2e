import { asTooDeep } from "../../errors/limits";
import type { Path, Place } from "../../errors/place";
import { placedDocumentOf, type Node } from "../../node/node";
import type { Walk } from "../../node/walk";
import type { Rules } from "../../parse/parse-options";
import { JSONValue } from "../../value/json-value";
import type { Codec, GetNode } from "../codec/codec";
import { ReadInterpreter } from "../read/interpreter";

/**
 * The interpreter, for the values of a stream as they end. A scalar comes as a node with no source,
 * which spares a parse for each. It is parsed only if it has a fault, or must be handed out.
 */
export class EndedValueReader extends ReadInterpreter {
  private getNode: GetNode | undefined = undefined;

  constructor({ redact, uniqueKeys }: Rules) {
    super(new JSONValue(), { mostFaults: 1, redact, uniqueKeys, keepsNodes: false });
  }

  /** Reads a value, and throws for its first fault. If `scalar` is given, it is read in place of the parsed node. */
  readEnded(codec: Codec, getNode: GetNode, scalar?: Node): unknown {
    this.getNode = getNode;
    let value: unknown;
    try {
      value = this.read(codec, scalar ?? getNode());
    } catch (error) {
      throw asTooDeep(error, () => this.placeOf(getNode()));
    }
    this.throwFault();
    return value;
  }

  /** Throws the fault that a codec has noted, if any. */
  throwFault(): void {
    if (this.faults.length > 0) throw this.faults[0]!.toError();
  }

  override placeOf(node: Node, path?: Path | Walk): Place {
    return super.placeOf(this.keptNode(node), path);
  }

  override keptNode(node: Node): Node {
    return placedDocumentOf(node) ? node : this.getNode!();
  }
}
