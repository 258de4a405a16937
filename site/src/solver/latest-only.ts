/**
 * Runs one job at a time, and of the inputs that arrive meanwhile only the last. Unlike cancelling, this lets a
 * figure keep showing answers during a drag. `isStale` tells a job that newer input is waiting.
 */
export function latestOnly<Input>(
  job: (input: Input, isStale: () => boolean) => Promise<void>,
): (input: Input) => void {
  let waiting: { input: Input } | undefined;
  let running = false;
  const next = (): void => {
    running = waiting !== undefined;
    if (!waiting) return;
    const { input } = waiting;
    waiting = undefined;
    void job(input, () => waiting !== undefined).finally(next);
  };
  return (input) => {
    waiting = { input };
    if (!running) next();
  };
}
