import type { JupyterFrontEnd } from '@jupyterlab/application';
import { Notification, showErrorMessage } from '@jupyterlab/apputils';
import type { Cell, ICellModel, ICodeCellModel } from '@jupyterlab/cells';
import type { INotebookTracker } from '@jupyterlab/notebook';
import { spreadsheetIcon } from '@jupyterlab/ui-components';
import type { Widget } from '@lumino/widgets';
import { messageOf } from '../../recording/errors';
import type { FigurePanel } from '../../viewer/figure-panel';
import type { Host, OutgoingFile } from '../../viewer/host';
import { hostFor } from './host';
import type { Services } from './host';
import { recordingOf } from './output';
import { ViewerWidget } from './widgets';

export const COMMANDS = {
  exportEcsv: 'mpltracker:export-ecsv',
  saveLog: 'mpltracker:save-log',
  reset: 'mpltracker:reset',
  exportNotebook: 'mpltracker:export-notebook',
};

function recordingsIn(cell: ICellModel | undefined): unknown[] {
  if (cell?.type !== 'code') return [];
  const { outputs } = cell as ICodeCellModel;
  return Array.from({ length: outputs.length }, (_, index) =>
    recordingOf(outputs.get(index)),
  ).filter(Boolean);
}

function panelsIn(node: Node | undefined): FigurePanel[] {
  const panels = [...ViewerWidget.all].flatMap(({ viewer }) =>
    viewer && 'panels' in viewer ? viewer.panels : [],
  );
  return panels
    .filter((panel) => node?.contains(panel.node))
    .sort((a, b) =>
      a.node.compareDocumentPosition(b.node) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
    );
}

export function addCommands(
  app: JupyterFrontEnd,
  notebooks: INotebookTracker | null,
  services: Services,
): void {
  const t = services.translate;
  const notebook = (): Widget | undefined =>
    (notebooks?.currentWidget === app.shell.currentWidget && notebooks.currentWidget) || undefined;
  const cell = (): Cell | undefined => notebooks?.activeCell ?? undefined;

  /** What a command acts on: the figure that was right-clicked, the active cell, or the open file. */
  function target({ clicked, toolbar }: Record<string, unknown>): {
    owner: Widget | undefined;
    panels: FigurePanel[];
    recordings: unknown[];
  } {
    if (clicked) {
      const panels = panelsIn(
        app.contextMenuHitTest((node) => node.classList.contains('mpltracker-panel')),
      );
      return { owner: undefined, panels, recordings: [] };
    }
    const inCell = toolbar || notebook();
    const owner = (inCell ? cell() : app.shell.currentWidget) ?? undefined;
    return {
      owner,
      panels: panelsIn(owner?.node),
      recordings: inCell ? recordingsIn(cell()?.model) : [],
    };
  }

  const hasFigure = (args: Record<string, unknown>): boolean => {
    const { panels, recordings } = target(args);
    return panels.length + recordings.length > 0;
  };
  const saving =
    (kind: 'data' | 'log') =>
    async (args: Record<string, unknown>): Promise<void> => {
      const { owner, panels, recordings } = target(args);
      if (panels.length === 1 && recordings.length <= 1)
        return kind === 'log' ? panels[0].saveLog() : panels[0].exportData();
      // What is rendered has the reader's edits. What is not, the cell's model still has.
      const rendered = [...new Set(panels.map(({ session }) => session.recording))];
      const sources = rendered.length >= recordings.length ? rendered : recordings;
      if (owner) await saveAll(sources, kind, hostFor(owner, services));
    };
  const describedBy = {
    args: {
      type: 'object',
      properties: { clicked: { type: 'boolean' }, toolbar: { type: 'boolean' } },
    },
  };

  app.commands.addCommand(COMMANDS.exportEcsv, {
    label: t('Export Figure Data as ECSV…'),
    caption: t('Export the data behind the figures as ECSV'),
    icon: ({ toolbar }) => (toolbar ? spreadsheetIcon : undefined),
    isVisible: (args) => !args.toolbar || hasFigure(args),
    isEnabled: hasFigure,
    execute: saving('data'),
    describedBy,
  });
  app.commands.addCommand(COMMANDS.saveLog, {
    label: t('Save Figure Log (.mpl)…'),
    isEnabled: hasFigure,
    execute: saving('log'),
    describedBy,
  });
  app.commands.addCommand(COMMANDS.reset, {
    label: t('Reset Figure View'),
    isEnabled: hasFigure,
    execute: (args) => target(args).panels.forEach((panel) => panel.navigation.reset()),
    describedBy,
  });
  const allRecordings = (): unknown[] =>
    notebook() ? [...(notebooks?.currentWidget?.model?.cells ?? [])].flatMap(recordingsIn) : [];
  app.commands.addCommand(COMMANDS.exportNotebook, {
    label: t('Export Data of All Figures in Notebook…'),
    isEnabled: () => allRecordings().length > 0,
    execute: () => saveAll(allRecordings(), 'data', hostFor(notebook() as Widget, services)),
    describedBy: { args: { type: 'object', properties: {} } },
  });

  // The cell toolbar asks for a button's state only when it is told to.
  const refresh = (): void => app.commands.notifyCommandChanged(COMMANDS.exportEcsv);
  let watched: ICellModel | undefined;
  notebooks?.activeCellChanged.connect((_, active) => {
    watched?.contentChanged.disconnect(refresh);
    watched = active?.model;
    watched?.contentChanged.connect(refresh);
    refresh();
  });
}

/** Makes a file for each recording, or for each of their figures, and offers them together. */
async function saveAll(sources: unknown[], kind: 'data' | 'log', host: Host): Promise<void> {
  const t = host.translate;
  const { dataFile, fileStem, logFile, Navigation, readRecording, replay, uniqueNamer } =
    await import('../../viewer');
  const task = new AbortController();
  const files: OutgoingFile[] = [];
  const problems: string[] = [];
  const unique = uniqueNamer('_');
  let notification: string | undefined;
  for (const [index, source] of sources.entries()) {
    const report = (share: number): void => {
      const actions = [{ label: t('Cancel'), callback: () => task.abort() }];
      notification ??= Notification.emit(t('Exporting…'), 'in-progress', {
        autoClose: false,
        actions,
      });
      Notification.update({ id: notification, progress: (index + share) / sources.length });
    };
    const fallback = sources.length > 1 ? `${host.fileStem()}_${index + 1}` : host.fileStem();
    const attempt = async (work: () => Promise<void> | void): Promise<void> => {
      try {
        if (!task.signal.aborted) await work();
      } catch (error) {
        problems.push(t('Figure %1: %2', files.length + problems.length + 1, messageOf(error)));
      }
    };
    await attempt(async () => {
      const recording = readRecording(source);
      const { figures, notices } = replay(recording);
      if (kind === 'log')
        files.push(
          logFile(recording, figures.length === 1 ? fileStem(figures[0], fallback) : fallback),
        );
      else problems.push(...notices.map(({ message }) => message));
      for (const figure of kind === 'data' ? figures : []) {
        await attempt(
          async () =>
            void files.push(
              await dataFile(
                new Navigation(figure),
                fallback,
                { format: 'ecsv' },
                { signal: task.signal, report },
              ),
            ),
        );
      }
    });
  }
  if (notification) Notification.dismiss(notification);
  if (task.signal.aborted) return;
  if (problems.length)
    await showErrorMessage(t('Not everything can be exported'), problems.join(' '));
  await host.save(files.map((file) => ({ ...file, name: file.name.replace(/^.*(?=\.)/, unique) })));
}
