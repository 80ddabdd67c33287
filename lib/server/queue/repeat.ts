/**
 * Runs `work` now, and each time that `pauseMs` have passed since it last ended, so calls do not pile up
 * while Redis is away. Gives the function that ends this, and silences a call under way.
 */
export function repeat(
  work: () => Promise<void>,
  pauseMs: number,
  onError: (error: Error) => void,
): () => void {
  let isEnded = false;
  let timer: NodeJS.Timeout | undefined;
  async function run(): Promise<void> {
    await work().catch((error) => isEnded || onError(error));
    if (!isEnded) timer = setTimeout(run, pauseMs);
  }
  void run();
  return () => {
    isEnded = true;
    clearTimeout(timer);
  };
}
