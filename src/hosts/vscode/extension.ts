/** The part that runs in VS Code itself: it opens .mpl files, and saves what the viewer makes. */
import { notebooks, window } from 'vscode';
import type { ExtensionContext } from 'vscode';
import { FigureEditor } from './editor';
import { saveBeside } from './saving';

export function activate({ extensionUri, subscriptions }: ExtensionContext): void {
  subscriptions.push(
    notebooks
      .createRendererMessaging('mpltracker')
      .onDidReceiveMessage(({ editor, message }) => saveBeside(message, editor.notebook.uri)),
    window.registerCustomEditorProvider('mpltracker.figure', new FigureEditor(extensionUri), {
      webviewOptions: { retainContextWhenHidden: true },
    }),
  );
}
