import { builtInName, isPlainObject, isPromise } from "../data/built-ins";
import { ignore, openAsyncSource } from "../input/async-chunks";
import { isAsyncSequence } from "../input/chunks";
import { isLineInterface } from "../input/readline";

/** What is used of a Node stream, if a source is one. */
interface ErrorEvents {
  on?(event: "error", listener: () => void): unknown;
  off?(event: "error", listener: () => void): unknown;
}

/**
 * Looks after the promises and sources in the data that the writer has not reached yet. While it
 * waits for something else, one of them may fail, which would end the process as an unhandled
 * rejection or `error` event. And if the writing stops, they are still to be closed.
 */
export class PendingData {
  private readonly unopened = new Set<object & ErrorEvents>();
  /** The promises that have a handler, and the sources that have been found. */
  private readonly found = new WeakSet<object>();
  /** The containers that the searches of this round have been through. */
  private readonly searched = new Set<object>();
  private outcome: "written" | "stopped" | undefined = undefined;

  /** Searches plain data. It calls no getter and draws from no iterator, so the data cannot tell. */
  search(data: unknown): void {
    const stack: object[] = [];
    const push = (item: unknown): void => {
      if (typeof item === "object" && item !== null) stack.push(item);
    };
    push(data);
    for (let item = stack.pop(); item !== undefined; item = stack.pop()) {
      if (this.searched.has(item)) continue;
      const height = stack.length;
      this.visit(item, push);
      // A container of scalars cannot be in a cycle, and most containers are that.
      if (stack.length > height) this.searched.add(item);
    }
  }

  /** Searches what a promise or a source has given, which may be after the writing has ended. */
  searchArrival(data: unknown): void {
    if (this.outcome === "written") return;
    this.search(data);
    this.endRound();
    if (this.outcome === "stopped") this.finish("stopped");
  }

  /** Lets go of the containers, which a long output would otherwise keep. */
  endRound(): void {
    if (this.searched.size > 0) this.searched.clear();
  }

  /** From now on, whoever reads the source closes it. */
  handOver(source: object & ErrorEvents): void {
    this.found.add(source);
    if (this.unopened.delete(source)) source.off?.("error", ignore);
  }

  /** Closes the sources that were never reached, unless all is written and `convert` has replaced them. */
  finish(outcome: "written" | "stopped"): void {
    this.outcome = outcome;
    for (const source of this.unopened) {
      this.handOver(source);
      if (outcome === "stopped") closeUnopened(source);
    }
  }

  private visit(item: object, push: (child: unknown) => void): void {
    if (Array.isArray(item)) {
      for (let i = 0; i < item.length; i++) push(item[i]);
    } else if (isPromise(item)) {
      this.watchPromise(item);
    } else if (isAsyncSequence(item)) {
      this.watchSource(item);
    } else if (isPlainObject(item)) {
      for (const key of Object.keys(item)) push(Object.getOwnPropertyDescriptor(item, key)?.value);
    } else if (/^(Map|Set)$/.test(builtInName(item))) {
      (item as Set<unknown>).forEach(push);
    }
  }

  private watchPromise(promise: object): void {
    if (this.found.has(promise)) return;
    this.found.add(promise);
    try {
      // A query builder's own `then` would start its query. Only a real promise can go unhandled.
      Promise.prototype.then.call(promise, (value) => this.searchArrival(value)).catch(ignore);
    } catch {
      // It is no real promise.
    }
  }

  private watchSource(source: object & ErrorEvents): void {
    if (this.found.has(source)) return;
    this.found.add(source);
    this.unopened.add(source);
    // A Node stream keeps its error, and gives it to its reader.
    if (source.off) source.on?.("error", ignore);
    // This starts to keep its lines, for the iterator that the writer will ask for.
    if (isLineInterface(source)) source[Symbol.asyncIterator]();
  }
}

function closeUnopened(source: object): void {
  // To ask any other iterable for an iterator would open what is not yet open.
  const isOpen = "next" in source || "destroy" in source || "getReader" in source;
  if (!isOpen && !isLineInterface(source)) return;
  void closeQuietly(() => openAsyncSource(source).close(false));
}

/** The failure that stopped the writing is the one to report, so a second one in closing is dropped. */
export async function closeQuietly(close: () => unknown): Promise<void> {
  try {
    await close();
  } catch {
    // See above.
  }
}
