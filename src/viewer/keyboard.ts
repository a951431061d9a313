/** Keeps the keys that are pressed in the viewer from the shortcuts of the notebook around it. */
import type { Host } from './host';

export function containKeys(node: HTMLElement, host: Host): void {
  // Notebook 7 and JupyterLab 4.0 see a key before we do. Their shortcuts match any element that
  // has focus, so each such element must opt out itself.
  node.addEventListener('focusin', ({ target }) =>
    (target as Element).setAttribute('data-lm-suppress-shortcuts', ''),
  );
  node.addEventListener('keydown', (event) => {
    event.stopPropagation();
    if (event.defaultPrevented || event.isComposing) return;
    const isCommand = event.ctrlKey || event.metaKey;
    if (event.key === 'Escape') leave(event, host);
    else if (event.key === 'Enter' && (isCommand || event.shiftKey || event.altKey))
      repeat(event, leave(event, host));
    // The key is sent again from the page's body, where only application-wide shortcuts such as
    // Save react.
    else if (isCommand) repeat(event, document.body);
  });
}

/** Returns the element that now has the keyboard. */
function leave(event: KeyboardEvent, host: Host): Element {
  (event.composedPath()[0] as HTMLElement).blur();
  host.takeKeyboard?.();
  return document.activeElement ?? document.body;
}

function repeat(event: KeyboardEvent, target: Element): void {
  if (!target.dispatchEvent(new KeyboardEvent('keydown', event))) event.preventDefault();
}
