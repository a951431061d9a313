import type { Figure } from '../figure/model';
import { Navigation } from '../figure/navigation';
import { messageOf } from '../recording/errors';
import type { Mark } from '../recording/outputs';
import { PythonSource } from '../script/source';
import { fileStem } from '../tables/export';
import type { Progress } from '../tables/export';
import type { ColumnChanges } from '../tables/tidy';
import { CallsTab } from './calls-tab';
import { DataTab } from './data-tab';
import type { ExportChoice } from './data-tab';
import { button, element, errorMessage } from './dom';
import { EditTab } from './edit-tab';
import type { EditChoice } from './edit-tab';
import { dataFile, logFile, picture } from './files';
import type { Host, OutgoingFile } from './host';
import { Notices } from './notices';
import type { Session } from './session';
import { Stage } from './stage';

const TOOLBAR_WIDTH = 130;

type TabName = 'data' | 'calls' | 'edit';

/** One figure with its toolbar, notices and tabs. */
export class FigurePanel {
  readonly node = element('div', { class: 'mpltracker-panel' });
  readonly navigation: Navigation;
  private readonly stage: Stage;
  private readonly notices: Notices;
  private readonly activity = element('div', { class: 'mpltracker-controls' });
  private readonly tabButtons = new Map<TabName, HTMLButtonElement>();
  private readonly editChoice: EditChoice = { known: new Map() };
  private readonly columnChanges: ColumnChanges = new Map();
  private readonly observer: ResizeObserver;
  private tab?: { name: TabName; content: DataTab | CallsTab | EditTab };
  private task?: AbortController;

  constructor(
    readonly session: Session,
    private figure: Figure,
    private readonly host: Host,
  ) {
    this.notices = new Notices(host);
    this.notices.set(figure.notices);
    this.navigation = new Navigation(figure);
    this.stage = new Stage(this.navigation, host, (problem) => this.notices.addError(problem));
    const row = element('div', { class: 'mpltracker-row' }, this.stage.node, this.toolbar());
    this.node.append(row, this.activity, this.notices.node);
    this.observer = new ResizeObserver(() => {
      const { clientWidth } = this.node;
      const narrow = clientWidth < this.stage.naturalWidth + TOOLBAR_WIDTH;
      if (clientWidth)
        requestAnimationFrame(() => row.classList.toggle('mpltracker-narrow', narrow));
    });
    this.observer.observe(this.node);
    session.subscribe(() => this.followEdit());
  }

  saveLog(): Promise<void> {
    const alone = this.session.replayed.figures.length === 1;
    const stem = alone ? fileStem(this.figure, this.host.fileStem()) : this.host.fileStem();
    return this.save(() => Promise.resolve(logFile(this.session.recording, stem)));
  }

  /** The whole figure's data, also while the reader steps through its calls. */
  exportData(
    choice: ExportChoice = { format: 'ecsv', changes: this.columnChanges },
  ): Promise<void> {
    const view =
      this.navigation.figure === this.figure ? this.navigation : new Navigation(this.figure);
    return this.save((progress) => dataFile(view, this.host.fileStem(), choice, progress));
  }

  dispose(): void {
    this.task?.abort();
    this.observer.disconnect();
    this.tab?.content.dispose();
    this.stage.dispose();
  }

  private toolbar(): HTMLElement {
    const t = this.host.translate;
    const tabs = { data: t('Data'), calls: t('Calls'), edit: t('Edit') };
    for (const [name, label] of Object.entries(tabs) as [TabName, string][]) {
      this.tabButtons.set(
        name,
        button(label, () => this.openTab(this.tab?.name === name ? undefined : name), {
          'aria-expanded': 'false',
        }),
      );
    }
    const png = async (): Promise<OutgoingFile> => ({
      name: `${fileStem(this.figure, this.host.fileStem())}.png`,
      content: await picture(this.navigation),
    });
    return element(
      'div',
      { class: 'mpltracker-toolbar', role: 'toolbar', 'aria-label': t('Figure') },
      button(t('Save log (.mpl)'), () => void this.saveLog()),
      button(t('Export ECSV'), () => void this.exportData()),
      button(t('Save PNG'), () => void this.save(png)),
      button(t('Copy as Python'), () => void this.copyProgram()),
      button(t('Reset'), () => this.navigation.reset(), {
        title: t('Return to the first view; a double click does too'),
      }),
      element('hr'),
      ...this.tabButtons.values(),
    );
  }

  private show(figure: Figure, highlighted: Mark[]): void {
    this.navigation.figure = figure;
    this.stage.highlighted.clear();
    for (const mark of highlighted) this.stage.highlighted.add(mark);
    this.stage.fitFigure();
    this.stage.repaint();
  }

  private openTab(name: TabName | undefined): void {
    const { session, navigation, host, figure } = this;
    this.tab?.content.dispose();
    this.tab?.content.node.remove();
    this.show(figure, []);
    const report = (problem: string | undefined): void =>
      this.activity.replaceChildren(...(problem ? [errorMessage(problem)] : []));
    const tabs = {
      data: () =>
        new DataTab(navigation, host, this.columnChanges, (choice) => void this.exportData(choice)),
      calls: () =>
        new CallsTab(session, figure, host, (shown, highlighted) => this.show(shown, highlighted)),
      edit: () => new EditTab(session, navigation, host, this.editChoice, report),
    };
    this.tab = undefined;
    try {
      this.tab = name && { name, content: tabs[name]() };
    } catch (error) {
      report(messageOf(error));
    }
    if (this.tab) this.node.append(this.tab.content.node);
    this.tabButtons.forEach((each, own) =>
      each.setAttribute('aria-expanded', String(own === this.tab?.name)),
    );
  }

  private followEdit(): void {
    this.figure =
      this.session.replayed.figures.find(({ id }) => id === this.figure.id) ?? this.figure;
    this.notices.set(this.figure.notices);
    const controls = (): HTMLElement[] => [
      ...(this.tab?.content.node.querySelectorAll<HTMLElement>('input, select, button') ?? []),
    ];
    const focused = controls().findIndex((control) => control.matches(':focus'));
    this.openTab(this.tab?.name);
    if (focused >= 0) controls().at(focused)?.focus();
  }

  private async copyProgram(): Promise<void> {
    const t = this.host.translate;
    const { program } = new PythonSource(this.session.recording, this.session.arrays, true);
    try {
      await navigator.clipboard.writeText(program);
      const gaps = program.split('\n').filter((line) => line.startsWith('# Left out')).length;
      this.activity.replaceChildren(
        element(
          'span',
          { role: 'status' },
          gaps ? t('Copied. Calls that were left out are marked in it: %1.', gaps) : t('Copied.'),
        ),
      );
    } catch {
      // Pages that are not served securely have no clipboard.
      await this.save(() =>
        Promise.resolve({
          name: `${fileStem(this.figure, this.host.fileStem())}.py`,
          content: new Blob([program]),
        }),
      );
    }
  }

  private async save(make: (progress: Progress) => Promise<OutgoingFile>): Promise<void> {
    const t = this.host.translate;
    this.task?.abort();
    const task = (this.task = new AbortController());
    const bar = element('progress', { 'aria-label': t('Exporting') });
    const report = (share: number): void => {
      bar.value = share;
      if (!bar.isConnected)
        this.activity.replaceChildren(
          bar,
          button(t('Cancel'), () => task.abort()),
        );
    };
    this.activity.replaceChildren();
    try {
      const file = await make({ signal: task.signal, report });
      this.activity.replaceChildren();
      await this.host.save([file]);
    } catch (error) {
      if (task === this.task)
        this.activity.replaceChildren(
          ...(task.signal.aborted
            ? []
            : [errorMessage(t('Nothing was saved: %1', messageOf(error)))]),
        );
    }
  }
}
