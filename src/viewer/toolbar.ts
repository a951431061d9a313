import { element } from './dom';
import { icon } from './icons';
import type { IconName } from './icons';

export interface Action {
  icon: IconName;
  label: string;
  /** The key that does the same, as `KeyboardEvent.key` has it. */
  key: string;
  run(button: HTMLButtonElement): void;
  /** ARIA attributes, such as `pressed`, and their values now. */
  state?(): Record<string, boolean>;
}

const STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

/** A row of icons in groups. It is one stop for the Tab key, and the arrows move within it. */
export class Toolbar {
  readonly node: HTMLElement;
  private readonly buttons = new Map<Action, HTMLButtonElement>();

  constructor(label: string, groups: Action[][]) {
    const rows = groups.map((group) =>
      element('div', {}, ...group.map((action) => this.button(action))),
    );
    this.node = element(
      'div',
      { class: 'mpltracker-toolbar', role: 'toolbar', 'aria-label': label },
      ...rows,
    );
    this.node.addEventListener('keydown', (event) => this.rove(event));
    this.refresh();
  }

  refresh(): void {
    for (const [action, button] of this.buttons) {
      for (const [name, value] of Object.entries(action.state?.() ?? {}))
        button.setAttribute(`aria-${name}`, String(value));
    }
  }

  /** Returns whether the key is an action's. */
  press(key: string): boolean {
    const found = [...this.buttons].find(([action]) => action.key === key);
    found?.[1].click();
    return Boolean(found);
  }

  private button(action: Action): HTMLButtonElement {
    const attributes = {
      type: 'button',
      tabindex: this.buttons.size ? '-1' : '0',
      'aria-label': action.label,
      'aria-keyshortcuts': action.key,
      'data-tip': `${action.label} · ${action.key.toUpperCase()}`,
    };
    const button = element('button', attributes, icon(action.icon));
    button.addEventListener('click', () => {
      action.run(button);
      this.refresh();
    });
    this.buttons.set(action, button);
    return button;
  }

  private rove(event: KeyboardEvent): void {
    const [buttons, step] = [[...this.buttons.values()], STEPS[event.key]];
    if (!step) return;
    const next = buttons.at(
      (buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length,
    );
    for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
    next?.focus();
    event.preventDefault();
  }
}
