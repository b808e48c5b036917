/** Safari throws after 100 changes of address in 30 seconds. */
const PAUSE_MS = 350;

/** Returns a function that keeps the text after `#` up to date: at once, and then at a measured pace. */
export function addressWriter(): (hash: () => string) => void {
  let pending: (() => string) | undefined;
  let resting = false;
  const flush = (): void => {
    resting = pending !== undefined;
    if (!pending) return;
    const hash = pending();
    pending = undefined;
    try {
      history.replaceState(history.state, "", hash ? `#${hash}` : location.pathname + location.search);
    } catch {
      // A sandboxed or `srcdoc` frame has no address to keep.
    }
    setTimeout(flush, PAUSE_MS);
  };
  return (hash) => {
    pending = hash;
    if (resting) return;
    resting = true;
    queueMicrotask(flush);
  };
}
