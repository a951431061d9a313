import { firstCalls } from '../figure/model';
import type { Figure } from '../figure/model';
import type { Mark } from '../recording/marks';
import { PythonSource } from '../script/source';
import { element } from './dom';
import type { Host } from './host';
import type { Session } from './session';

/** A long log is listed this many calls at a time, around the slider. */
const MOST_LISTED = 400;

/** Lists the log as Python, and shows the figure as it was after any call. */
export class CallsTab {
  readonly node = element('div', { class: 'mpltracker-calls' });
  private readonly list = element('ol');
  private readonly slider: HTMLInputElement;
  private readonly status = element('span', { role: 'status' });
  private readonly statements: string[];
  private chosen?: number;

  constructor(
    session: Session,
    private readonly figure: Figure,
    private readonly host: Host,
    private readonly show: (figure: Figure, highlighted: Mark[]) => void,
  ) {
    this.statements = new PythonSource(session.recording, session.arrays, false).statements;
    const count = String(this.statements.length);
    this.slider = element('input', {
      type: 'range',
      min: '0',
      max: count,
      value: count,
      'aria-label': host.translate('Calls shown'),
    });
    this.slider.addEventListener('input', () => this.choose(undefined));
    this.node.append(
      element('div', { class: 'mpltracker-controls' }, this.slider, this.status),
      this.list,
    );
    this.fillList();
  }

  dispose(): void {
    this.show(this.figure, []);
  }

  private choose(position: number | undefined): void {
    const { figure, slider } = this;
    this.chosen = position;
    if (position !== undefined) slider.valueAsNumber = Math.max(slider.valueAsNumber, position + 1);
    const whole = slider.valueAsNumber === this.statements.length;
    const drawn = figure.marks.filter((mark) => figure.makers.get(mark) === position);
    this.show(whole ? figure : firstCalls(figure, slider.valueAsNumber), drawn);
    this.fillList();
    if (position !== undefined && !drawn.length)
      this.status.append(this.host.translate('; this one has nothing of its own in the picture'));
  }

  private fillList(): void {
    const t = this.host.translate;
    const shown = this.slider.valueAsNumber;
    const first = Math.max(
      Math.min(shown - MOST_LISTED / 2, this.statements.length - MOST_LISTED),
      0,
    );
    const hadFocus = this.list.matches(':focus-within');
    const items = this.statements.slice(first, first + MOST_LISTED).map((statement, i) => {
      const position = first + i;
      const line = element(
        'button',
        { type: 'button', 'aria-pressed': String(position === this.chosen) },
        statement || `# ${t('Drawn without a recorded call')}`,
      );
      line.addEventListener('click', () =>
        this.choose(position === this.chosen ? undefined : position),
      );
      return element('li', { class: position < shown ? undefined : 'mpltracker-later' }, line);
    });
    this.list.start = first + 1;
    this.list.replaceChildren(...items);
    this.status.textContent = t('%1 of %2 calls', shown, this.statements.length);
    const current = items[(this.chosen ?? shown - 1) - first] as HTMLElement | undefined;
    if (hadFocus) current?.querySelector('button')?.focus();
    else if (current) this.list.scrollTop = current.offsetTop - this.list.clientHeight / 2;
  }
}
