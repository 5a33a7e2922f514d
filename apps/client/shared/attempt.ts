/** Storage may be full or turned off. A page then still runs, but does not survive a reload. */
export function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}
