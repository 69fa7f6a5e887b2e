/** Counts the WebAssembly instances that start from now on. */
export function watchKernel() {
  const watch = { instances: 0 };
  if (!globalThis.WebAssembly) return watch;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      const instance = new Instance(...args);
      if (instance.exports.narrowUtf16) watch.instances++;
      return instance;
    },
  });
  return watch;
}
