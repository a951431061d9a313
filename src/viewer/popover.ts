import { clamp } from '../figure/numbers';
import { element } from './dom';

const MARGIN = 4;

/** A small sheet under a button. It lies above the page, so no output area can cut it off. */
export class Popover {
  private node?: HTMLElement;

  constructor(
    private readonly parent: HTMLElement,
    private readonly label: string,
    private readonly content: () => Node[],
    private readonly closed?: () => void,
  ) {}

  toggle(button: HTMLButtonElement): void {
    const node = (this.node ??= this.create(button));
    // This keeps a click on the button from counting as a click outside the popover.
    button.popoverTargetElement = node;
    button.popoverTargetAction = 'show';
    if (node.matches(':popover-open')) return void setTimeout(() => this.close());
    node.showPopover();
    const { right, bottom } = button.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    node.style.left = `${clamp(right - node.offsetWidth, MARGIN, clientWidth - node.offsetWidth)}px`;
    node.style.top = `${Math.max(Math.min(bottom + MARGIN, clientHeight - node.offsetHeight - MARGIN), 0)}px`;
    (node.querySelector('button') ?? node).focus({ preventScroll: true });
  }

  close(): void {
    this.node?.togglePopover(false);
  }

  private create(button: HTMLElement): HTMLElement {
    const attributes = {
      class: 'mpltracker-popover',
      popover: 'auto',
      role: 'dialog',
      tabindex: '0',
    };
    const node = element('div', { ...attributes, 'aria-label': this.label }, ...this.content());
    node.addEventListener('beforetoggle', (event) => {
      const isOpen = (event as ToggleEvent).newState === 'open';
      button.setAttribute('aria-expanded', String(isOpen));
      if (!isOpen) this.closed?.();
      if (!isOpen && node.matches(':focus-within')) button.focus({ preventScroll: true });
    });
    node.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      this.close();
    });
    this.parent.append(node);
    return node;
  }
}
