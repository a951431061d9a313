import { PathExt } from '@jupyterlab/coreutils';
import type { Contents } from '@jupyterlab/services';
import type { ISettingRegistry } from '@jupyterlab/settingregistry';
import type { Widget } from '@lumino/widgets';
import { download } from '../../viewer/host';
import type { Host } from '../../viewer/host';
import { saveFiles } from './save';

/** What every viewer in one JupyterLab shares. */
export interface Services {
  contents: Contents.IManager;
  translate: Host['translate'];
  settings?: ISettingRegistry.ISettings;
}

/** The path of the notebook, file or console that holds a widget. */
function pathOf(widget: Widget | null): string {
  if (!widget) return '';
  const { context, sessionContext, path } = widget as {
    context?: { path: string };
    sessionContext?: { path: string };
    path?: unknown;
  };
  return (
    context?.path ??
    sessionContext?.path ??
    (typeof path === 'string' ? path : pathOf(widget.parent))
  );
}

/** `seat.widget` changes when a viewer is handed on to the output that replaces its own. */
export function hostFor(seat: { widget: Widget }, services: Services): Host {
  const { contents, translate } = services;
  return {
    translate,
    fileStem: () =>
      PathExt.basename(pathOf(seat.widget), PathExt.extname(pathOf(seat.widget))) || 'figure',
    async save(files) {
      const path = pathOf(seat.widget);
      // There is no folder to save into, as in Voilà, so the files are downloaded.
      if (!path) return files.forEach(download);
      const drive = contents.driveName(path);
      return saveFiles(
        files,
        (drive && `${drive}:`) + PathExt.dirname(contents.localPath(path)),
        contents,
        translate,
      );
    },
    // A dashboard, a console and an Output widget do not save what they show.
    keepsEdits: () =>
      pathOf(seat.widget) !== '' && !seat.widget.node.closest('.jp-CodeConsole, .jupyter-widgets'),
    // Before version 4.1, it is the notebook that holds the focus, and not a cell.
    takeKeyboard: () =>
      seat.widget.node
        .closest<HTMLElement>('.jp-Cell[tabindex], .jp-Notebook')
        ?.focus({ preventScroll: true }),
    wheelZoom: () =>
      (services.settings?.composite.wheelZoom ?? 'focus') as ReturnType<Host['wheelZoom']>,
  };
}
