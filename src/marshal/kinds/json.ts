import { isNode, type Node } from "../../node/node";
import { Role, Shape, type JSONSchema, type Reading, type Writing } from "../shape/shape";
import { isObjectData } from "../write/properties";

/** Any value, as a `JSONValue`. */
export class JSONShape extends Shape {
  constructor() {
    super("json", Role.Other, [], []);
  }

  read(reading: Reading, node: Node): unknown {
    reading.progress += 2;
    return reading.keptNode(node);
  }

  write(writing: Writing, data: unknown): unknown {
    if (!isNode(data)) throw writing.refuse(this.wrongDataType(), data);
    writing.progress += 2;
    return writing.builder.node(data);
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
