import { checkOptions, checkSwitch } from "../errors/arguments";

/** The facilities of the engine that the library may use. Each changes speed only, never a result. */
export interface Settings {
  /** With false, WebAssembly is never compiled or run. */
  webAssembly?: boolean | undefined;
  /** With false, `Function` is never called to make code. */
  codeGeneration?: boolean | undefined;
}

/** Every copy of the library in a process shares this object, so its fields must never change their meaning. */
interface SharedSettings {
  webAssembly: boolean;
  codeGeneration: boolean;
  /** The engine has refused `Function`. Each further attempt would be reported again. */
  isFunctionRefused: boolean;
}

const SETTINGS: unique symbol = /* @__PURE__ */ Symbol.for("std-json.settings");
let shared: SharedSettings | undefined;

export function settings(): SharedSettings {
  return shared ?? findSettings();
}

function findSettings(): SharedSettings {
  const value = (globalThis as { [SETTINGS]?: SharedSettings })[SETTINGS] ?? {
    webAssembly: true,
    codeGeneration: true,
    isFunctionRefused: false,
  };
  // Where the global object is frozen, each copy keeps its own.
  Reflect.defineProperty(globalThis, SETTINGS, { __proto__: null, value } as PropertyDescriptor);
  return (shared = value);
}

/**
 * Turns WebAssembly or generated code off, or on again. Both are on by default, and the library
 * does without one that the engine refuses. Turning one off spares a content security policy its
 * report of the attempt. It holds for the ESM and CommonJS builds, and may be called at any time.
 *
 * @throws `TypeError` for a setting that is neither true nor false. Nothing has changed then.
 * @example
 * configure({ webAssembly: false, codeGeneration: false });
 */
export function configure(changes: Settings): void {
  const { webAssembly, codeGeneration } = checkOptions(changes);
  const current = settings();
  Object.assign(current, {
    webAssembly: checkSwitch("webAssembly", webAssembly, current.webAssembly),
    codeGeneration: checkSwitch("codeGeneration", codeGeneration, current.codeGeneration),
  });
}
