/** Saves the logs, or the data, of several recordings at once. */
import { Dialog, Notification, showDialog, showErrorMessage } from '@jupyterlab/apputils';
import { messageOf } from '../../recording/errors';
import type { Layout } from '../../viewer/export-choice';
import type { Host, OutgoingFile } from '../../viewer/host';

export type FileKind = 'data' | 'log';

/** A notification that appears once there is progress to tell. */
class Activity extends AbortController {
  private id?: string;

  constructor(private readonly t: Host['translate']) {
    super();
  }

  report(progress: number): void {
    const actions = [{ label: this.t('Cancel'), callback: () => this.abort() }];
    this.id ??= Notification.emit(this.t('Exporting…'), 'in-progress', {
      autoClose: false,
      actions,
    });
    Notification.update({ id: this.id, progress });
  }

  end(): void {
    if (this.id) Notification.dismiss(this.id);
  }
}

/** Asks only if a figure has several tables. The answer is undefined if the reader cancels. */
export async function chooseLayout(
  tables: number,
  t: Host['translate'],
): Promise<Layout | undefined> {
  if (tables <= 1) return 'separate';
  const separate = t('Separate Files');
  const { button } = await showDialog({
    title: t('Export ECSV'),
    body: t('This figure has %1 tables. Export a file for each, or combine them in one?', tables),
    buttons: [
      Dialog.cancelButton(),
      Dialog.okButton({ label: t('Combined Table') }),
      Dialog.okButton({ label: separate }),
    ],
  });
  if (!button.accept) return undefined;
  return button.label === separate ? 'separate' : 'combined';
}

/** Makes files for each recording, or for each of their figures, and offers them together. */
export async function saveAll(sources: unknown[], kind: FileKind, host: Host): Promise<void> {
  const t = host.translate;
  const {
    dataFiles,
    fileStem,
    logFile,
    Navigation,
    readRecording,
    seriesByTable,
    Session,
    uniqueNamer,
  } = await import('../../viewer');
  const activity = new Activity(t);
  const files: OutgoingFile[] = [];
  const problems: string[] = [];
  let [layout, isAsked, done]: [Layout, boolean, number] = ['separate', false, 0];
  const attempt = async (work: () => Promise<unknown>): Promise<void> => {
    try {
      if (!activity.signal.aborted) await work();
    } catch (error) {
      problems.push(t('Figure %1: %2', done + problems.length + 1, messageOf(error)));
    }
  };
  for (const [index, source] of sources.entries()) {
    const report = (share: number): void => activity.report((index + share) / sources.length);
    const progress = { signal: activity.signal, report };
    const stem = sources.length > 1 ? `${host.fileStem()}_${index + 1}` : host.fileStem();
    await attempt(async () => {
      const { recording, replayed } = await Session.open(readRecording(source));
      const { figures, notices } = replayed;
      if (kind === 'log') {
        files.push(logFile(recording, figures.length === 1 ? fileStem(figures[0], stem) : stem));
        return done++;
      }
      problems.push(...notices.map(({ message }) => message));
      for (const figure of figures)
        await attempt(async () => {
          const count = seriesByTable(figure).size;
          if (count > 1 && !isAsked) {
            const answer = await chooseLayout(count, t);
            if (!answer) return activity.abort();
            [layout, isAsked] = [answer, true];
          }
          const choice = { format: 'ecsv', layout } as const;
          files.push(...(await dataFiles(new Navigation(figure), stem, choice, progress)));
          done++;
        });
    });
  }
  activity.end();
  if (activity.signal.aborted) return;
  if (problems.length)
    await showErrorMessage(t('Not everything can be exported'), problems.join(' '));
  const unique = uniqueNamer('_');
  await host.save(files.map((file) => ({ ...file, name: file.name.replace(/^.*(?=\.)/, unique) })));
}
