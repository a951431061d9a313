import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { ICellModel } from '@jupyterlab/cells';
import type { INotebookTracker } from '@jupyterlab/notebook';
import { spreadsheetIcon } from '@jupyterlab/ui-components';
import type { Widget } from '@lumino/widgets';
import { hostFor } from './host';
import type { Services } from './host';
import { chooseLayout, saveAll } from './save-all';
import type { FileKind } from './save-all';
import { Targets } from './targets';
import type { Target } from './targets';

export const COMMANDS = {
  exportEcsv: 'mpltracker:export-ecsv',
  saveLog: 'mpltracker:save-log',
  copyImage: 'mpltracker:copy-image',
  reset: 'mpltracker:reset',
  exportNotebook: 'mpltracker:export-notebook',
};

const describedBy = {
  args: {
    type: 'object',
    properties: { clicked: { type: 'boolean' }, toolbar: { type: 'boolean' } },
  },
};

async function save(
  { owner, panels, recordings }: Target,
  kind: FileKind,
  services: Services,
): Promise<void> {
  if (panels.length === 1 && recordings.length <= 1) {
    if (kind === 'log') return panels[0].exports.saveLog();
    const layout = await chooseLayout(panels[0].tableCount, services.translate);
    return layout && panels[0].exportData(layout);
  }
  // An output that is not rendered yet is only in the cell's model.
  const rendered = [...new Set(panels.map(({ session }) => session.recording))];
  const sources = rendered.length >= recordings.length ? rendered : recordings;
  if (owner) await saveAll(sources, kind, hostFor({ widget: owner }, services));
}

export function addCommands(
  app: JupyterFrontEnd,
  notebooks: INotebookTracker | null,
  services: Services,
): void {
  const t = services.translate;
  const targets = new Targets(app, notebooks);
  const hasFigure = (args: Record<string, unknown>): boolean => {
    const { panels, recordings } = targets.find(args);
    return panels.length + recordings.length > 0;
  };
  app.commands.addCommand(COMMANDS.exportEcsv, {
    label: t('Export Figure Data as ECSV…'),
    caption: t('Export the data behind the figures as ECSV'),
    icon: ({ toolbar }) => (toolbar ? spreadsheetIcon : undefined),
    isVisible: (args) => !args.toolbar || hasFigure(args),
    isEnabled: hasFigure,
    execute: (args) => save(targets.find(args), 'data', services),
    describedBy,
  });
  app.commands.addCommand(COMMANDS.saveLog, {
    label: t('Save Figure Log (.mpl)…'),
    isEnabled: hasFigure,
    execute: (args) => save(targets.find(args), 'log', services),
    describedBy,
  });
  app.commands.addCommand(COMMANDS.copyImage, {
    label: t('Copy Image'),
    isEnabled: (args) => targets.find(args).panels.length > 0,
    execute: (args) => targets.find(args).panels.at(0)?.exports.copyImage(),
    describedBy,
  });
  app.commands.addCommand(COMMANDS.reset, {
    label: t('Reset Figure View'),
    isEnabled: hasFigure,
    execute: (args) => targets.find(args).panels.forEach((panel) => panel.navigation.reset()),
    describedBy,
  });
  app.commands.addCommand(COMMANDS.exportNotebook, {
    label: t('Export Data of All Figures in Notebook…'),
    isEnabled: () => targets.allRecordings.length > 0,
    execute: () =>
      saveAll(
        targets.allRecordings,
        'data',
        hostFor({ widget: targets.notebook as Widget }, services),
      ),
    describedBy: { args: { type: 'object', properties: {} } },
  });
  refreshWithCell(app, notebooks);
}

/** The cell toolbar asks for a button's state only when it is told to. */
function refreshWithCell(app: JupyterFrontEnd, notebooks: INotebookTracker | null): void {
  const refresh = (): void => app.commands.notifyCommandChanged(COMMANDS.exportEcsv);
  let watched: ICellModel | undefined;
  notebooks?.activeCellChanged.connect((_, active) => {
    watched?.contentChanged.disconnect(refresh);
    watched = active?.model;
    watched?.contentChanged.connect(refresh);
    refresh();
  });
}
