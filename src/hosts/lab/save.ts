/** Asks for names, then writes files next to the notebook or downloads them. */
import { Dialog, Notification, showDialog, showErrorMessage } from '@jupyterlab/apputils';
import { PathExt } from '@jupyterlab/coreutils';
import { ServerConnection } from '@jupyterlab/services';
import type { Contents } from '@jupyterlab/services';
import { Widget } from '@lumino/widgets';
import { toBase64 } from '../../recording/bytes';
import { messageOf } from '../../recording/errors';
import { element } from '../../viewer/dom';
import { download } from '../../viewer/host';
import type { Host, OutgoingFile } from '../../viewer/host';

type Translate = Host['translate'];

class NamesForm extends Widget {
  private readonly rows: { file: OutgoingFile; wanted: HTMLInputElement; name: HTMLInputElement }[];

  constructor(files: OutgoingFile[], folder: string, t: Translate) {
    super({ node: element('div', { class: 'mpltracker-save' }, t('In the folder /%1', folder)) });
    this.rows = files.map((file) => {
      const wanted = element('input', {
        type: 'checkbox',
        checked: '',
        'aria-label': t('Include %1', file.name),
      });
      const name = element('input', {
        type: 'text',
        value: file.name,
        'aria-label': t('File name'),
      });
      this.node.append(element('div', {}, ...(files.length > 1 ? [wanted] : []), name));
      return { file, wanted, name };
    });
  }

  getValue(): OutgoingFile[] {
    return this.rows
      .filter(({ wanted }) => wanted.checked)
      .map(({ file, name }) => {
        const [typed, extension] = [name.value.trim() || file.name, PathExt.extname(file.name)];
        return {
          ...file,
          name: typed.toLowerCase().endsWith(extension) ? typed : typed + extension,
        };
      });
  }
}

export async function saveFiles(
  offered: OutgoingFile[],
  folder: string,
  contents: Contents.IManager,
  t: Translate,
): Promise<void> {
  // After a refusal or a failure the form comes back, so that nothing is lost.
  for (let files = offered; files.length;) {
    const downloading = Dialog.createButton({
      label: t('Download'),
      actions: ['download'],
      accept: true,
    });
    const { button, value } = await showDialog<OutgoingFile[]>({
      title: files.length > 1 ? t('Save %1 files', files.length) : t('Save as'),
      body: new NamesForm(files, folder, t),
      buttons: [Dialog.cancelButton(), downloading, Dialog.okButton({ label: t('Save') })],
      focusNodeSelector: 'input[type=text]',
    });
    if (!button.accept || !value) return;
    if (button.actions.includes('download')) {
      value.forEach(download);
      return;
    }
    const saved: string[] = [];
    files = [];
    for (const file of value) {
      if (await write(file, folder, contents, t)) saved.push(file.name);
      else files.push(file);
    }
    if (saved.length) Notification.success(t('Saved %1', saved.join(', ')), { autoClose: 4000 });
  }
}

async function write(
  { name, content }: OutgoingFile,
  folder: string,
  contents: Contents.IManager,
  t: Translate,
): Promise<boolean> {
  try {
    if (/[/\\:]/.test(name)) throw new Error(t('A file name cannot contain "/", "\\" or ":".'));
    const path = contents.resolvePath(folder, name);
    if ((await exists(folder, name, contents)) && !(await mayOverwrite(name, t))) return false;
    const bytes = new Uint8Array(await content.arrayBuffer());
    await contents.save(path, { type: 'file', format: 'base64', content: toBase64(bytes) });
    return true;
  } catch (error) {
    await showErrorMessage(t('%1 was not saved', name), messageOf(error));
    return false;
  }
}

/**
 * Asking for a missing file would log an error, so the folder's list is read. Some disks ignore the
 * case of a name, and a list leaves hidden files out; only then is the file itself asked for.
 */
async function exists(folder: string, name: string, contents: Contents.IManager): Promise<boolean> {
  const listed = (await contents.get(folder, { content: true })).content as Contents.IModel[];
  const alike = listed.filter((each) => each.name.toLowerCase() === name.toLowerCase());
  if (!alike.length && !name.startsWith('.')) return false;
  try {
    await contents.get(contents.resolvePath(folder, name), { content: false });
    return true;
  } catch (error) {
    if (error instanceof ServerConnection.ResponseError && error.response.status === 404)
      return false;
    throw error;
  }
}

async function mayOverwrite(name: string, t: Translate): Promise<boolean> {
  const { button } = await showDialog({
    title: t('Overwrite the file?'),
    body: t('%1 already exists.', name),
    buttons: [Dialog.cancelButton(), Dialog.warnButton({ label: t('Overwrite') })],
    defaultButton: 0,
  });
  return button.accept;
}
