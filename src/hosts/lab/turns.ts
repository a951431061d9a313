/** Lets a notebook of many figures paint its first ones before the others are read. */
const AT_ONCE = 3;
const IN_A_PAUSE = 8;
const LONGEST_WAIT_MILLISECONDS = 200;

const waiting: (() => void)[] = [];
/** How many viewers have asked for a turn since the queue was last empty. */
let asked = 0;

export function ownTurn(): Promise<void> {
  if (!asked) inNextPause(admit);
  return ++asked <= AT_ONCE ? Promise.resolve() : new Promise((go) => waiting.push(go));
}

function admit(): void {
  for (const go of waiting.splice(0, IN_A_PAUSE)) go();
  if (waiting.length) inNextPause(admit);
  else asked = 0;
}

function inNextPause(step: () => void): void {
  // Safari has no idle callbacks.
  if ('requestIdleCallback' in window)
    requestIdleCallback(step, { timeout: LONGEST_WAIT_MILLISECONDS });
  else setTimeout(step, LONGEST_WAIT_MILLISECONDS / 4);
}
