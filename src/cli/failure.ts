import { getSystemErrorMap } from "node:util";

/** The exit statuses. Of several, the largest wins. */
export const enum Status {
  Success = 0,
  /** Bad data, no match, or a failed `--check`. */
  Refused = 1,
  /** Wrong usage, or a file that cannot be read or written. */
  Trouble = 2,
}

/** The command line is wrong. */
export class UsageError extends Error {}

/** Ends the work on one file. The message follows the file's name. */
export class FileFailure extends Error {
  constructor(
    message: string,
    readonly status: Status = Status.Trouble,
  ) {
    super(message);
  }
}

/** The output is taken no more, which ends the whole run. */
export class OutputFailure extends Error {
  readonly isClosedPipe: boolean;

  constructor(cause: unknown) {
    super(`cannot write the output: ${reasonOf(cause)}`);
    const { code } = cause as NodeJS.ErrnoException;
    this.isClosedPipe = code === "EPIPE" || code === "ECONNRESET";
  }
}

/** Runs an operation on a file, and words a failure of the system as `cannot <verb>: <reason>`. */
export async function attempt<T>(verb: string, operation: () => T | Promise<T>): Promise<T> {
  try {
    return await operation();
  } catch (error) {
    throw cannot(verb, error);
  }
}

export function cannot(verb: string, cause: unknown): FileFailure {
  return new FileFailure(`cannot ${verb}: ${reasonOf(cause)}`);
}

function reasonOf(error: unknown): string {
  const { errno = 0, code, message } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a directory";
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
