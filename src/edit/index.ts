// Changes to JSON text that leave the rest of it as it is.

export { JSONEditor } from "./json-editor";
