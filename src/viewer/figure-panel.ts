import type { Figure } from '../figure/model';
import { Navigation } from '../figure/navigation';
import { messageOf } from '../recording/errors';
import type { RecordingDocument } from '../recording/format';
import type { Progress } from '../tables/export';
import { DataTab } from './data-tab';
import type { ExportChoice } from './data-tab';
import { button, element, errorMessage } from './dom';
import { dataFile, logFile } from './files';
import type { Host, OutgoingFile } from './host';
import { Notices } from './notices';
import { Stage } from './stage';

const TOOLBAR_WIDTH = 130;

/** One figure with its toolbar, notices and tabs. */
export class FigurePanel {
  readonly node = element('div', { class: 'mpltracker-panel' });
  readonly navigation: Navigation;
  private readonly stage: Stage;
  private readonly activity = element('div', { class: 'mpltracker-controls' });
  private readonly dataButton: HTMLButtonElement;
  private readonly observer: ResizeObserver;
  private dataTab?: DataTab;
  private task?: AbortController;

  constructor(
    figure: Figure,
    private readonly host: Host,
    readonly recording: () => RecordingDocument,
    private readonly logStem: () => string,
  ) {
    const t = host.translate;
    const notices = new Notices(host);
    notices.set(figure.notices);
    this.navigation = new Navigation(figure);
    this.stage = new Stage(this.navigation, host, (problem) => notices.addError(problem));
    this.dataButton = button(t('Data'), () => this.toggleData(), {
      'aria-expanded': 'false',
      title: t('Preview the table, and choose what to export'),
    });
    const toolbar = element(
      'div',
      { class: 'mpltracker-toolbar', role: 'toolbar', 'aria-label': t('Figure') },
      button(t('Save log (.mpl)'), () => void this.saveLog()),
      button(t('Export ECSV'), () => void this.exportData()),
      button(t('Reset'), () => this.navigation.reset(), {
        title: t('Return to the first view; a double click does too'),
      }),
      this.dataButton,
    );
    const row = element('div', { class: 'mpltracker-row' }, this.stage.node, toolbar);
    this.node.append(row, this.activity, notices.node);
    this.observer = new ResizeObserver(() => {
      const { clientWidth } = this.node;
      if (clientWidth)
        requestAnimationFrame(() =>
          row.classList.toggle(
            'mpltracker-narrow',
            clientWidth < this.stage.naturalWidth + TOOLBAR_WIDTH,
          ),
        );
    });
    this.observer.observe(this.node);
  }

  saveLog(): Promise<void> {
    return this.save(() => Promise.resolve(logFile(this.recording(), this.logStem())));
  }

  exportData(choice: ExportChoice = { format: 'ecsv' }): Promise<void> {
    return this.save((progress) =>
      dataFile(this.navigation, this.host.fileStem(), choice, progress),
    );
  }

  dispose(): void {
    this.task?.abort();
    this.observer.disconnect();
    this.dataTab?.dispose();
    this.stage.dispose();
  }

  private toggleData(): void {
    if (this.dataTab) {
      this.dataTab.node.hidden = !this.dataTab.node.hidden;
    } else {
      this.dataTab = new DataTab(
        this.navigation,
        this.host,
        (choice) => void this.exportData(choice),
      );
      this.node.append(this.dataTab.node);
    }
    this.dataButton.setAttribute('aria-expanded', String(!this.dataTab.node.hidden));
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
