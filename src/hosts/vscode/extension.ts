/** The part that runs in VS Code itself: it opens .mpl files, and saves through VS Code's dialog. */
import { commands, notebooks, RelativePattern, Uri, window, workspace } from 'vscode';
import type { CustomDocument, ExtensionContext, WebviewPanel } from 'vscode';
import { decodeText, fromBase64, toBase64 } from '../../recording/bytes';
import { messageOf } from '../../recording/errors';
import type { Request } from './messages';

export function activate({ extensionUri, subscriptions }: ExtensionContext): void {
  const editor = {
    openCustomDocument: (uri: Uri): CustomDocument => ({ uri, dispose: () => undefined }),
    resolveCustomEditor: ({ uri }: CustomDocument, panel: WebviewPanel) =>
      openFile(uri, panel, extensionUri),
  };
  subscriptions.push(
    notebooks
      .createRendererMessaging('mpltracker')
      .onDidReceiveMessage(({ editor, message }) => answer(message, editor.notebook.uri)),
    window.registerCustomEditorProvider('mpltracker.figure', editor, {
      webviewOptions: { retainContextWhenHidden: true },
    }),
  );
}

async function answer(request: Request, beside: Uri): Promise<void> {
  if (request.type !== 'save') return;
  const folder =
    beside.scheme === 'untitled' ? workspace.workspaceFolders?.[0].uri : Uri.joinPath(beside, '..');
  const defaultUri = folder && Uri.joinPath(folder, request.name.replace(/[/\\]/g, '_'));
  const target = await window.showSaveDialog({ defaultUri });
  try {
    if (target) await workspace.fs.writeFile(target, fromBase64(request.base64));
  } catch (error) {
    void window.showErrorMessage(`${request.name} was not saved: ${messageOf(error)}`);
  }
}

/** Maple's programs have the same extension, and are no JSON. */
function isRecording(bytes: Uint8Array): boolean {
  try {
    return /^\s*(\{\s*"|\[\s*\{)/.test(decodeText(bytes).replace(/^\ufeff/, ''));
  } catch {
    return false;
  }
}

async function openFile(uri: Uri, panel: WebviewPanel, home: Uri): Promise<void> {
  const { webview } = panel;
  if (!isRecording(await workspace.fs.readFile(uri))) {
    // Not awaited, since VS Code opens no other editor until this one is resolved.
    void commands
      .executeCommand('vscode.openWith', uri, 'default', panel.viewColumn)
      .then(() => panel.dispose());
    return;
  }
  const name = uri.path.slice(uri.path.lastIndexOf('/') + 1);
  const send = async (): Promise<boolean> =>
    webview.postMessage({
      stem: name.replace(/\.mpl$/i, ''),
      base64: toBase64(await workspace.fs.readFile(uri)),
    });
  const watcher = workspace.createFileSystemWatcher(
    new RelativePattern(Uri.joinPath(uri, '..'), '*.mpl'),
  );
  for (const event of [watcher.onDidChange, watcher.onDidCreate])
    event((changed) => changed.path === uri.path && send());
  panel.onDidDispose(() => watcher.dispose());
  webview.onDidReceiveMessage((request: Request) =>
    request.type === 'ready' ? send() : answer(request, uri),
  );
  webview.options = { enableScripts: true, localResourceRoots: [home] };
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src 'unsafe-inline'; img-src data: blob:`;
  webview.html = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}"></head>
<body data-mpltracker-editor style="padding-top: 12px">
<script type="module" src="${webview.asWebviewUri(Uri.joinPath(home, 'webview.js')).toString()}"></script>
</body></html>`;
}
