/** The editor of .mpl files. VS Code marks the tab, asks on closing and saves automatically. */
import { commands, EventEmitter, Uri, workspace } from 'vscode';
import type {
  CustomDocumentBackup,
  CustomDocumentBackupContext,
  CustomDocumentContentChangeEvent,
  CustomDocumentOpenContext,
  CustomEditorProvider,
  Webview,
  WebviewPanel,
} from 'vscode';
import { decodeText, fromBase64, toBase64 } from '../../recording/bytes';
import { FigureDocument } from './document';
import type { Request } from './messages';
import { saveBeside } from './saving';

export class FigureEditor implements CustomEditorProvider<FigureDocument> {
  private readonly edited = new EventEmitter<CustomDocumentContentChangeEvent<FigureDocument>>();
  readonly onDidChangeCustomDocument = this.edited.event;

  /** `home` is the extension's folder. */
  constructor(private readonly home: Uri) {}

  openCustomDocument(uri: Uri, { backupId }: CustomDocumentOpenContext): Promise<FigureDocument> {
    return FigureDocument.open(uri, backupId ? Uri.parse(backupId) : undefined);
  }

  resolveCustomEditor(document: FigureDocument, panel: WebviewPanel): void {
    const [{ uri }, { webview }] = [document, panel];
    if (!isRecording(document.content)) {
      // Not awaited, since VS Code opens no other editor until this one is resolved.
      void commands
        .executeCommand('vscode.openWith', uri, 'default', panel.viewColumn)
        .then(() => panel.dispose());
      return;
    }
    const stem = uri.path.slice(uri.path.lastIndexOf('/') + 1).replace(/\.mpl$/i, '');
    const send = (): unknown => webview.postMessage({ stem, base64: toBase64(document.content) });
    const following = document.reloaded.event(send);
    panel.onDidDispose(() => following.dispose());
    webview.onDidReceiveMessage((request: Request) => {
      if (request.type === 'ready') return send();
      if (request.type === 'save') return saveBeside(request, uri);
      document.content = fromBase64(request.base64);
      return this.edited.fire({ document });
    });
    webview.options = { enableScripts: true, localResourceRoots: [this.home] };
    webview.html = pageFor(webview, this.home);
  }

  saveCustomDocument(document: FigureDocument): Promise<void> {
    return document.save();
  }

  async saveCustomDocumentAs({ content }: FigureDocument, destination: Uri): Promise<void> {
    await workspace.fs.writeFile(destination, content);
  }

  revertCustomDocument(document: FigureDocument): Promise<void> {
    return document.revert();
  }

  async backupCustomDocument(
    { content }: FigureDocument,
    { destination }: CustomDocumentBackupContext,
  ): Promise<CustomDocumentBackup> {
    await workspace.fs.writeFile(destination, content);
    return {
      id: destination.toString(),
      // VS Code may have removed the backup itself.
      delete: () => void workspace.fs.delete(destination).then(undefined, () => undefined),
    };
  }
}

/** Maple's programs have the same extension, but they are not JSON. */
function isRecording(bytes: Uint8Array): boolean {
  try {
    return /^\s*(\{\s*"|\[\s*\{)/.test(decodeText(bytes).replace(/^\ufeff/, ''));
  } catch {
    return false;
  }
}

function pageFor(webview: Webview, home: Uri): string {
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src 'unsafe-inline'; img-src data: blob:`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}"></head>
<body data-mpltracker-editor style="padding-top: 12px">
<script type="module" src="${webview.asWebviewUri(Uri.joinPath(home, 'webview.js')).toString()}"></script>
</body></html>`;
}
