const BUSY_MILLISECONDS = 25;

/**
 * Returns a function for long work to await between its steps. Now and then, that calls
 * `beforePause` and lets the page paint and respond.
 */
export function pacer(beforePause?: () => void): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < BUSY_MILLISECONDS) return;
    beforePause?.();
    await nextTask();
    since = performance.now();
  };
}

/** A timer would wait 4 ms each time, and a whole second in a background tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
