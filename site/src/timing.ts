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

/** Safari allows a page only a hundred changes of address in ten seconds. */
export const QUIET_MS = 150;

/** Runs `action` once it has not been asked for for a moment. */
export function debounced(action: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, QUIET_MS);
  };
}
