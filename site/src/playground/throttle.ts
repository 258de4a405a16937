/** Runs `action` soon after it is asked for, but waits for the milliseconds that its last run returned. */
export function throttled(action: () => number): () => void {
  let asked = false;
  let readyAt = 0;
  return () => {
    if (asked) return;
    asked = true;
    setTimeout(() => {
      asked = false;
      readyAt = performance.now() + action();
    }, readyAt - performance.now());
  };
}
