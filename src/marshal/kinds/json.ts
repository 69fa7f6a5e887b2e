import { isNode, type Node } from "../../node/node";
import { Role, Codec, type JSONSchema, type Reading, type Writing } from "../codec/codec";
import { Progress } from "../codec/progress";
import { refusesRoundedInside } from "../read/parsed-data";
import { FAILED } from "../read/read-state";
import { checkNotSpread, isObjectData } from "../write/properties";

/** Any value, as a `JSONValue`. */
export class JSONCodec extends Codec {
  constructor() {
    super("json", Role.Wrapper, [], []);
  }

  read(reading: Reading, node: Node): unknown {
    if (refusesRoundedInside(reading, node)) return FAILED;
    reading.progress += Progress.Value;
    return reading.keptNode(node);
  }

  write(writing: Writing, data: unknown): void {
    checkNotSpread(data);
    if (!isNode(data)) throw writing.refuse(this.wrongDataType(), data);
    writing.progress += Progress.Value;
    writing.node(data);
  }

  takesTag(): boolean {
    return true;
  }

  takesData(data: unknown): boolean {
    return isObjectData(data);
  }

  expectedOnWire(): string {
    return "any value";
  }

  expectedInData(): string {
    return "a JSONValue";
  }

  schema(): JSONSchema {
    return {};
  }
}
