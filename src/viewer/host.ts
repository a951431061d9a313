export interface OutgoingFile {
  name: string;
  content: Blob;
}

/** What a viewer needs from the page or application around it. */
export interface Host {
  /** The name, without an extension, for files of a figure that has no title. */
  fileStem(): string;
  save(files: OutgoingFile[]): Promise<void>;
  /** Translates text, and puts the values in place of %1, %2 and so on. */
  translate: (text: string, ...values: unknown[]) => string;
  wheelZoom(): 'focus' | 'always' | 'ctrl';
  /**
   * Stores the reader's edits in the file or the output that the recording came from. `source` has
   * the form in which the viewer was given it.
   */
  keep?(source: unknown): void;
  /** Whether edits outlast the page. If they do not, the viewer says so. */
  keepsEdits?(): boolean;
  /** Set where a figure has a tab to itself, and grows to fill it. */
  fillsRoom?: boolean;
  /** The reader has left the viewer with Escape. */
  takeKeyboard?(): void;
}

/**
 * Translates a complete message. A message with a percent sign may quote the user, so it is left
 * alone.
 */
export function translated(message: string, host: Host): string {
  return message.includes('%') ? message : host.translate(message);
}

export function download({ name, content }: OutgoingFile): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The host for a plain web page. */
export function pageHost(fileStem: string): Host {
  return {
    fileStem: () => fileStem,
    save: (files) => Promise.resolve(files.forEach(download)),
    translate: (text, ...values) =>
      text.replace(/%(\d)/g, (_, number: string) => String(values[Number(number) - 1])),
    wheelZoom: () => 'focus',
  };
}
