import { Uri, window, workspace } from 'vscode';
import { fromBase64 } from '../../recording/bytes';
import { messageOf } from '../../recording/errors';
import type { Request } from './messages';

/** Writes a file that the viewer has made, after asking for its name in VS Code's dialog. */
export async function saveBeside(request: Request, beside: Uri): Promise<void> {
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
