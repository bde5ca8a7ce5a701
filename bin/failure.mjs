// The system's errors, in plain words.

/** @type {(verb: string, file: string, error: unknown) => Error} */
export function failure(verb, file, error) {
  const message = error instanceof Error ? error.message : String(error);
  const reason = /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new Error(`Cannot ${verb} ${file}: ${reason}.`, { cause: error });
}
