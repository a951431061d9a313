import { describeFigure } from '../figure/describe';
import type { Figure } from '../figure/model';
import type { Navigation } from '../interaction/navigation';
import { messageOf } from '../recording/errors';
import { PythonSource } from '../script/source';
import { fileStem } from '../tables/export';
import type { Progress } from '../tables/export';
import { button, element, errorMessage } from './dom';
import type { ExportChoice } from './export-choice';
import { dataFiles, logFile, picture } from './files';
import type { Host, OutgoingFile } from './host';
import type { Session } from './session';

/** What a panel shows now. */
export interface Shown {
  readonly session: Session;
  readonly figure: Figure;
  readonly navigation: Navigation;
  readonly host: Host;
  readonly fullScreen: { leave(): Promise<void> };
}

/** Saves and copies what a panel shows, and says how that goes. */
export class Exports {
  readonly node = element('div', { class: 'mpltracker-controls' });
  private task?: AbortController;

  constructor(private readonly shown: Shown) {}

  private get stem(): string {
    return fileStem(this.shown.figure, this.shown.host.fileStem());
  }

  report(problem: string | undefined): void {
    this.node.replaceChildren(...(problem ? [errorMessage(problem)] : []));
  }

  saveLog(): Promise<void> {
    const { session, host } = this.shown;
    const stem = session.replayed.figures.length === 1 ? this.stem : host.fileStem();
    return this.save(async () => logFile(session.recording, stem));
  }

  saveData(view: Navigation, choice: ExportChoice): Promise<void> {
    return this.save((progress) => dataFiles(view, this.shown.host.fileStem(), choice, progress));
  }

  savePng(scale: number): Promise<void> {
    return this.save(async () => ({
      name: `${this.stem}.png`,
      content: await picture(this.shown.navigation, scale),
    }));
  }

  saveSvg(scale: number): Promise<void> {
    const { navigation, figure, host } = this.shown;
    return this.save(async () => {
      const { figureAsSvg } = await import('../plot/svg/figure');
      const text = figureAsSvg(navigation, scale, describeFigure(figure, host.translate));
      return { name: `${this.stem}.svg`, content: new Blob([text], { type: 'image/svg+xml' }) };
    });
  }

  async copyImage(scale?: number): Promise<void> {
    const { navigation, host } = this.shown;
    try {
      await navigator.clipboard.write([
        new ClipboardItem({ 'image/png': picture(navigation, scale) }),
      ]);
      this.tell(host.translate('Copied.'));
    } catch {
      // Pages that are not served securely have no clipboard.
      await this.savePng(scale ?? 2);
    }
  }

  async copyProgram(): Promise<void> {
    const { session, host } = this.shown;
    const t = host.translate;
    const { program } = new PythonSource(session.recording, session.arrays, true);
    try {
      await navigator.clipboard.writeText(program);
      const gaps = program.split('\n').filter((line) => line.startsWith('# Left out')).length;
      this.tell(
        gaps ? t('Copied. Calls that were left out are marked in it: %1.', gaps) : t('Copied.'),
      );
    } catch {
      await this.save(async () => ({ name: `${this.stem}.py`, content: new Blob([program]) }));
    }
  }

  dispose(): void {
    this.task?.abort();
  }

  private tell(message: string): void {
    this.node.replaceChildren(element('span', { role: 'status' }, message));
  }

  private async save(
    make: (progress: Progress) => Promise<OutgoingFile | OutgoingFile[]>,
  ): Promise<void> {
    const t = this.shown.host.translate;
    this.task?.abort();
    const task = (this.task = new AbortController());
    const bar = element('progress', { 'aria-label': t('Exporting') });
    const report = (share: number): void => {
      bar.value = share;
      if (!bar.isConnected)
        this.node.replaceChildren(
          bar,
          button(t('Cancel'), () => task.abort()),
        );
    };
    this.report(undefined);
    try {
      const files = await make({ signal: task.signal, report });
      this.report(undefined);
      // The host may ask for a name, in a dialog that a full screen would cover.
      await this.shown.fullScreen.leave();
      await this.shown.host.save([files].flat());
    } catch (error) {
      if (task === this.task)
        this.report(task.signal.aborted ? undefined : t('Nothing was saved: %1', messageOf(error)));
    }
  }
}
