import type { Notice } from '../figure/model';
import type { Navigation } from '../interaction/navigation';
import { element, errorMessage } from './dom';
import { translated } from './host';
import type { Host } from './host';

const MOST_SHOWN = 50;
const MOST_OPEN_ERRORS = 4;

/** Shows what is missing from a figure plainly, and what is approximate once a zoom makes it so. */
export class Notices {
  readonly node = element('div', { class: 'mpltracker-notices' });
  private readonly notices = new Map<string, Notice>();
  private readonly atZoom = element('div', { class: 'mpltracker-caution', role: 'status' });

  constructor(private readonly host: Host) {}

  set(notices: Notice[]): void {
    this.notices.clear();
    for (const notice of notices) this.notices.set(notice.message, notice);
    this.show();
  }

  /** Brings out the notices about the Axes that the reader has moved. */
  follow(navigation: Navigation): void {
    const { notices, axes: all } = navigation.figure;
    const hasMoved = (id: number): boolean => {
      const axes = all.get(id);
      return axes !== undefined && navigation.hasMoved(axes);
    };
    const messages = notices.filter(({ axes }) => axes?.some(hasMoved)).map((n) => n.message);
    const text = [...new Set(messages)].map((each) => translated(each, this.host)).join(' ');
    if (text !== this.atZoom.textContent) this.atZoom.textContent = text;
  }

  addError(message: string): void {
    if (this.notices.has(message)) return;
    this.notices.set(message, { message, about: 'error' });
    this.show();
  }

  private show(): void {
    const t = this.host.translate;
    const all = [...this.notices.values()];
    const open = all.filter(({ about }) => about === 'error').slice(0, MOST_OPEN_ERRORS);
    const folded = all.filter((notice) => !open.includes(notice));
    this.node.replaceChildren(
      this.atZoom,
      ...open.map(({ message }) => errorMessage(translated(message, this.host))),
    );
    if (!folded.length) return;
    const lines = folded.slice(0, MOST_SHOWN).map(({ message }) => translated(message, this.host));
    if (folded.length > MOST_SHOWN) lines.push(t('And %1 more.', folded.length - MOST_SHOWN));
    const summary = element('summary', {}, t('Notes on this figure (%1)', folded.length));
    this.node.append(
      element(
        'details',
        {},
        summary,
        element('ul', {}, ...lines.map((line) => element('li', {}, line))),
      ),
    );
  }
}
