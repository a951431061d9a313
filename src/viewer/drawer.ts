import type { Figure } from '../figure/model';
import { messageOf } from '../recording/errors';
import type { Mark } from '../recording/marks';
import type { ColumnChanges } from '../tables/tidy';
import { CallsTab } from './calls-tab';
import { DataTab } from './data-tab';
import { button, element } from './dom';
import { EditTab } from './edit-tab';
import type { EditChoice } from './edit-tab';
import type { Exports, Shown } from './exports';

const NAMES = ['data', 'calls', 'edit'] as const;
type TabName = (typeof NAMES)[number];

/** The panel below a figure, with the tabs Data, Calls and Edit. */
export class Drawer {
  readonly node = element('div', { class: 'mpltracker-drawer', hidden: '' });
  /** By the name of the table. */
  readonly columnChanges = new Map<string, ColumnChanges>();
  private readonly page = element('div', { role: 'tabpanel' });
  private readonly tabs: HTMLButtonElement[];
  private editChoice: EditChoice = { known: new Map() };
  private name: TabName = 'data';
  private content?: DataTab | CallsTab | EditTab;

  constructor(
    private readonly shown: Shown,
    private readonly exports: Exports,
    private readonly show: (figure: Figure, highlighted: Mark[]) => void,
  ) {
    const t = shown.host.translate;
    this.tabs = [t('Data'), t('Calls'), t('Edit')].map((label, i) =>
      button(label, () => this.open(NAMES[i]), { role: 'tab', class: undefined }),
    );
    const list = element('div', { role: 'tablist' }, ...this.tabs);
    list.addEventListener('keydown', ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = step && this.tabs.at((NAMES.indexOf(this.name) + step) % NAMES.length);
      if (!next) return;
      next.click();
      next.focus();
    });
    this.node.append(list, this.page);
  }

  get isOpen(): boolean {
    return !this.node.hidden;
  }

  toggle(): void {
    this.node.hidden = this.isOpen;
    this.open(this.name);
  }

  /**
   * Call this when the figure has changed. `isOther` means a new figure, and not an edit of this
   * one.
   */
  refresh(isOther: boolean): void {
    if (isOther) this.editChoice = { known: new Map() };
    const controls = (): HTMLElement[] => [
      ...this.page.querySelectorAll<HTMLElement>('input, select, button'),
    ];
    const focused = controls().findIndex((control) => control.matches(':focus'));
    this.open(this.name);
    if (focused >= 0) controls().at(focused)?.focus();
  }

  dispose(): void {
    this.content?.dispose();
    this.content = undefined;
  }

  private open(name: TabName): void {
    const { session, navigation, host, figure } = this.shown;
    const { exports, show } = this;
    this.dispose();
    show(figure, []);
    const makers = {
      data: () =>
        new DataTab(navigation, host, this.columnChanges, {
          save: (choice) => void exports.saveData(navigation, choice),
          highlight: (marks) => show(navigation.figure, marks),
        }),
      calls: () => new CallsTab(session, figure, host, show),
      edit: () =>
        new EditTab(session, navigation, host, this.editChoice, (problem) =>
          exports.report(problem),
        ),
    };
    try {
      this.content = this.isOpen ? makers[name]() : undefined;
    } catch (error) {
      exports.report(messageOf(error));
    }
    this.name = name;
    this.page.replaceChildren(...(this.content ? [this.content.node] : []));
    this.tabs.forEach((tab, i) => {
      tab.setAttribute('aria-selected', String(NAMES[i] === name));
      tab.tabIndex = NAMES[i] === name ? 0 : -1;
      if (NAMES[i] === name) this.page.setAttribute('aria-label', tab.textContent);
    });
  }
}
