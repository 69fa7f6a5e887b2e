const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const cleanups = new Set<() => void>();
let isListening = false;

/** Has `cleanup` run before a signal ends the process. Gives a function that calls this off. */
export function onInterrupt(cleanup: () => void): () => void {
  // The listeners stay for good: removing one would swallow a signal that is on its way to it.
  if (!isListening) for (const signal of SIGNALS) process.on(signal, cleanUpAndDie);
  isListening = true;
  cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

/** Dying of the signal, rather than exiting, is what stops a shell's loop. */
function cleanUpAndDie(signal: NodeJS.Signals): void {
  try {
    for (const cleanup of cleanups) cleanup();
  } finally {
    process.off(signal, cleanUpAndDie);
    process.kill(process.pid, signal);
  }
}
