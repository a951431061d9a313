/** Saves the logs, or the data, of several recordings at once. */
import { Notification, showErrorMessage } from '@jupyterlab/apputils';
import { messageOf } from '../../recording/errors';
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

/** Makes a file for each recording, or for each of their figures, and offers them together. */
export async function saveAll(sources: unknown[], kind: FileKind, host: Host): Promise<void> {
  const t = host.translate;
  const { dataFile, fileStem, logFile, Navigation, readRecording, Session, uniqueNamer } =
    await import('../../viewer');
  const activity = new Activity(t);
  const files: OutgoingFile[] = [];
  const problems: string[] = [];
  const attempt = async (work: () => Promise<unknown>): Promise<void> => {
    try {
      if (!activity.signal.aborted) await work();
    } catch (error) {
      problems.push(t('Figure %1: %2', files.length + problems.length + 1, messageOf(error)));
    }
  };
  for (const [index, source] of sources.entries()) {
    const report = (share: number): void => activity.report((index + share) / sources.length);
    const progress = { signal: activity.signal, report };
    const stem = sources.length > 1 ? `${host.fileStem()}_${index + 1}` : host.fileStem();
    await attempt(async () => {
      const { recording, replayed } = await Session.open(readRecording(source));
      const { figures, notices } = replayed;
      if (kind === 'log')
        return files.push(
          logFile(recording, figures.length === 1 ? fileStem(figures[0], stem) : stem),
        );
      problems.push(...notices.map(({ message }) => message));
      for (const view of figures.map((figure) => new Navigation(figure)))
        await attempt(async () =>
          files.push(await dataFile(view, stem, { format: 'ecsv' }, progress)),
        );
    });
  }
  activity.end();
  if (activity.signal.aborted) return;
  if (problems.length)
    await showErrorMessage(t('Not everything can be exported'), problems.join(' '));
  const unique = uniqueNamer('_');
  await host.save(files.map((file) => ({ ...file, name: file.name.replace(/^.*(?=\.)/, unique) })));
}
