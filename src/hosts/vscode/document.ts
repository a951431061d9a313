import { EventEmitter, RelativePattern, Uri, window, workspace } from 'vscode';
import type { CustomDocument, FileSystemWatcher } from 'vscode';

function isSame(one: Uint8Array, other: Uint8Array): boolean {
  return one.length === other.length && one.every((byte, i) => byte === other[i]);
}

/** An open .mpl file, with the edits that are not saved yet. */
export class FigureDocument implements CustomDocument {
  /** Fires when the content has been replaced by what is on the disk. */
  readonly reloaded = new EventEmitter<void>();
  private readonly watcher: FileSystemWatcher;

  private constructor(
    readonly uri: Uri,
    /** What the file held when it was last read or written. */
    private saved: Uint8Array,
    public content: Uint8Array,
  ) {
    this.watcher = workspace.createFileSystemWatcher(
      new RelativePattern(Uri.joinPath(uri, '..'), '*.mpl'),
    );
    for (const event of [this.watcher.onDidChange, this.watcher.onDidCreate])
      event((changed) => changed.path === uri.path && this.followDisk());
  }

  /** `backup` holds the edits that were unsaved when VS Code last closed. */
  static async open(uri: Uri, backup?: Uri): Promise<FigureDocument> {
    const saved = await workspace.fs.readFile(uri);
    return new FigureDocument(uri, saved, backup ? await workspace.fs.readFile(backup) : saved);
  }

  async save(): Promise<void> {
    const { content } = this;
    const onDisk = await workspace.fs.readFile(this.uri).then(undefined, () => undefined);
    if (!onDisk || !isSame(onDisk, content)) {
      if (onDisk && !isSame(onDisk, this.saved)) await confirmOverwrite();
      await workspace.fs.writeFile(this.uri, content);
    }
    this.saved = content;
  }

  async revert(): Promise<void> {
    this.content = this.saved = await workspace.fs.readFile(this.uri);
    this.reloaded.fire();
  }

  dispose(): void {
    this.watcher.dispose();
    this.reloaded.dispose();
  }

  /** As in a text editor, a change on the disk never replaces unsaved edits. */
  private async followDisk(): Promise<void> {
    const onDisk = await workspace.fs.readFile(this.uri);
    if (isSame(this.content, this.saved) && !isSame(onDisk, this.saved)) await this.revert();
  }
}

async function confirmOverwrite(): Promise<void> {
  const problem = 'Another program has changed the file since it was opened.';
  if (!(await window.showWarningMessage(problem, { modal: true }, 'Overwrite')))
    throw new Error(problem);
}
