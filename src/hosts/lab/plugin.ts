import { ILayoutRestorer } from '@jupyterlab/application';
import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette, WidgetTracker } from '@jupyterlab/apputils';
import type { DocumentWidget } from '@jupyterlab/docregistry';
import { INotebookTracker } from '@jupyterlab/notebook';
import { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { ITranslator, nullTranslator } from '@jupyterlab/translation';
import { imageIcon, spreadsheetIcon } from '@jupyterlab/ui-components';
import { MIME_TYPE } from '../../recording/format';
import { addCommands, COMMANDS } from './commands';
import { ViewerFactory } from './documents';
import type { Services } from './host';
import { ViewerWidget } from './widgets';

const PLUGIN_ID = 'mpltracker:plugin';
/** Lower wins: HTML has 50, SVG 80 and PNG 90. */
const RANK = 45;

const FILE_TYPES = [
  {
    name: 'mpl',
    factory: 'mpltracker Figure',
    mimeType: MIME_TYPE,
    icon: imageIcon,
    kind: 'Viewer',
  },
  {
    name: 'ecsv',
    factory: 'ECSV Table',
    mimeType: 'text/x-ecsv',
    icon: spreadsheetIcon,
    kind: 'TableViewer',
  },
] as const;

function addFileViewers(
  app: JupyterFrontEnd,
  restorer: ILayoutRestorer | null,
  services: Services,
): void {
  for (const { name, factory: factoryName, mimeType, icon, kind } of FILE_TYPES) {
    const label = services.translate(factoryName);
    app.docRegistry.addFileType({
      name,
      displayName: label,
      extensions: [`.${name}`],
      mimeTypes: [mimeType],
      icon,
    });
    const factory = new ViewerFactory(
      {
        name: factoryName,
        label,
        fileTypes: [name],
        defaultFor: [name],
        modelName: 'base64',
        readOnly: kind === 'TableViewer',
      },
      services.contents,
      () => new ViewerWidget(services, 'mpltracker-document', kind),
    );
    const tracker = new WidgetTracker<DocumentWidget>({ namespace: `mpltracker-${name}` });
    factory.widgetCreated.connect((_, widget) => {
      widget.title.icon = icon;
      widget.context.pathChanged.connect(() => void tracker.save(widget));
      void tracker.add(widget);
    });
    app.docRegistry.addWidgetFactory(factory);
    void restorer?.restore(tracker, {
      command: 'docmanager:open',
      args: ({ context }) => ({ path: context.path, factory: factoryName }),
      name: ({ context }) => context.path,
    });
  }
}

const plugin: JupyterFrontEndPlugin<void> = {
  id: PLUGIN_ID,
  description: 'Shows recorded matplotlib figures as interactive plots, and exports their data.',
  autoStart: true,
  requires: [IRenderMimeRegistry],
  optional: [INotebookTracker, ICommandPalette, ISettingRegistry, ILayoutRestorer, ITranslator],
  activate(
    app: JupyterFrontEnd,
    rendermime: IRenderMimeRegistry,
    notebooks: INotebookTracker | null,
    palette: ICommandPalette | null,
    settings: ISettingRegistry | null,
    restorer: ILayoutRestorer | null,
    translator: ITranslator | null,
  ): void {
    const bundle = (translator ?? nullTranslator).load('mpltracker');
    const services: Services = {
      contents: app.serviceManager.contents,
      translate: (text, ...values) => bundle.__(text, ...values),
    };
    // A recording is only ever data, so it is safe to show in an untrusted notebook.
    rendermime.addFactory(
      {
        safe: true,
        mimeTypes: [MIME_TYPE],
        createRenderer: () => new ViewerWidget(services, 'mpltracker-output'),
      },
      RANK,
    );
    addFileViewers(app, restorer, services);
    addCommands(app, notebooks, services);
    for (const command of Object.values(COMMANDS))
      palette?.addItem({ command, category: 'mpltracker' });
    settings?.load(PLUGIN_ID).then(
      (loaded) => (services.settings = loaded),
      (error: unknown) =>
        console.error('mpltracker could not load its settings, and uses the defaults.', error),
    );
  },
};

export default plugin;
