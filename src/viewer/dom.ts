/** In a notebook, the nearest scrolling parent clips first, which only scrollMargin widens. */
export const NEAR_THE_SCREEN = {
  rootMargin: '100%',
  scrollMargin: '100%',
} as IntersectionObserverInit;

/** Builds elements. A string child is always text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | undefined> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

export function button(
  label: string,
  act: () => void,
  attributes: Record<string, string | undefined> = {},
): HTMLButtonElement {
  const node = element(
    'button',
    { type: 'button', class: 'mpltracker-button', ...attributes },
    label,
  );
  node.addEventListener('click', act);
  return node;
}

export function checkbox(
  label: string,
  checked: boolean,
  change: (checked: boolean) => void,
): HTMLLabelElement {
  const input = element('input', { type: 'checkbox' });
  input.checked = checked;
  input.addEventListener('change', () => change(input.checked));
  return element('label', {}, input, label);
}

export function select<Value extends string>(
  label: string,
  options: [Value, string][],
  change: (value: Value) => void,
): HTMLSelectElement {
  const node = element(
    'select',
    { 'aria-label': label },
    ...options.map(([value, text]) => element('option', { value }, text)),
  );
  node.addEventListener('change', () => change(node.value as Value));
  return node;
}

export function errorMessage(text: string): HTMLElement {
  return element('p', { class: 'mpltracker-error', role: 'alert' }, text);
}
