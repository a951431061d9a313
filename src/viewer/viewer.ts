import { messageOf } from '../recording/errors';
import { readRecording } from '../recording/read';
import { element, errorMessage } from './dom';
import { inFormOf } from './edited';
import { FigurePanel } from './figure-panel';
import { translated } from './host';
import type { Host } from './host';
import { containKeys } from './keyboard';
import { Notices } from './notices';
import { isComparable, SafetyNet } from './safety-net';
import { Session } from './session';

/** Shows a recording. The same component serves notebooks, files and plain pages. */
export class Viewer {
  readonly node = element('div', { class: 'mpltracker-viewer' });
  readonly panels: FigurePanel[] = [];
  /** Resolves once the latest recording's panels, or a message, are there. It never rejects. */
  opened = Promise.resolve();
  private readonly notices: Notices;
  private readonly safetyNet: SafetyNet;
  /** The latest recording, until its turn has come. */
  private waiting: [source: unknown, png?: string][] = [];
  /** The session whose edits are stored. There is none while a later recording is on its way. */
  private current?: Session;
  private disposed = false;
  /** Is called when the reader has moved a view or changed a selection. */
  onChange?: () => void;

  /**
   * `source` is a file's bytes, its text or its parsed JSON. A bad one gives a message in place.
   * `png` is matplotlib's own picture of it, in base64, to check the viewer's picture against.
   */
  constructor(
    source: unknown,
    private readonly host: Host,
    png?: string,
  ) {
    this.notices = new Notices(host);
    this.safetyNet = new SafetyNet(this.node, host);
    this.node.classList.toggle('mpltracker-filling', Boolean(host.fillsRoom));
    containKeys(this.node, host);
    this.update(source, png);
  }

  /** Shows a later recording. The picture stays until that is ready, and so does the reader's view. */
  update(source: unknown, png?: string): void {
    [this.waiting, this.current] = [[[source, png]], undefined];
    this.opened = this.opened.then(async () => {
      for (const latest of this.waiting.splice(0)) await this.open(...latest);
    });
  }

  /** Resolves once the first figure, or a message, is on the screen. */
  get firstPaint(): Promise<void> {
    return this.opened.then(() => this.panels.at(0)?.firstPaint);
  }

  /** Safe to call more than once. */
  dispose(): void {
    this.disposed = true;
    this.clear();
    this.node.remove();
  }

  private clear(): void {
    this.safetyNet.reset();
    for (const panel of this.panels.splice(0)) panel.dispose();
    this.node.replaceChildren();
  }

  private async open(source: unknown, png?: string): Promise<void> {
    try {
      const session = await Session.open(readRecording(source));
      if (this.panels.length)
        await session.arrays.prepare(session.replayed.figures.map(({ marks }) => marks));
      if (this.disposed) return;
      this.show(session);
      this.keepEdits(session, source);
      this.checkPicture(session, png);
    } catch (error) {
      this.clear();
      this.node.append(errorMessage(translated(messageOf(error), this.host)));
    }
    this.node.toggleAttribute('data-mpltracker-figure', !this.panels.length);
    if (this.panels.length) delete this.node.dataset.state;
    else this.node.dataset.state = 'error';
  }

  private keepEdits(session: Session, source: unknown): void {
    if (!this.waiting.length) this.current = session;
    session.subscribe(() => {
      if (this.current !== session || this.disposed) return;
      // Once every edit is undone, the source comes back exactly as it was.
      this.host.keep?.(session.canUndo ? inFormOf(source, session.recording) : source);
    });
  }

  private checkPicture(session: Session, png?: string): void {
    this.safetyNet.reset();
    const [panel, ...others] = this.panels;
    if (png && panel && !others.length && isComparable(panel.figure))
      void this.safetyNet.guard(session, png, panel.firstPaint);
    else if (png) this.node.dataset.likeness = 'unknown';
  }

  private show(session: Session): void {
    const { figures, notices } = session.replayed;
    this.notices.set(notices);
    if (figures.length && figures.length === this.panels.length)
      return this.panels.forEach((panel, i) => panel.continueWith(session, figures[i]));
    this.clear();
    this.panels.push(...figures.map((figure) => new FigurePanel(session, figure, this.host)));
    for (const { navigation } of this.panels) navigation.subscribe(() => this.onChange?.());
    this.node.append(
      this.notices.node,
      this.safetyNet.node,
      ...this.panels.map(({ node }) => node),
    );
  }
}
