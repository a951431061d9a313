/** Ties a viewer to a file's model, so that JupyterLab saves and reloads it as any document. */
import { ABCWidgetFactory, DocumentWidget } from '@jupyterlab/docregistry';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { Contents } from '@jupyterlab/services';
import { fromBase64, toBase64 } from '../../recording/bytes';
import type { ViewerWidget } from './widgets';

export class ViewerFactory extends ABCWidgetFactory<DocumentWidget<ViewerWidget>> {
  constructor(
    options: DocumentRegistry.IWidgetFactoryOptions<DocumentWidget<ViewerWidget>>,
    private readonly contents: Contents.IManager,
    private readonly create: () => ViewerWidget,
  ) {
    super(options);
  }

  protected createNewWidget(context: DocumentRegistry.Context): DocumentWidget<ViewerWidget> {
    const content = this.create();
    void context.ready.then(() => {
      if (content.isDisposed) return;
      bindModel(content, context.model);
      followOtherSaves(content, context, this.contents);
    });
    return new DocumentWidget({ content, context });
  }
}

/** The model holds base64, so that UTF-16 and damaged files reach our own reader and its messages. */
function bindModel(viewer: ViewerWidget, model: DocumentRegistry.IModel): void {
  const show = (): void => void viewer.display(fromBase64(model.toString()));
  viewer.store = (bytes) => {
    model.fromString(toBase64(bytes as Uint8Array));
    model.dirty = true;
    // The viewer has its own undo. The model's would keep a copy of the file for each edit.
    model.sharedModel.clearUndoHistory();
  };
  show();
  model.contentChanged.connect(show, viewer);
}

/**
 * Reloads the file when Save log or a text editor has written it. Unsaved edits are never dropped:
 * JupyterLab asks about them at the next save.
 */
function followOtherSaves(
  viewer: ViewerWidget,
  context: DocumentRegistry.Context,
  contents: Contents.IManager,
): void {
  let isSaving = false;
  const holdsTheEdits = async (): Promise<boolean> => {
    const options = { type: 'file', format: 'base64', content: true } as const;
    const saved = (await contents.get(context.path, options)).content as string;
    return saved.replace(/\s/g, '') === context.model.toString();
  };
  const reload = async (): Promise<void> => {
    if (!context.model.dirty || (await holdsTheEdits())) await context.revert();
  };
  context.saveState.connect((_, state) => (isSaving = state === 'started'), viewer);
  contents.fileChanged.connect((_, { type, newValue }) => {
    if (type === 'save' && newValue?.path === context.path && !isSaving) void reload();
  }, viewer);
}
