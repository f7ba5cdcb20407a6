// What must be undone if the process ends in the middle of it: a draft, a build, a hidden cursor.

const cleanups = new Set<() => void>();
let guard: (() => void) | undefined;

/** The latest first. */
export function runCleanups(): void {
  for (const cleanup of [...cleanups].reverse()) {
    cleanups.delete(cleanup);
    try {
      cleanup();
    } catch {
      // The process is ending, and the others must still run.
    }
  }
}

/** Gives the function that takes it off the list again. */
export function addCleanup(cleanup: () => void): () => void {
  if (cleanups.size === 0) process.once("exit", runCleanups);
  cleanups.add(cleanup);
  guard?.();
  return () => {
    cleanups.delete(cleanup);
    if (cleanups.size === 0) process.off("exit", runCleanups);
    guard?.();
  };
}

/** For short synchronous work that must not be left half done: a signal waits until it is over. */
export function undisturbed<T>(work: () => T): T {
  const forget = addCleanup(() => undefined);
  try {
    return work();
  } finally {
    forget();
  }
}

export const hasCleanups = (): boolean => cleanups.size > 0;

/** A library must leave signals alone, so only the command undertakes to clean up after one. */
export function guardCleanups(onChange: () => void): void {
  guard = onChange;
}

export const areCleanupsGuarded = (): boolean => guard !== undefined;
