/** Shaped like the error of Node's own functions: the signal's reason is the cause. */
export class AbortError extends Error {
  override readonly name = "AbortError";
  readonly code = "ABORT_ERR";

  constructor(signal: AbortSignal) {
    super("the solve was aborted", { cause: signal.reason });
  }
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new AbortError(signal);
}

/** A server may share one signal among all its solves, and Node warns at a signal's 11th listener. */
const watchers = new WeakMap<AbortSignal, { reactions: Set<() => void>; listener: () => void }>();

/** Calls `react` when the signal aborts, or now if it has. Gives the function that ends the watch. */
export function watchSignal(signal: AbortSignal, react: () => void): () => void {
  if (signal.aborted) react();
  const { reactions, listener } = watchers.get(signal) ?? startWatching(signal);
  reactions.add(react);
  return () => {
    reactions.delete(react);
    if (reactions.size > 0) return;
    signal.removeEventListener("abort", listener);
    watchers.delete(signal);
  };
}

function startWatching(signal: AbortSignal): { reactions: Set<() => void>; listener: () => void } {
  const reactions = new Set<() => void>();
  const listener = (): void => {
    for (const react of reactions) react();
  };
  signal.addEventListener("abort", listener);
  watchers.set(signal, { reactions, listener });
  return { reactions, listener };
}
